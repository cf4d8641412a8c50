// MPALBP: the least time that one line must lose to idling and changeover, from each of its states.
#pragma once

#include <memory>
#include <vector>

#include "line_prices.hpp"
#include "line_states.hpp"
#include "problem.hpp"

namespace albp {

// A workplace that serves the line alone loses its idle time. A split one loses two changeovers,
// and each of its lines is charged one. So the losses of all lines add up to a lower bound.
class LineWaste {
public:
    LineWaste(std::shared_ptr<const LineStates> states, Time cycle_time, Time changeover);

    // Tabulates for a while. Returns whether it has ended, which it also does if it gives up.
    bool run(Work amount);

    bool ready() const { return unevaluated_ == 0; }
    Work work() const { return work_; }

    // For a state that was reached from this table's side alone.
    Time at(const Word *state) const { return waste_[states->find(state)]; }

    const std::shared_ptr<const LineStates> states;

private:
    bool evaluate(std::uint32_t set);

    Time cycle_time_, changeover_;
    std::vector<Time> waste_;
    std::uint32_t unevaluated_;
    bool given_up_ = false;
    Work work_ = 0;
};

// The tables that a search has been given.
class LineWastes {
public:
    void add(std::shared_ptr<const LineWaste> table) {
        tables_[table->states->side].push_back(std::move(table));
    }

    bool any(Side side) const { return !tables_[side].empty(); }

    // The sum over the lines that this workplace type serves, or over the others.
    Time sum(Side side, const Word *state, const WorkplaceType &workplace, bool served) const {
        Time sum = 0;
        for (const auto &table : tables_[side])
            if (workplace.serves(table->states->line) == served) sum += table->at(state);
        return sum;
    }

    std::shared_ptr<const LinePrices> prices;  // final ones, if any

private:
    std::vector<std::shared_ptr<const LineWaste>> tables_[2];
};

}  // namespace albp
