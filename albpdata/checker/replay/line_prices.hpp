// The least surcharge that one line pays on its remaining tasks. See prices.py and line_table.py.
#pragma once

#include "line_graph.hpp"

namespace replay {

// A surcharge is within 2^16 of zero and a line has at most 2^11 tasks, so sums fit 32 bits.
using Surcharge = std::int32_t;
using Surcharges = std::pair<int, std::vector<Surcharge>>;  // a line, and by the time of a piece

template <int N>
class LineSurcharge {
public:
    LineSurcharge(Rules<N> &rules, const Surcharges &surcharges, Tables &tables)
        : rules_(rules),
          tables_(tables),
          graph_(LineGraph<N>::shared(rules, surcharges.first, tables)),
          by_time_(surcharges.second),
          repeated_(graph_.pricings++ > 0) {}

    Int of(const Bits<N> &remaining) {
        const std::uint32_t set = graph_.number(rules_, remaining);
        while (by_set_.size() <= set)
            by_set_.push_back(least(static_cast<std::uint32_t>(by_set_.size())));
        return by_set_[set];
    }

private:
    static constexpr std::size_t kMostPieces = std::size_t{1} << 25;

    Surcharge least(std::uint32_t set) {
        Surcharge best = std::numeric_limits<Surcharge>::max();
        const auto offer = [&](Int time, std::uint32_t rest) {
            best = std::min(best, by_time_[time] + by_set_[rest]);
            return true;
        };
        if (!list_up_to(set)) return graph_.each_piece(rules_, set, offer), best;
        rules_.step();
        for (std::uint32_t at = graph_.first_piece[set]; at < graph_.first_piece[set + 1]; ++at)
            offer(graph_.pieces[at].time, graph_.pieces[at].rest);
        return best;
    }

    // Each line order prices the same pieces anew, and reading them is much quicker than finding
    // them. So the second one writes them out, as far as there is room.
    bool list_up_to(std::uint32_t set) {
        while (graph_.first_piece.size() <= set + 1) {
            if (!repeated_ || tables_.listed_pieces >= kMostPieces) return false;
            const auto next = static_cast<std::uint32_t>(graph_.first_piece.size() - 1);
            graph_.each_piece(rules_, next, [&](Int time, std::uint32_t rest) {
                graph_.pieces.push_back({static_cast<std::uint32_t>(time), rest});
                return ++tables_.listed_pieces < kMostPieces;
            });
            if (tables_.listed_pieces >= kMostPieces) return false;
            graph_.first_piece.push_back(static_cast<std::uint32_t>(graph_.pieces.size()));
        }
        return true;
    }

    Rules<N> &rules_;
    Tables &tables_;
    LineGraph<N> &graph_;
    std::vector<Surcharge> by_time_, by_set_{0};
    bool repeated_;
};

}  // namespace replay
