// The data of `Problem` and `Network` in problem.py and flat/network.py, and the knapsack.
#pragma once

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <vector>

namespace replay {

using Int = std::int64_t;
using WorkplaceType = std::tuple<int, int, Int>;  // two products and a capacity
using WeightBound = std::pair<std::vector<Int>, Int>;
using Cycle = std::pair<std::vector<int>, Int>;

constexpr int kTop = -1;
constexpr int kFront = 0;

struct Problem {
    std::vector<Int> times;
    std::vector<int> lines, increment_tasks, alternative_of, choice_of, parent_of;
    std::vector<Int> regrets;
    std::vector<int> start;
    Int cycle_time, unit;
    std::vector<WorkplaceType> workplace_types;
    int line_limit;
    std::vector<Cycle> cycles;

    int items() const { return static_cast<int>(times.size()); }
    int tasks() const { return static_cast<int>(lines.size()); }
    int products() const { return *std::max_element(lines.begin(), lines.end()) + 1; }
    int opposite(int increment) const { return tasks() + ((increment - tasks()) ^ 1); }
    int partner_of(int increment) const { return increment_tasks[opposite(increment) - tasks()]; }

    bool serves(const WorkplaceType &workplace, int task) const {
        return lines[task] == std::get<0>(workplace) || lines[task] == std::get<1>(workplace);
    }

    std::vector<std::vector<int>> increments_of() const {
        std::vector<std::vector<int>> increments(tasks());
        for (int item = tasks(); item < items(); ++item)
            increments[increment_tasks[item - tasks()]].push_back(item);
        return increments;
    }

    // Weights are at most 2^16 and items at most 2^11, so sums fit 32 bits.
    Int heaviest(const std::vector<Int> &weights) const {
        const std::vector<std::vector<int>> increments = increments_of();
        std::int32_t most = 0;
        for (const WorkplaceType &workplace : workplace_types) {
            const Int room = std::get<2>(workplace) / unit;
            std::vector<std::int32_t> best(room + 1, 0), taken, old;
            auto add = [&](std::vector<std::int32_t> &to, const std::vector<std::int32_t> &from,
                           int item) {
                const Int size = times[item] / unit;
                const auto gain = static_cast<std::int32_t>(weights[item]);
                for (Int x = size; x <= room; ++x) to[x] = std::max(to[x], from[x - size] + gain);
            };
            for (int task = 0; task < tasks(); ++task) {
                if (!serves(workplace, task)) continue;
                taken = best;
                for (int increment : increments[task]) add(taken, old = taken, increment);
                add(best, taken, task);
            }
            most = std::max(most, best[room]);
        }
        return most;
    }
};

}  // namespace replay
