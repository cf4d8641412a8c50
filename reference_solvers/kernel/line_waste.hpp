// MPALBP: the least time that one line must lose to idling and changeover, from each of its states.
#pragma once

#include <memory>
#include <vector>

#include "memory.hpp"
#include "problem.hpp"

namespace albp {

// A workplace that serves the line alone loses its idle time. A split one loses two changeovers,
// and each of its lines is charged one. So the losses of all lines add up to a lower bound.
class LineWaste {
public:
    LineWaste(std::shared_ptr<const Network> network, Time cycle_time, int line, Time changeover,
              Side side, std::size_t memory);

    // Tabulates for a while. Returns whether it has ended, which it also does if it gives up.
    bool run(Work amount);

    bool ready() const { return ready_; }
    Work work() const { return work_; }

    // For a state that was reached from this table's side alone.
    Time at(const Word *state) const;

    const int line;
    const Side side;

private:
    // Numbers the sets of the line's tasks that can remain, larger sets first, with their children.
    void discover();
    void evaluate(std::uint32_t index);

    struct Step {
        std::uint32_t child;
        int task;  // its place in a topological order
    };

    std::shared_ptr<const Network> network_;
    Time cycle_time_, changeover_;
    std::size_t memory_;
    std::vector<int> tasks_;  // topological
    Level sets_;
    std::vector<Step> steps_;
    std::vector<std::uint32_t> first_step_{0};
    std::vector<Time> waste_;
    std::uint32_t unevaluated_ = 0;
    std::vector<std::tuple<std::uint32_t, int, Time>> stack_;
    bool ended_ = false, ready_ = false;
    Work work_ = 0;
};

// The tables that a search has been given, per side and line.
class LineWastes {
public:
    void add(std::shared_ptr<const LineWaste> table) {
        tables_[table->side].push_back(std::move(table));
    }

    bool any(Side side) const { return !tables_[side].empty(); }

    // The sum over the lines that this workplace type serves, or over the others.
    Time sum(Side side, const Word *state, const WorkplaceType &workplace, bool served) const {
        Time sum = 0;
        for (const auto &table : tables_[side])
            if (workplace.serves(table->line) == served) sum += table->at(state);
        return sum;
    }

private:
    std::vector<std::shared_ptr<const LineWaste>> tables_[2];
};

}  // namespace albp
