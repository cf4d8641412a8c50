#include "line_prices.hpp"

#include <algorithm>
#include <numeric>

namespace albp {
namespace {

constexpr Time kFull = 1 << 16;  // the highest price of a workplace
constexpr Time kMostIntervals = 128;

// Each step aims at this gain, in workplaces. It shrinks after some rounds without a better bound.
constexpr double kFirstStep = 0.3, kFirstStepFromOffsets = 0.07, kLastStep = 0.01, kShrink = 0.6;
constexpr int kPatience = 8, kMostRounds = 300;
constexpr double kNewGradient = 0.3;  // its weight in the direction

// Few pieces have exactly the same time, so each also speaks for the times around it.
std::vector<double> smoothed(const std::vector<double> &values) {
    const int size = static_cast<int>(values.size());
    std::vector<double> sums(size + 1), result = values;
    std::partial_sum(values.begin(), values.end(), sums.begin() + 1);
    for (int reach = 1; 2 * reach < size; reach *= 3) {
        const double weight = 1.0 / (2 * reach + 1);
        for (int at = 0; at < size; ++at)
            result[at] +=
                weight * (sums[std::min(at + reach + 1, size)] - sums[std::max(at - reach, 0)]);
    }
    return result;
}

// The nearest rising sequence from 0 to `most`, by pooling adjacent violators.
void make_rising(std::vector<double> &values, double most) {
    std::vector<std::pair<double, int>> pools;  // mean and size
    for (double mean : values) {
        int size = 1;
        for (; !pools.empty() && pools.back().first > mean; pools.pop_back()) {
            const auto [other, others] = pools.back();
            mean = (mean * size + other * others) / (size + others);
            size += others;
        }
        pools.emplace_back(mean, size);
    }
    auto at = values.begin();
    for (const auto &[mean, size] : pools) at = std::fill_n(at, size, std::clamp(mean, 0.0, most));
}

}  // namespace

LinePrices::LinePrices(std::shared_ptr<const Problem> problem, Lines lines)
    : rate(kFull / problem->cycle_time),
      problem_(std::move(problem)),
      lines_(std::move(lines)),
      full_(rate * problem_->cycle_time),
      step_(kFirstStep) {
    auto has_table = [&](int line) {
        return std::ranges::any_of(lines_, [&](auto &each) { return each->states->line == line; });
    };
    for (const WorkplaceType &type : problem_->workplace_types) {
        if (type.first_line == type.second_line) continue;
        const bool first = has_table(type.first_line), second = has_table(type.second_line);
        const Time intervals = std::clamp<Time>(type.capacity, 1, kMostIntervals);
        // At first the lines share the changeovers equally. A line without a table pays none.
        const Time changeovers = full_ - rate * type.capacity;
        const Time paid = !first ? 0 : second ? changeovers / 2 : changeovers;
        std::vector<double> shares, zeros(intervals + 1);
        for (Time knot = 0; knot <= intervals; ++knot) {
            const Time scaled = rate * type.capacity * knot + (first ? 0 : intervals - 1);
            shares.push_back(static_cast<double>(scaled / intervals + paid));
        }
        splits_.push_back({type, first && second, shares, zeros, zeros});
        shares_.emplace_back(shares.begin(), shares.end());
    }
    even_shares_ = shares_;
}

void LinePrices::start_from(std::size_t at, const std::vector<int> &offsets) {
    Split &split = splits_.at(at);
    if (!split.free || offsets.size() != split.shares.size()) return;
    for (std::size_t knot = 0; knot < offsets.size(); ++knot) split.shares[knot] += offsets[knot];
    make_rising(split.shares, static_cast<double>(full_));
    shares_[at].assign(split.shares.begin(), split.shares.end());
    step_ = kFirstStepFromOffsets;
}

std::vector<std::vector<int>> LinePrices::offsets() const {
    std::vector<std::vector<int>> offsets = best_shares_;
    for (std::size_t at = 0; at < offsets.size(); ++at)
        for (std::size_t knot = 0; knot < offsets[at].size(); ++knot)
            offsets[at][knot] -= even_shares_[at][knot];
    return offsets;
}

LinePrices::Position LinePrices::position(std::size_t split, int line, Time time) const {
    const WorkplaceType &type = splits_[split].type;
    const Time span = std::max<Time>(type.capacity, 1), intervals = std::ssize(shares_[split]) - 1;
    const Time scaled = (line == type.first_line ? time : type.capacity - time) * intervals;
    return {scaled / span, scaled % span, span};
}

// What a piece of the line pays in a split workplace.
Time LinePrices::price(std::size_t split, int line, Time time) const {
    const WorkplaceType &type = splits_[split].type;
    if (!type.serves(line) || time > type.capacity) return full_;
    const std::vector<int> &shares = shares_[split];
    const auto [at, beyond, span] = position(split, line, time);
    const Time share = shares[at] + (beyond ? (shares[at + 1] - shares[at]) * beyond / span : 0);
    return line == type.first_line ? share : full_ - share;
}

// Per time, what a piece pays beyond the rate for that time.
LinePrices::Costs LinePrices::surcharges(int line) {
    Costs surcharges;
    for (Time time = 0; time <= problem_->cycle_time; ++time) {
        Time least = full_;
        for (std::size_t split = 0; split < splits_.size(); ++split)
            least = std::min(least, price(split, line, time));
        surcharges.push_back(static_cast<LinePieces::Cost>(least - rate * time));
    }
    work_ += 20 + problem_->cycle_time * (2 + std::ssize(splits_) / 4);
    return surcharges;
}

bool LinePrices::run(Work amount) {
    for (const Work until = work_ + amount; !final_;) {
        if (work_ >= until) return false;
        cut_lines();
        final_ = step_ < kLastStep || ++rounds_ == kMostRounds ||
                 std::ranges::none_of(splits_, &Split::free);
        if (final_) tabulate();
        else step();
    }
    return true;
}

// Adds a piece to the gradient of the split type in which it pays least.
void LinePrices::count_piece(int line, Time time) {
    Time least = full_;
    std::size_t cheapest = 0;
    for (std::size_t split = 0; split < splits_.size(); ++split)
        if (const Time paid = price(split, line, time); paid < least)
            least = paid, cheapest = split;
    if (least == full_ || !splits_[cheapest].free) return;
    Split &split = splits_[cheapest];
    const auto [at, beyond, span] = position(cheapest, line, time);
    const double sign = line == split.type.first_line ? 1 : -1;
    const double part = static_cast<double>(beyond) / static_cast<double>(span);
    split.gradient[at] += sign * (1 - part);
    if (beyond) split.gradient[at + 1] += sign * part;
}

// Finds the bound and the gradient of the current shares.
void LinePrices::cut_lines() {
    Time surcharge = 0;
    for (Split &split : splits_) std::ranges::fill(split.gradient, 0);
    for (const auto &pieces : lines_) {
        const int line = pieces->states->line;
        const Costs costs = surcharges(line), cuts = pieces->cheapest_cuts(costs);
        surcharge += cuts[0];
        for (Time time : pieces->cheapest_cut(costs, cuts)) count_piece(line, time);
        work_ += pieces->pricing_work();
    }
    if (surcharge > best_surcharge_) {
        best_surcharge_ = surcharge;
        best_shares_ = shares_;
        stalled_ = 0;
    } else if (++stalled_ % kPatience == 0) {
        step_ *= kShrink;
    }
}

void LinePrices::step() {
    double norm = 0;
    for (const Split &split : splits_) {
        const std::vector<double> smooth = smoothed(split.gradient);
        norm = std::inner_product(smooth.begin(), smooth.end(), split.gradient.begin(), norm);
    }
    const double full = static_cast<double>(full_), length = step_ * full / std::max(norm, 1.0);
    const double weight = rounds_ == 1 ? 1 : kNewGradient;
    for (std::size_t at = 0; at < splits_.size(); ++at) {
        Split &split = splits_[at];
        if (!split.free) continue;
        for (std::size_t knot = 0; knot < split.shares.size(); ++knot)
            split.direction[knot] += weight * (split.gradient[knot] - split.direction[knot]);
        const std::vector<double> smooth = smoothed(split.direction);
        for (std::size_t knot = 0; knot < split.shares.size(); ++knot)
            split.shares[knot] += length * smooth[knot];
        make_rising(split.shares, full);
        shares_[at].assign(split.shares.begin(), split.shares.end());
        work_ += 50 + 5 * std::ssize(split.shares);
    }
}

void LinePrices::tabulate() {
    shares_ = best_shares_;
    for (const auto &pieces : lines_) {
        const Costs costs = surcharges(pieces->states->line);
        tables_[kFront].push_back(pieces->cheapest_cuts(costs));
        tables_[kBack].push_back(pieces->cheapest_cuts_before(costs));
        work_ += 3 * pieces->pricing_work();
    }
}

Time LinePrices::waste(Side side, const Word *state) const {
    Time surcharge = 0;
    for (std::size_t at = 0; at < lines_.size(); ++at) {
        const LineStates &states = *lines_[at]->states;
        surcharge +=
            tables_[side][at][side == kFront ? states.find(state) : states.find_placed(state)];
    }
    return in_time(surcharge);
}

}  // namespace albp
