// The sets of one line's tasks that can remain, and the pieces that can be cut off them.
#pragma once

#include <any>
#include <map>

#include "rules.hpp"

namespace replay {

// What earlier refutations of the same network at the same cycle time have worked out.
struct Tables {
    std::map<std::tuple<int, int, int>, std::any> graphs;  // by size of a set, side and line
    std::size_t listed_pieces = 0;                         // in all of them
};

// A set is known by its number, which is higher than those of the sets that it can leave. The
// empty set is number 0. The graph depends on no hint, so all line orders share it.
template <int N>
class LineGraph {
public:
    using Set = Bits<N>;

    static LineGraph &shared(const Rules<N> &rules, int line, Tables &tables) {
        std::any &slot = tables.graphs[{N, rules.side, line}];
        if (!slot.has_value()) slot = LineGraph(rules, line);
        return std::any_cast<LineGraph &>(slot);
    }

    std::uint32_t number(Rules<N> &rules, const Set &remaining) {
        const Set tasks = remaining & own_;
        const std::size_t known = sets_.find(tasks);
        return known ? static_cast<std::uint32_t>(known - 1) : add(rules, tasks);
    }

    // Calls `visit(time, rest)` once for each piece, until it returns false.
    template <class Visit>
    void each_piece(Rules<N> &rules, std::uint32_t set, Visit visit) const {
        extend(rules, first_arc_[set], first_arc_[set + 1], 0, visit);
    }

    std::map<Int, std::vector<Int>> wastes;  // by changeover, per set: see line_waste.hpp

    // The pieces of the first sets, written out: see line_prices.hpp.
    struct Piece {
        std::uint32_t time, rest;
    };
    std::vector<Piece> pieces;
    std::vector<std::uint32_t> first_piece{0};
    int pricings = 0;

private:
    // Places one task. A set's arcs come by rising place in `order_`, and a piece takes its tasks
    // in that order, so it can go on with the `later` arcs of `rest` from `first_later` on.
    struct Arc {
        std::uint32_t rest, first_later;
        std::uint16_t later, place;
    };

    LineGraph(const Rules<N> &rules, int line) {
        for (int task = 0; task < rules.problem.tasks(); ++task)
            if (rules.problem.lines[task] == line) own_.set(task), order_.push_back(task);
        // A task has more ancestors than any of its ancestors.
        auto ancestors = [&](int task) {
            int count = 0;
            rules.before[task].each([&](int) { ++count; });
            return count;
        };
        std::ranges::stable_sort(order_, {}, ancestors);
        for (int task : order_) times_.push_back(rules.problem.times[task]);
    }

    std::uint32_t add(Rules<N> &rules, const Set &tasks) {
        std::vector<Arc> arcs;
        for (std::uint16_t place = 0; place < order_.size(); ++place) {
            const int task = order_[place];
            if (!tasks[task] || (rules.before[task] & tasks).any()) continue;
            rules.step();
            Set others = tasks;
            others.reset(task);
            const std::uint32_t rest = number(rules, others), end = first_arc_[rest + 1];
            std::uint32_t first = first_arc_[rest];
            while (first < end && arcs_[first].place < place) ++first;
            arcs.push_back({rest, first, static_cast<std::uint16_t>(end - first), place});
        }
        if (arcs_.size() > 100'000'000) throw std::bad_alloc();
        sets_.insert(tasks);
        arcs_.insert(arcs_.end(), arcs.begin(), arcs.end());
        first_arc_.push_back(static_cast<std::uint32_t>(arcs_.size()));
        return static_cast<std::uint32_t>(sets_.states.size() - 1);
    }

    template <class Visit>
    bool extend(Rules<N> &rules, std::uint32_t first, std::uint32_t end, Int time,
                Visit &visit) const {
        rules.step();
        while (end-- > first) {
            const Arc arc = arcs_[end];
            const Int longer = time + times_[arc.place];
            if (longer > rules.problem.cycle_time) continue;
            if (!visit(longer, arc.rest)) return false;
            if (arc.later &&
                !extend(rules, arc.first_later, arc.first_later + arc.later, longer, visit))
                return false;
        }
        return true;
    }

    Set own_;
    std::vector<int> order_;
    std::vector<Int> times_;  // by place
    StateSet<N> sets_;
    std::vector<Arc> arcs_;
    std::vector<std::uint32_t> first_arc_{0};
};

}  // namespace replay
