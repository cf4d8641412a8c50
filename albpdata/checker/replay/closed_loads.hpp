// The heaviest closed load. See `heaviest_closed` in closed_loads.py.
#pragma once

#include <functional>
#include <string_view>

#include "bits.hpp"
#include "problem.hpp"

namespace replay {

// A task, and the times and weights that it can have with any of its increments.
using Candidate = std::pair<int, std::vector<std::pair<Int, Int>>>;

template <int N>
class ClosedLoads {
public:
    // Sets come as little-endian bytes, one run per task. `tick` throws to give the check up.
    ClosedLoads(const Problem &problem, std::string_view predecessors, std::string_view successors,
                std::string_view rivals, std::function<void()> tick)
        : problem_(problem),
          predecessors_(unpack<N>(predecessors, problem.items())),
          successors_(unpack<N>(successors, problem.items())),
          rivals_(unpack<N>(rivals, problem.items())),
          tick_(std::move(tick)) {
        for (int task = 0; task < problem.tasks(); ++task)
            if (problem.alternative_of[task] == kTop) sure_.set(task);
    }

    Int heaviest(const std::vector<Candidate> &candidates, Int capacity) {
        const Int unit = capacity / 1024 + 1;
        const auto ceilings = knapsacks(candidates, capacity / unit, unit);
        Int best = 0;
        std::vector<Branch> branches{{0, capacity, 0, {}, {}, {}}};
        while (!branches.empty()) {
            Branch &top = branches.back();
            const std::size_t next = top.first++;
            const Int room = top.room, weight = top.weight;
            if (weight + ceilings[next][room / unit] <= best) {
                branches.pop_back();
                continue;
            }
            const std::size_t parent = branches.size() - 1;
            const auto &[task, ways] = candidates[next];
            for (const auto &[time, gain] : ways) {
                step();
                if (time > room) continue;
                if (weight + gain + ceilings[next + 1][(room - time) / unit] <= best) continue;
                Branch branch = branches[parent];
                branch.room -= time;
                branch.weight += gain;
                if (!join(branch, task)) continue;
                best = std::max(best, branch.weight);
                branches.push_back(branch);
            }
        }
        return best;
    }

private:
    struct Branch {
        std::size_t first;
        Int room, weight;
        Bits<N> load, before, after;
    };

    void step() {
        if (++steps_ % 65536 == 0) tick_();
    }

    // Whether the load is still closed with the task, whose time is already out of the room.
    bool join(Branch &branch, int task) const {
        if ((rivals_[task] & branch.load).any()) return false;
        branch.load.set(task);
        Int spare = branch.room;
        for (int w = 0; w < N; ++w) {
            const std::uint64_t before = branch.before.word[w] |= predecessors_[task].word[w];
            const std::uint64_t after = branch.after.word[w] |= successors_[task].word[w];
            std::uint64_t between = before & after & ~branch.load.word[w];
            for (between &= sure_.word[w]; between; between &= between - 1)
                if ((spare -= problem_.times[64 * w + std::countr_zero(between)]) < 0) return false;
        }
        return true;
    }

    // Weights are at most 2^16 and items at most 2^11, so sums fit 32 bits.
    std::vector<std::vector<std::int32_t>> knapsacks(const std::vector<Candidate> &candidates,
                                                     Int units, Int unit) {
        std::vector rows(candidates.size() + 1, std::vector<std::int32_t>(units + 1));
        for (std::size_t k = candidates.size(); k-- > 0;) {
            const std::vector<std::int32_t> &later = rows[k + 1];
            std::vector<std::int32_t> &row = rows[k] = later;
            for (const auto &[time, gain] : candidates[k].second) {
                step();
                const Int size = time / unit;
                for (Int x = size; x <= units; ++x)
                    row[x] = std::max(row[x], later[x - size] + static_cast<std::int32_t>(gain));
            }
        }
        return rows;
    }

    const Problem &problem_;
    std::vector<Bits<N>> predecessors_, successors_, rivals_;
    Bits<N> sure_;
    std::function<void()> tick_;
    std::uint64_t steps_ = 0;
};

}  // namespace replay
