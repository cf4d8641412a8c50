// The heaviest load that a station can hold, precedence aside.
#pragma once

#include <cstdint>
#include <vector>

#include "problem.hpp"

namespace albp {

using Weight = std::int32_t;
using Weights = std::vector<Weight>;

constexpr Weight kMaxWeight = 1 << 16;

// Times are rounded down to the same unit as in the checker, so both find the same weight.
class Knapsack {
public:
    explicit Knapsack(const Problem &problem);

    // The weights of all items together must stay below 2^31.
    Weight heaviest(const Weights &weights);

    // The items of a heaviest load, after `heaviest` with `traced` set.
    std::vector<int> heaviest_load() const;

    // Raises the weights of the given weightless tasks in turn, as far as the heaviest load allows.
    void lift(Weights &weights, const std::vector<int> &tasks);

    bool traced = false;
    Work work = 0;

private:
    struct Table {
        int length = 0, rows = 0;
        std::vector<Weight> cells;
        std::vector<int> tasks;
    };

    int size(int item) const { return static_cast<int>(problem_.net.time[item] / unit_); }
    bool fits(int item, const Table &table) const {
        return problem_.net.time[item] / unit_ < table.length;
    }
    Weight *row(Table &table, int index) const;
    void fill(Table &table, const WorkplaceType &workplace, const Weights &weights);
    bool outdone(int task, Weight weight, int length) const;
    void offer(Table &table, int task, const Weights &weights);

    const Problem &problem_;
    Time unit_;
    std::vector<Table> tables_;  // per workplace type
    std::vector<Weight> nothing_;
    std::vector<std::pair<Weight, int>> offered_;  // weights and sizes, heaviest first
    std::size_t best_ = 0;
};

}  // namespace albp
