// A network at one cycle time and with one arrangement of lines.
#pragma once

#include <algorithm>
#include <limits>
#include <memory>
#include <tuple>
#include <vector>

#include "network.hpp"

namespace albp {

// The one or two lines that a workplace serves, and the time that it has for tasks. A normal
// workplace has `first_line == second_line`.
struct WorkplaceType {
    int first_line, second_line;
    Time capacity;

    bool serves(int line) const { return line == first_line || line == second_line; }
};

// What a choice costs under some values per item, and what each alternative costs above that.
template <class Value>
struct ChoiceCosts {
    Value total{};  // of the cheapest process
    std::vector<Value> least, regret;
};

// Tasks whose cheaper orders contradict each other, and the regret that this costs at least.
using Cycle = std::pair<std::vector<int>, Time>;

// A state is the set of items that remain. With a line limit, further words follow that hold
// the last station used on each line.
struct Problem {
    Problem(std::shared_ptr<const Network> network, Time cycle_time,
            const std::vector<std::tuple<int, int, Time>> &workplace_types, int line_limit,
            const std::vector<Cycle> &cycles);

    template <class Value>
    ChoiceCosts<Value> costs(const std::vector<Value> &value) const;

    // Splits the least cost of the items in `state` under `choice` into the items that are certain
    // to be performed and the choices that are still open.
    template <class OnItem, class OnChoice>
    void terms(const Word *state, int choice, OnItem on_item, OnChoice on_choice) const;

    template <class OnItem, class OnChoice>
    void terms(const Word *state, OnItem on_item, OnChoice on_choice) const;

    // The regret that the cycles whose tasks all remain will still cost.
    Time cycle_regret(const Word *state) const {
        Time sum = 0;
        for (const auto &[tasks, amount] : cycles)
            if (std::ranges::all_of(tasks, [&](int task) { return has(state, task); }))
                sum += amount;
        return sum;
    }

    int position(const Word *state, int line) const {
        return static_cast<int>(state[net.words + line / 4] >> (line % 4 * 16) & 0xffff);
    }

    // The station that a workplace of this type would take next.
    int next_position(const Word *state, const WorkplaceType &workplace) const {
        return std::max(position(state, workplace.first_line),
                        position(state, workplace.second_line)) +
               1;
    }

    void occupy(Word *state, const WorkplaceType &workplace) const;

    // Per line, the time of its tasks in the state. Valid until the thread's next call.
    const std::vector<Time> &line_times(const Word *state) const;

    // The time that the line with the least room can still spare, or a negative number.
    Time line_slack(const Word *state) const;

    // A lower bound on the sum of station numbers of the workplaces still to come, if there will
    // be exactly that many.
    double least_station_sum(const Word *state, int workplaces) const;

    // The tasks of a shortest process, in an order that keeps precedence.
    std::vector<int> sequence() const;

    std::shared_ptr<const Network> owner;
    const Network &net;
    Time cycle_time;
    std::vector<Cycle> cycles;
    std::vector<WorkplaceType> workplace_types;
    int lines, line_limit;    // no limit if zero
    int stride;               // words per state
    bool possible = true;     // false if every process has a task that fits no station
    std::vector<Word> start;  // without alternatives that have such a task
    ChoiceCosts<Time> times;
    std::vector<Word> shortest;  // the items of a shortest process
};

template <class Value>
ChoiceCosts<Value> Problem::costs(const std::vector<Value> &value) const {
    const AnySets sets(net.words);
    ChoiceCosts<Value> costs;
    costs.least.resize(net.choices());
    costs.regret.resize(net.choice_of.size());
    auto slot = [&](int a) -> Value & { return a == kNone ? costs.total : costs.regret[a]; };
    for (int item = 0; item < net.items; ++item)
        if (has(start.data(), item)) slot(net.alternative_of[item]) += value[item];
    for (int choice = net.choices() - 1; choice >= 0; --choice) {
        Value least = std::numeric_limits<Value>::max();
        for (int a : net.alternatives_of[choice])
            if (sets.meet(net.members[a], start.data())) least = std::min(least, costs.regret[a]);
        if (least == std::numeric_limits<Value>::max()) continue;
        for (int a : net.alternatives_of[choice]) costs.regret[a] -= least;
        costs.least[choice] = least;
        slot(net.parent_of[choice]) += least;
    }
    return costs;
}

template <class OnItem, class OnChoice>
void Problem::terms(const Word *state, int choice, OnItem on_item, OnChoice on_choice) const {
    const AnySets sets(net.words);
    int chosen = kNone;
    for (int a : net.alternatives_of[choice]) {
        if (!sets.meet(net.members[a], state)) continue;
        if (chosen != kNone) return on_choice(choice);
        chosen = a;
    }
    if (chosen == kNone) return;
    sets.each([&](int w) { return net.own_members[chosen][w] & state[w]; }, on_item);
    for (int inner : net.inner_choices[chosen]) terms(state, inner, on_item, on_choice);
}

template <class OnItem, class OnChoice>
void Problem::terms(const Word *state, OnItem on_item, OnChoice on_choice) const {
    AnySets(net.words).each([&](int w) { return net.fixed[w] & state[w]; }, on_item);
    for (int choice : net.top_choices) terms(state, choice, on_item, on_choice);
}

// A load with the workplace type that holds it, its tasks in the order of work.
using Station = std::pair<int, std::vector<int>>;

}  // namespace albp
