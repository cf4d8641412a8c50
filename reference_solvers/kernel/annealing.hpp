// Simulated annealing among valid balances, which gathers idle time until a station falls empty.
#pragma once

#include <memory>
#include <vector>

#include "assignment.hpp"
#include "draws.hpp"

namespace albp {

// A station's energy is the square root of the share of a full weight that its tasks leave. The
// root is concave, so the sum falls when weight moves from an emptier station to a fuller one.
// The alternatives and orders that are chosen add a price for their weight.
class Annealing {
public:
    // `loads` may be a balance for another cycle time or line order. `weights` is per item, and
    // no load that fits weighs more than `full`.
    Annealing(std::shared_ptr<const Problem> problem, const TaskLists &loads,
              std::vector<Time> weights, Time full, std::uint64_t seed);

    // Starts to cool from one temperature to another, geometrically, over this much work.
    void cool(double hot, double cold, Work length);

    // Returns whether the cooling has ended or at most `wanted` stations are left.
    bool run(Work amount);

    bool possible() const { return assignment_.possible(); }
    int stations() const { return assignment_.used(); }
    TaskLists loads() const { return assignment_.loads(); }
    double temperature() const { return temperature_; }
    Work work() const { return work_; }

    int wanted = 0;

private:
    struct Placed {
        int task, station;
    };

    float energy(Time weight) const;
    float tolerance() { return temperature_ * draws_.exponential(); }

    void step();
    void move_task();
    bool trade(int task, int to, int back, int second_back, Time gain);
    void exchange_loads();
    void choose_anew();
    void set_choice(int choice, int alternative);
    bool place_cheaply(int near, float &change);

    std::shared_ptr<const Problem> owner_;
    const Problem &problem_;
    const Network &net_;
    Assignment assignment_;
    Draws draws_;
    std::vector<double> price_;                // per alternative, of its own items
    std::vector<std::vector<int>> usable_;     // per choice, its alternatives that can fit
    std::vector<std::vector<int>> own_tasks_;  // per alternative; a pair's two in their order
    std::vector<int> rank_;                    // per task, in a topological order
    Time full_;
    float per_weight_;

    float temperature_ = 0;
    double cooling_ = 1;
    Work work_ = 0, stage_length_ = 0, stage_end_ = 0;
    int stages_left_ = 0;

    // What `choose_anew` has done so far, to be undone.
    std::vector<Placed> removed_;
    std::vector<int> added_;
    std::vector<std::pair<int, int>> former_choices_;
    double price_change_ = 0;
};

}  // namespace albp
