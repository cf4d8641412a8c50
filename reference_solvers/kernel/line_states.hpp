// MPALBP: all sets of one line's tasks that can remain when stations are filled from one side.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "memory.hpp"
#include "network.hpp"

namespace albp {

// The sets are numbered with the larger ones first, so 0 is the whole line.
class LineStates {
public:
    // Placing one task.
    struct Step {
        std::uint32_t child;
        int place;  // of the task, in a topological order
    };

    LineStates(std::shared_ptr<const Network> network, int line, Side side);

    // Lists sets for a while. Returns whether it has them all, which the other methods need.
    bool run(Work amount);
    Work work() const { return work_; }

    std::uint32_t size() const { return sets_.size(); }
    int task(const Step &step) const { return tasks_[step.place]; }

    // By rising place.
    std::span<const Step> steps(std::uint32_t set) const {
        return {steps_.data() + first_step_[set], steps_.data() + first_step_[set + 1]};
    }

    // The line's part of a state that was reached from this side alone.
    std::uint32_t find(const Word *state) const { return find(state, 0); }

    // The line's tasks that are placed in a state that was reached from the other side alone.
    std::uint32_t find_placed(const Word *state) const { return find(state, ~Word{0}); }

    // Calls `visit(child, time)` once for each piece of at most `capacity` that can come next,
    // until it returns false. Returns the number of steps tried.
    template <class Visit>
    Work each_piece(std::uint32_t set, const std::vector<Time> &times, Time capacity,
                    Visit visit) const {
        Work tried = 0;
        auto extend = [&](auto &self, std::uint32_t from, int last, Time time) -> bool {
            const std::span<const Step> next = steps(from);
            for (auto step = next.rbegin(); step != next.rend() && step->place > last; ++step) {
                const Time sum = time + times[task(*step)];
                ++tried;
                if (sum > capacity) continue;
                if (!visit(step->child, sum) || !self(self, step->child, step->place, sum))
                    return false;
            }
            return true;
        };
        extend(extend, set, -1, 0);
        return tried;
    }

    // About how many steps it takes to try all pieces of all sets, judged by a sample.
    Work piece_steps(Time capacity) const;

    const std::shared_ptr<const Network> network;
    const int line;
    const Side side;

private:
    std::uint32_t find(const Word *state, Word flipped) const;

    std::vector<int> tasks_;  // topological
    Level sets_;
    std::vector<Step> steps_;
    std::vector<std::uint32_t> first_step_{0};
    Work work_ = 0;
};

}  // namespace albp
