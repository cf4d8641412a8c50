// The bin-packing LP of a state, over all its alternatives at once, by column generation.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "knapsack.hpp"

namespace albp {

// Only the duals leave this class, as integer weights whose bound is then computed exactly. So
// rounding errors can weaken a bound but never falsify one. A dense simplex of its own keeps a
// solve near a millisecond and identical on every machine, which reproducible builds need.
class PackingLp {
public:
    explicit PackingLp(const Problem &problem);

    // Whether the dense basis and the pricing tables of the whole problem fit in memory. If not,
    // the bound stays that of the dual feasible function from which it starts.
    bool affordable() const { return affordable_; }

    // Solving ends early once the LP is known to need no more than `enough` stations.
    void start(const Word *state, double enough);

    // Returns whether it has ended.
    bool run(Work amount);

    // The best bound so far, and the weights that give it, on a scale of `kMaxWeight`.
    double bound() const { return bound_; }
    Weights weights(Weight scale) const;

    // Small weights under which the state needs more than `stations`, if there are any.
    std::optional<Weights> refuting_weights(int stations);

    // Gives weight to the tasks that were placed from this side, so that other states are pruned.
    void extend(Weights &weights, Side side);

    Work work() const { return work_ + pricing_.work + exact_.work; }

private:
    struct Column {
        double cost;
        std::vector<std::pair<int, double>> entries;
    };

    int new_row(double demand, double cost);
    void add_open_choice(const Word *state, int choice, Column *parent);
    double reduced_cost(const Column &column) const;
    void weigh_load(double smoothing, Column &column);
    bool unpacked(int item) const;
    void list_unpacked();
    Column first_fit();
    bool pack(Column &column);
    bool price(Column &column);
    bool pivot(const Column &column);

    const Problem &problem_;
    bool affordable_;
    Knapsack pricing_, exact_;
    std::vector<Word> state_;
    double enough_ = 0, objective_ = 0, bound_ = 0;
    bool ended_ = true;
    int pivots_ = 0;
    std::vector<int> row_of_;  // per item
    std::vector<double> demand_, values_, duals_, inverse_, direction_, best_;
    std::vector<Column> alternatives_;
    bool packing_ = false;
    std::vector<char> alone_;                    // per row, whether its first column is basic
    std::vector<std::pair<Time, int>> to_pack_;  // tasks with their times, longest last
    Weights prices_;
    Work work_ = 0;
};

}  // namespace albp
