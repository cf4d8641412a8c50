// One thread's bin-packing bounds on single states.
#pragma once

#include <optional>

#include "packing_lp.hpp"
#include "weight_pool.hpp"

namespace albp {

// If a state's tasks do not pack into its stations, the LP's weights join the list, where they
// prune the states of all threads that have the same flaw.
class StatePacking {
public:
    StatePacking(const Problem &problem, WeightList &list)
        : pool(problem, list), problem_(problem), list_(list), knapsack_(problem) {}

    void add_weights(const Weights &weights) {
        list_.add(weights, knapsack_.heaviest(weights));
        pool.catch_up();
    }

    bool lp_affordable() { return lp().affordable(); }
    bool lp_running() const { return running_; }

    // For a state that was reached from this side, and has this many stations left.
    void start_lp(const Word *state, Side side, int stations) {
        side_ = side;
        stations_ = stations;
        lp().start(state, stations + 1e-3);
        running_ = true;
    }

    // Returns whether the LP is solved.
    bool run_lp(Work amount) { return lp_->run(amount); }

    // The weights under which the LP so far rules its state out, if it does.
    std::optional<Weights> refuting_weights() { return lp_->refuting_weights(stations_); }

    // Ends the LP. Extends and adds the weights, if any, and returns whether there were.
    bool finish_lp(std::optional<Weights> refuting) {
        running_ = false;
        if (!refuting) return false;
        lp_->extend(*refuting, side_);
        add_weights(*refuting);
        return true;
    }

    Work lp_work() const { return lp_ ? lp_->work() : 0; }
    Work work() const { return pool.work + knapsack_.work + lp_work(); }

    WeightPool pool;

private:
    PackingLp &lp() { return lp_ ? *lp_ : lp_.emplace(problem_); }

    const Problem &problem_;
    WeightList &list_;
    Knapsack knapsack_;
    std::optional<PackingLp> lp_;
    bool running_ = false;
    Side side_ = kFront;
    int stations_ = 0;
};

}  // namespace albp
