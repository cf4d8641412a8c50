// MPALBP: all pieces that can be cut from each state of one line, for pricing them many times.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "line_states.hpp"

namespace albp {

// A piece is what one workplace does of one line. Costs are per time of a piece, from 0 to the
// cycle time, and may be negative.
class LinePieces {
public:
    using Cost = std::int32_t;
    using Costs = std::vector<Cost>;

    static constexpr int kTimeBits = 14;
    static constexpr Time kLongestCycleTime = (1 << kTimeBits) - 1;
    static constexpr std::uint32_t kMostStates = 1 << (32 - kTimeBits);

    // `states` are those from the front, and each task fits the cycle time.
    LinePieces(std::shared_ptr<const LineStates> states, std::vector<Time> times, Time cycle_time);

    // Lists pieces for a while. Returns whether it has them all, which the other methods need.
    bool run(Work amount);
    Work work() const { return work_; }

    // Per set, the least cost of cutting it into pieces.
    Costs cheapest_cuts(const Costs &costs) const;

    // Per set, the least cost of cutting the line's other tasks into pieces.
    Costs cheapest_cuts_before(const Costs &costs) const;

    // The times of the pieces of a cheapest cut of the whole line.
    std::vector<Time> cheapest_cut(const Costs &costs, const Costs &cuts) const;

    // The work of pricing all pieces once.
    Work pricing_work() const { return states->size() + static_cast<Work>(pieces_.size() / 6); }

    const std::shared_ptr<const LineStates> states;

private:
    // A piece is one word: the set that it leaves, and its time.
    static std::uint32_t rest(std::uint32_t piece) { return piece >> kTimeBits; }
    static std::uint32_t time(std::uint32_t piece) { return piece & kLongestCycleTime; }

    std::span<const std::uint32_t> pieces(std::uint32_t set) const {
        return {pieces_.data() + first_piece_[set], pieces_.data() + first_piece_[set + 1]};
    }

    std::vector<Time> times_;
    Time cycle_time_;
    std::vector<std::uint32_t> pieces_;
    std::vector<std::size_t> first_piece_{0};
    Work work_ = 0;
};

}  // namespace albp
