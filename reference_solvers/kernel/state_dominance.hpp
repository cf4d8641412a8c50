// Dominance between states that the same number of stations leave.
#pragma once

#include "memory.hpp"
#include "problem.hpp"

namespace albp {

// Rules 6 and 7: whether the level holds a state that has placed one more settled task, or that
// task in place of one that it dominates. `probe` is scratch space for one state.
template <int W>
bool is_dominated(const Problem &problem, Side side, const Level &level, const Word *state,
                  const std::vector<int> &available, Word *probe, Work &work) {
    const Network &net = problem.net;
    const Direction &direction = net.from[side];
    const Sets<W> sets(net.words);
    for (int task : available) {
        if (net.alternative_of[task] != kNone && sets.meet(net.rivals[task], state)) continue;
        std::copy_n(state, problem.stride, probe);
        drop(probe, task);
        bool settled = true;
        for (int increment : net.increments_of[task]) {
            settled &= !has(state, increment) || !has(state, net.opposite(increment));
            drop(probe, increment);
        }
        if (!settled) continue;
        work += 2;
        if (level.contains(probe)) return true;
        if (!direction.has_dominance) continue;
        bool found = false;
        sets.each(
            [&](int w) { return direction.dominated[task][w] & net.unconditional[w] & ~state[w]; },
            [&](int displaced) {
                if (found) return;
                add(probe, displaced);
                found = level.contains(probe);
                drop(probe, displaced);
                work += 2;
            });
        if (found) return true;
    }
    return false;
}

}  // namespace albp
