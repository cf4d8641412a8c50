#include "line_pieces.hpp"

#include <algorithm>
#include <limits>

namespace albp {
namespace {

constexpr LinePieces::Cost kNoCut = std::numeric_limits<LinePieces::Cost>::max();

}  // namespace

LinePieces::LinePieces(std::shared_ptr<const LineStates> states_, std::vector<Time> times,
                       Time cycle_time)
    : states(std::move(states_)), times_(std::move(times)), cycle_time_(cycle_time) {}

bool LinePieces::run(Work amount) {
    for (const Work until = work_ + amount; first_piece_.size() <= states->size();) {
        if (work_ >= until) return false;
        const auto set = static_cast<std::uint32_t>(first_piece_.size() - 1);
        const auto list = [&](std::uint32_t rest, Time time) {
            pieces_.push_back(rest << kTimeBits | static_cast<std::uint32_t>(time));
            return true;
        };
        work_ += 1 + states->each_piece(set, times_, cycle_time_, list) / 2;
        first_piece_.push_back(pieces_.size());
    }
    return true;
}

LinePieces::Costs LinePieces::cheapest_cuts(const Costs &costs) const {
    Costs cuts(states->size());
    for (std::uint32_t set = states->size() - 1; set-- > 0;) {
        Cost least = kNoCut;
        for (std::uint32_t piece : pieces(set))
            least = std::min(least, costs[time(piece)] + cuts[rest(piece)]);
        cuts[set] = least;
    }
    return cuts;
}

LinePieces::Costs LinePieces::cheapest_cuts_before(const Costs &costs) const {
    Costs cuts(states->size(), kNoCut);
    cuts[0] = 0;
    for (std::uint32_t set = 0; set < states->size(); ++set)
        for (std::uint32_t piece : pieces(set))
            cuts[rest(piece)] = std::min(cuts[rest(piece)], cuts[set] + costs[time(piece)]);
    return cuts;
}

std::vector<Time> LinePieces::cheapest_cut(const Costs &costs, const Costs &cuts) const {
    std::vector<Time> times;
    for (std::uint32_t set = 0; set + 1 < states->size();) {
        const std::uint32_t best = *std::ranges::find_if(pieces(set), [&](std::uint32_t piece) {
            return costs[time(piece)] + cuts[rest(piece)] == cuts[set];
        });
        times.push_back(time(best));
        set = rest(best);
    }
    return times;
}

}  // namespace albp
