// The least that one line wastes on its remaining tasks. See line_table.py.
#pragma once

#include "line_graph.hpp"

namespace replay {

template <int N>
class LineWaste {
public:
    LineWaste(Rules<N> &rules, int line_, Int changeover, Tables &tables)
        : line(line_),
          rules_(rules),
          changeover_(changeover),
          graph_(LineGraph<N>::shared(rules, line, tables)),
          wastes_(graph_.wastes[changeover]) {
        if (wastes_.empty()) wastes_.push_back(0);
    }

    Int of(const Bits<N> &remaining) {
        const std::uint32_t set = graph_.number(rules_, remaining);
        while (wastes_.size() <= set)
            wastes_.push_back(least(static_cast<std::uint32_t>(wastes_.size())));
        return wastes_[set];
    }

    const int line;

private:
    Int least(std::uint32_t set) {
        Int best = std::numeric_limits<Int>::max();
        graph_.each_piece(rules_, set, [&](Int time, std::uint32_t rest) {
            const Int idle = rules_.problem.cycle_time - time;
            best = std::min(best, wastes_[rest] + (idle >= 2 * changeover_ ? changeover_ : idle));
            return best > 0;
        });
        return best;
    }

    Rules<N> &rules_;
    Int changeover_;
    LineGraph<N> &graph_;
    std::vector<Int> &wastes_;
};

}  // namespace replay
