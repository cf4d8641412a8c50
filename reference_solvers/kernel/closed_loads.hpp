// Heavy loads of one workplace type, with precedence respected.
#pragma once

#include <vector>

#include "knapsack.hpp"

namespace albp {

// A load is closed if it has no rivals, and room for the fixed tasks that lie between its tasks.
// The search decides the longest tasks first, each followed by its increments, and a knapsack over
// the later items bounds a branch. The checkers search in the same way, so what is quick here is
// quick there.
class ClosedLoads {
public:
    ClosedLoads(const Problem &problem, const WorkplaceType &workplace);

    int items() const { return static_cast<int>(steps_.size()); }

    // Fills the knapsack. It serves until a weight rises.
    void tabulate(const Weights &weights);

    // Looks for the heaviest closed load that starts with the item at this place in the order, and
    // returns whether it weighs more than `floor`.
    bool find(int place, const Weights &weights, Weight floor);

    // The items of the load that was found.
    const std::vector<int> &load() const { return best_load_; }

    // Whether a search took too long and was cut short, so that heavier loads may exist.
    bool gave_up() const { return gave_up_; }

    Work work() const { return ticks_ / kTicksPerUnit; }

private:
    static constexpr int kTicksPerUnit = 3;

    struct Step {
        int item;
        int without;  // the next place if the item is left out
        Time time;
        int size;  // in the knapsack
    };

    Weight ceiling(int place, int units) const { return table_[place * length_ + units]; }
    void take(int place, Time room, Weight weight);
    void extend(int place, Time room, Weight weight);
    bool stays_closed(int item, Time room);

    const Network &net_;
    Time capacity_, unit_;
    int length_;
    std::vector<Step> steps_;
    std::vector<int> first_fitting_;  // per room in units, the place of the first task that may fit
    std::vector<Weight> table_;       // per place and room
    SetTable inside_, before_, after_;  // per size of the load
    const Weight *weights_ = nullptr;
    std::vector<int> load_, best_load_;
    Weight best_ = 0;
    Work ticks_ = 0, last_tick_ = 0;
    bool gave_up_ = false;
};

}  // namespace albp
