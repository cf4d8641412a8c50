// An instance of any of the four problems, flattened, before a cycle time is chosen.
#pragma once

#include <array>
#include <utility>
#include <vector>

#include "item_set.hpp"

namespace albp {

enum Side { kFront = 0, kBack = 1 };

constexpr int kNone = -1;

// The precedence graph as seen from one end of the line.
struct Direction {
    std::vector<std::vector<int>> previous, next;
    std::vector<int> order;  // topological
    SetTable ancestors;
    bool has_dominance = false;      // very large networks go without
    SetTable dominators, dominated;  // Jackson's rule
    std::vector<Time> tail;          // a task's time plus that of all tasks after it
};

// Items are the tasks, then the increments. Increments come in pairs, one for each order of two
// tasks. A pair is a choice between its two increments, as a subprocess is between alternatives.
struct Network {
    Network(std::vector<Time> times, std::vector<int> lines,
            const std::vector<std::pair<int, int>> &arcs, std::vector<int> increment_tasks,
            std::vector<int> alternative_of, std::vector<int> choice_of,
            std::vector<int> parent_of);

    int opposite(int increment) const { return tasks + ((increment - tasks) ^ 1); }
    int task_of(int increment) const { return increment_tasks[increment - tasks]; }
    int partner_of(int increment) const { return task_of(opposite(increment)); }
    int choices() const { return static_cast<int>(parent_of.size()); }

    int items, tasks, words;
    std::vector<Time> time;            // per item
    std::vector<int> line;             // per task
    std::vector<int> increment_tasks;  // per increment, the task that takes longer
    std::vector<int> alternative_of;   // per item, the innermost alternative or kNone
    std::vector<int> choice_of;        // per alternative
    std::vector<int> parent_of;        // per choice, the enclosing alternative; parents come first

    std::array<Direction, 2> from;
    std::vector<int> shortest_first;                // the tasks
    std::vector<std::vector<int>> increments_of;    // per task
    std::vector<std::vector<int>> alternatives_of;  // per choice
    std::vector<int> outermost_choice;              // per item, or kNone
    SetTable members;                               // per alternative, its items at any depth
    SetTable own_members;                           // per alternative, without inner choices
    std::vector<std::vector<int>> inner_choices;    // per alternative
    std::vector<int> top_choices;
    SetTable rivals;          // per item, the items that exclude it; only if there are choices
    std::vector<Word> fixed;  // items outside all choices
    std::vector<Word> unconditional;  // fixed tasks without increments

private:
    void link_choices();
    void close(Direction &direction) const;
    void find_dominance(Side side);
};

}  // namespace albp
