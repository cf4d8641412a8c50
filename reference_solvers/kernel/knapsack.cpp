#include "knapsack.hpp"

#include <functional>
#include <limits>

#include "vector_ops.hpp"

namespace albp {

Knapsack::Knapsack(const Problem &problem)
    : problem_(problem),
      unit_(problem.cycle_time / 32768 + 1),
      tables_(problem.workplace_types.size()) {
    nothing_.assign(problem.cycle_time / unit_ + 1, std::numeric_limits<Weight>::min());
}

// Untraced tables reuse four rows: the running one, the next, and two for a task's increments.
Weight *Knapsack::row(Table &table, int index) const {
    return &table.cells[static_cast<std::size_t>(index) * table.length];
}

void Knapsack::fill(Table &table, const WorkplaceType &workplace, const Weights &weights) {
    const Network &net = problem_.net;
    table.length = static_cast<int>(workplace.capacity / unit_ + 1);
    table.cells.resize(std::max(table.cells.size(), std::size_t{4} * table.length));
    table.rows = 0;
    table.tasks.clear();
    std::fill_n(row(table, 0), table.length, 0);
    offered_.clear();
    for (int task : net.shortest_first) {
        if (!workplace.serves(net.line[task]) || !fits(task, table)) continue;
        Weight at_most = weights[task];
        for (int own : net.increments_of[task]) at_most += weights[own];
        if (at_most == 0 || outdone(task, at_most, table.length)) continue;
        offer(table, task, weights);
        const std::pair entry(weights[task], size(task));
        offered_.insert(std::ranges::upper_bound(offered_, entry, std::greater{}), entry);
    }
    work += net.tasks / 2;
}

// Whether the tasks offered so far that weigh at least as much cannot all join this one. They are
// no longer than it is, so one of them could replace it in any load.
bool Knapsack::outdone(int task, Weight weight, int length) const {
    int filled = size(task);
    for (const auto &[other_weight, other_size] : offered_) {
        if (other_weight < weight) break;
        if ((filled += other_size) >= length) return true;
    }
    return false;
}

// Appends a row for the task taken, one for each of its increments, and one for the better of
// taking and leaving it. A task without increments needs the last alone.
void Knapsack::offer(Table &table, int task, const Weights &weights) {
    const std::vector<int> &increments = problem_.net.increments_of[task];
    const int added = increments.empty() ? 1 : static_cast<int>(increments.size()) + 2;
    const int length = table.length, base = table.rows;
    if (traced) {
        table.cells.resize(
            std::max(table.cells.size(), static_cast<std::size_t>(base + added + 1) * length));
        table.tasks.push_back(task);
    }
    const int last = traced ? base + added : 1 - base;
    auto inner = [&](int step) { return row(table, traced ? base + 1 + step : 2 + step % 2); };
    const Weight *before = row(table, base);
    if (increments.empty()) {
        max_shifted(row(table, last), before, before, size(task), weights[task], length);
    } else {
        int step = 0;
        max_shifted(inner(0), nothing_.data(), before, size(task), weights[task], length);
        for (int increment : increments) {
            max_shifted(inner(step + 1), inner(step), inner(step),
                        fits(increment, table) ? size(increment) : length, weights[increment],
                        length);
            ++step;
        }
        max_shifted(row(table, last), before, inner(step), 0, 0, length);
    }
    table.rows = last;
    work += added * (2 + length / 100);
}

Weight Knapsack::heaviest(const Weights &weights) {
    Weight most = -1;
    for (std::size_t type = 0; type < tables_.size(); ++type) {
        Table &table = tables_[type];
        fill(table, problem_.workplace_types[type], weights);
        const Weight weight = row(table, table.rows)[table.length - 1];
        if (weight > most) most = weight, best_ = type;
    }
    return most;
}

std::vector<int> Knapsack::heaviest_load() const {
    const Table &table = tables_[best_];
    int room = table.length - 1, at = table.rows;
    auto cell = [&](int index) {
        return table.cells[static_cast<std::size_t>(index) * table.length + room];
    };
    std::vector<int> load;
    for (auto task = table.tasks.rbegin(); task != table.tasks.rend(); ++task) {
        const std::vector<int> &increments = problem_.net.increments_of[*task];
        const int count = static_cast<int>(increments.size());
        const int base = at - (count == 0 ? 1 : count + 2);
        if (cell(at) != cell(base)) {
            for (int step = count; step > 0; --step) {
                if (cell(base + 1 + step) == cell(base + step)) continue;
                load.push_back(increments[step - 1]);
                room -= size(increments[step - 1]);
            }
            load.push_back(*task);
            room -= size(*task);
        }
        at = base;
    }
    return load;
}

void Knapsack::lift(Weights &weights, const std::vector<int> &tasks) {
    const Weight most = heaviest(weights);
    for (int task : tasks) {
        auto holds = [&](std::size_t type) {
            return problem_.workplace_types[type].serves(problem_.net.line[task]) &&
                   fits(task, tables_[type]);
        };
        Weight others = 0;
        for (std::size_t type = 0; type < tables_.size(); ++type) {
            Table &table = tables_[type];
            if (holds(type))
                others = std::max(others, row(table, table.rows)[table.length - 1 - size(task)]);
        }
        weights[task] = std::min(most - others, kMaxWeight);
        for (std::size_t type = 0; type < tables_.size(); ++type)
            if (weights[task] > 0 && holds(type)) offer(tables_[type], task, weights);
    }
}

}  // namespace albp
