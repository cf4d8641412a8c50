#include "line_waste.hpp"

namespace albp {
namespace {

// The checker has to redo each table that a proof uses.
constexpr Work kMostWork = 80'000'000;

}  // namespace

LineWaste::LineWaste(std::shared_ptr<const LineStates> states_, Time cycle_time, Time changeover)
    : states(std::move(states_)),
      cycle_time_(cycle_time),
      changeover_(changeover),
      waste_(states->size()),
      unevaluated_(states->size() - 1) {}

// Returns false if the set has too many pieces.
bool LineWaste::evaluate(std::uint32_t set) {
    Time least = std::numeric_limits<Time>::max() / 1024;
    Work pieces = 0;
    const Work steps = states->each_piece(
        set, states->network->time, cycle_time_, [&](std::uint32_t child, Time time) {
            const Time idle = cycle_time_ - time;
            least = std::min(least, (idle >= 2 * changeover_ ? changeover_ : idle) + waste_[child]);
            return least > 0 && ++pieces < kMostWork / 100;
        });
    waste_[set] = least;
    work_ += 1 + steps / 2;
    return pieces < kMostWork / 100;
}

bool LineWaste::run(Work amount) {
    for (const Work until = work_ + amount; !ready() && !given_up_;) {
        if (work_ >= until) return false;
        given_up_ = work_ > kMostWork || !evaluate(unevaluated_ - 1);
        if (given_up_) std::vector<Time>().swap(waste_);
        else --unevaluated_;
    }
    return true;
}

}  // namespace albp
