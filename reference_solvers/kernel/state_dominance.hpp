// Dominance between states that the same number of stations leave.
#pragma once

#include <utility>

#include "memory.hpp"
#include "problem.hpp"

namespace albp {

// Rules 6 and 7: whether a level holds a state that has placed one more settled task, or that task
// in place of one that it dominates.
template <int W>
class StateDominance {
public:
    StateDominance(const Problem &problem, Side side)
        : net_(problem.net),
          direction_(net_.from[side]),
          stride_(problem.stride),
          probe_(stride_),
          wanted_(Level::kMostLookUps * stride_) {}

    bool drops(const Level &level, const Word *state, const std::vector<int> &available) {
        const Sets<W> sets(net_.words);
        Word *probe = probe_.data();
        count_ = 0;
        for (int task : available) {
            if (net_.alternative_of[task] != kNone && sets.meet(net_.rivals[task], state)) continue;
            std::copy_n(state, stride_, probe);
            drop(probe, task);
            bool settled = true;
            for (int increment : net_.increments_of[task]) {
                settled &= !has(state, increment) || !has(state, net_.opposite(increment));
                drop(probe, increment);
            }
            if (!settled) continue;
            bool found = look_up(level);
            if (direction_.has_dominance)
                sets.each(
                    [&](int w) {
                        return direction_.dominated[task][w] & net_.unconditional[w] & ~state[w];
                    },
                    [&](int displaced) {
                        if (found) return;
                        add(probe, displaced);
                        found = look_up(level);
                        drop(probe, displaced);
                    });
            if (found) return true;
        }
        return holds_wanted(level);
    }

    Work work = 0;

private:
    static constexpr std::uint32_t kCachedStates = 1 << 13;

    // In a large level the look-ups are gathered, so that the waits for memory overlap.
    bool look_up(const Level &level) {
        work += 2;
        Word *row = &wanted_[count_++ * stride_];
        for (int w = 0; w < stride_; ++w) row[w] = probe_[w];
        return (count_ == Level::kMostLookUps || level.size() < kCachedStates) &&
               holds_wanted(level);
    }

    bool holds_wanted(const Level &level) {
        const std::size_t count = std::exchange(count_, 0);
        return level.contains_any(wanted_.data(), count);
    }

    const Network &net_;
    const Direction &direction_;
    int stride_;
    std::vector<Word> probe_, wanted_;
    std::size_t count_ = 0;
};

}  // namespace albp
