// The bin-packing LP over closed loads, by column generation with a first-order method.
#pragma once

#include <vector>

#include "closed_loads.hpp"

namespace albp {

// Tasks of equal time are no longer alike here, and a dense simplex over one row per task is too
// slow. So the weights climb by proximal steps, each of which is solved roughly by projecting them
// onto one known load after another (Hildreth's method). A round of pricing then projects them onto
// every closed load that is too heavy. It only lowers weights, so it ends with a valid vector.
class ClosedLp {
public:
    // No closed load weighs more than this under `weights()`.
    static constexpr Weight kHeaviest = kMaxWeight;

    // It starts from weights under which a station holds `heaviest`.
    ClosedLp(const Problem &problem, const Weights &weights, Weight heaviest);

    // Returns whether it has ended.
    bool run(Work amount);

    // The best weights so far, and what the cheapest process weighs.
    const Weights &weights() const { return best_; }
    Time total() const { return best_total_; }

    Work work() const;

private:
    // The rows `entries_[first]` onwards weigh at most one station.
    struct Load {
        int first, size;
        double amount;
    };

    // Its choice weighs no more than its rows.
    struct Alternative {
        int choice;
        std::vector<int> rows;
        double amount = 0;
    };

    double weight(int row) const { return std::max(unclipped_[row], 0.0); }
    double excess(const Load &load) const;
    void shift(Load &load, double amount);
    void relieve(Load &load);
    void sweep();
    void recentre();
    void start_pricing();
    void price();
    void end_round();
    void forget_light_loads();
    void scale_stride(double factor);
    void set_price(int item);

    const Problem &problem_;
    std::vector<ClosedLoads> searches_;  // per workplace type
    // Rows are the items and then the choices. Unclipped, a weight is its centre plus the stride
    // times its demand, less the amounts of the loads that hold it.
    std::vector<double> demand_, centre_, unclipped_;
    double stride_;
    std::vector<Load> loads_;
    std::vector<int> entries_;
    std::vector<Alternative> alternatives_;
    Weights prices_, best_;
    Time best_total_ = 0;
    int rounds_ = 0, last_gain_ = 0;
    int steps_left_ = 0;    // of this round, before its pricing
    std::size_t type_ = 0;  // where the pricing stands
    int place_ = 0;
    Work work_ = 0, pricing_started_ = 0;
    bool ended_ = false;
};

}  // namespace albp
