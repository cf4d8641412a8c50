// A balance that a local search can change task by task.
#pragma once

#include <algorithm>
#include <vector>

#include "problem.hpp"

namespace albp {

// Loads from the first to the last, each in the order of work.
using TaskLists = std::vector<std::vector<int>>;

// The order chosen for a pair counts as one more arc, and its increment as part of a task's time.
// So a move that keeps the arcs changes no time. The arcs never form a cycle, and the order of
// work within a station is left open until `loads` is called. It ignores the line limit.
class Assignment {
public:
    struct Load {
        Time time = 0, weight = 0;
        std::vector<int> tasks;
    };

    // The stations that a task's placed neighbours leave it, both included.
    struct Window {
        int first, last;
    };

    // Takes a balance for any cycle time and line order, and splits the loads that do not fit.
    // `weights` is per item, and is summed like the times.
    Assignment(const Problem &problem, const TaskLists &loads, std::vector<Time> weights);

    // False if a task fits no station with the alternatives and orders that the balance had.
    bool possible() const { return possible_; }

    int size() const { return static_cast<int>(loads_.size()); }
    int used() const { return used_; }  // stations that are not empty
    const Load &operator[](int station) const { return loads_[station]; }
    Time time(int task) const { return time_[task]; }
    Time weight(int item) const { return weight_[item]; }
    int chosen(int choice) const { return chosen_[choice]; }  // kNone if it is not reached

    Window window(int task) const {
        // A task that is not placed has the station -1, which is the largest without a sign.
        int first = 0;
        unsigned last = static_cast<unsigned>(size() - 1);
        for (int other : before_[task]) first = std::max(first, station[other]);
        for (int other : after_[task]) last = std::min(last, static_cast<unsigned>(station[other]));
        return {first, static_cast<int>(last)};
    }

    // Whether the task keeps its arcs in the station `to`, given that it does in `from`.
    bool may_move(int task, int from, int to) const {
        if (to < from)
            return std::ranges::none_of(before_[task], [&](int t) { return station[t] > to; });
        return std::ranges::none_of(after_[task], [&](int t) {
            return static_cast<unsigned>(station[t]) < static_cast<unsigned>(to);
        });
    }

    // Whether some workplace type has this much time for the tasks whose `station` is `at`. They
    // are looked for in the loads `at` and `other`.
    bool fits(int at, int other, Time time) const;

    // Whether the pair's tasks can share a station in this order without closing a cycle. It errs
    // towards no.
    bool may_share(int first, int second) const;

    void place(int task, int at) {
        Load &load = loads_[station[task] = at];
        used_ += load.tasks.empty();
        load.tasks.push_back(task);
        load.time += time_[task];
        load.weight += weight_[task];
    }

    void remove(int task, int at) {
        Load &load = loads_[at];
        *std::ranges::find(load.tasks, task) = load.tasks.back();
        load.tasks.pop_back();
        load.time -= time_[task];
        load.weight -= weight_[task];
        used_ -= load.tasks.empty();
        station[task] = kNone;
    }

    // Exchanges two whole loads if that keeps the arcs.
    bool exchange(int one, int other);

    // Sets a choice's alternative, or kNone. The tasks concerned must not be placed.
    void choose(int choice, int alternative);

    void drop_empty_stations();

    TaskLists loads() const;

    // Per task, or kNone. A move may set it on trial, before it calls `remove` and `place`.
    std::vector<int> station;

private:
    Time capacity(int line, int other) const { return capacities_[line * problem_.lines + other]; }
    void adopt_choices(const TaskLists &loads);
    std::vector<int> in_order(int at) const;

    const Problem &problem_;
    const Network &net_;
    std::vector<Load> loads_;
    std::vector<Time> time_, weight_;
    std::vector<Time> capacities_;  // per two lines; -1 if no workplace serves both
    std::vector<std::vector<int>> before_, after_;
    std::vector<int> chosen_;
    std::vector<int> increment_of_;  // per alternative; kNone in a subprocess
    int used_ = 0;
    bool possible_ = true;
};

}  // namespace albp
