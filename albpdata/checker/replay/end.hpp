// The states that the stations filled from one end of the line can leave. See plain.py.
#pragma once

#include <optional>

#include "line_prices.hpp"
#include "line_waste.hpp"
#include "load_walk.hpp"
#include "weight_sums.hpp"

namespace replay {

// What a refutation adds to the problem.
struct Hints {
    int stations;
    std::vector<WeightBound> bounds;
    std::vector<std::pair<int, Int>> changeovers;  // of the lines whose waste is worked out
    Int rate;
    std::vector<Surcharges> surcharges;
    Tables &tables;
};

class End {
public:
    virtual ~End() = default;
    virtual std::size_t size() const = 0;
    virtual Int start_surcharge() = 0;
    virtual std::optional<Int> advance(Int other_end_waste) = 0;
};

// Under a line limit, a state's last words hold the last station of each line, in 16 bits each.
template <int N>
class EndOf final : public End {
public:
    using Set = Bits<N>;

    EndOf(const Problem &problem, const View &view, const Hints &hints)
        : problem_(problem),
          rules_(problem_, view),
          walk_(rules_),
          left_(hints.stations),
          lines_(problem.line_limit ? problem.products() : 0),
          bounds_(problem.parent_of.empty() ? std::vector<WeightBound>() : hints.bounds),
          sums_(problem.items(), bounds_.empty() ? hints.bounds : std::vector<WeightBound>()),
          rate_(hints.rate) {
        for (auto [line, changeover] : hints.changeovers)
            wastes_.emplace_back(rules_, line, changeover, hints.tables);
        for (const Surcharges &each : hints.surcharges)
            surcharges_.emplace_back(rules_, each, hints.tables);
        for (int item : problem.start) items_.set(item);
        level_.insert(items_);
        kept_.push_back(true);
    }

    std::size_t size() const override {
        return static_cast<std::size_t>(std::count(kept_.begin(), kept_.end(), true));
    }

    Int start_surcharge() override { return surcharge(items_); }

    std::optional<Int> advance(Int other_end_waste) override {
        --left_;
        StateSet<N> reached;
        bool finished = false;
        Set remaining, positions;
        std::vector<Set> batch;
        const auto store = [&] {
            reached.expect(batch);
            for (const Set &state : batch)
                if (!reached.contains(state) && fits(state, other_end_waste) && !holds(state))
                    reached.insert(state);
            batch.clear();
        };
        const std::function<void(const Set &)> visit = [&](const Set &rest) {
            finished |= !rest.any();
            if (!sums_.admits(remaining - rest)) return;
            Set &state = batch.emplace_back(rest);
            for (int w = 0; w < N; ++w) state.word[w] |= positions.word[w];
            if (batch.size() == kBatch) store();
        };
        for (std::size_t at = 0; at < kept_.size() && !finished; ++at) {
            if (!kept_[at]) continue;
            remaining = level_.states[at] & items_;
            sums_.start(remaining, left_);
            const Int room = left_ * problem_.cycle_time - rules_.least(problem_.times, remaining);
            const Int to_come = std::max(other_end_waste - rules_.shared_regret(remaining),
                                         rules_.cycle_regret(remaining));
            for (const WorkplaceType &workplace : problem_.workplace_types) {
                positions = level_.states[at] - items_;
                const Int slack = room + std::get<2>(workplace);
                Int elsewhere = 0;
                for (LineWaste<N> &waste : wastes_)
                    if (waste.line != std::get<0>(workplace) &&
                        waste.line != std::get<1>(workplace))
                        elsewhere += waste.of(remaining);
                if (occupy(positions, workplace))
                    walk_.walk(remaining, workplace, slack - to_come, slack - elsewhere, visit);
            }
        }
        if (finished) return std::nullopt;
        store();

        level_ = std::move(reached);
        kept_.assign(level_.states.size(), false);
        Int lightest = std::numeric_limits<Int>::max();
        for (const Set &state : level_.states) lightest = std::min(lightest, total(state));
        std::optional<Int> least;
        for (std::size_t at = 0; at < kept_.size(); ++at) {
            if (is_dominated(level_.states[at], lightest)) continue;
            kept_[at] = true;
            const Int time = rules_.least(problem_.times, level_.states[at] & items_);
            least = std::min(least.value_or(time), time);
        }
        return least.value_or(0);
    }

private:
    static constexpr std::size_t kBatch = 64;  // states that are looked up together

    bool holds(const Set &state) const {
        const std::size_t found = level_.find(state);
        return found != 0 && kept_[found - 1];
    }

    static int position(const Set &state, int line) {
        return static_cast<int>(state.word[N - 1 - line / 4] >> (line % 4 * 16) & 0xffff);
    }

    bool occupy(Set &positions, const WorkplaceType &workplace) const {
        if (lines_ == 0) return true;
        const auto [first, second, capacity] = workplace;
        const int station = std::max(position(positions, first), position(positions, second)) + 1;
        for (int line : {first, second}) {
            const auto rise = static_cast<std::uint64_t>(station - position(positions, line));
            positions.word[N - 1 - line / 4] += rise << (line % 4 * 16);
        }
        return station <= problem_.line_limit;
    }

    Int surcharge(const Set &remaining) {
        Int sum = 0;
        for (LineSurcharge<N> &line : surcharges_) sum += line.of(remaining);
        return sum;
    }

    bool fits(const Set &state, Int other_end_waste) {
        const Set remaining = state & items_;
        // Without choices and line waste, the walk has tested the time already.
        if (!problem_.parent_of.empty() || !wastes_.empty()) {
            Int by_lines = 0;
            for (LineWaste<N> &waste : wastes_) by_lines += waste.of(remaining);
            const Int time = rules_.least(problem_.times, remaining);
            const Int to_come = std::max({other_end_waste - rules_.shared_regret(remaining),
                                          by_lines, rules_.cycle_regret(remaining)});
            if (time + to_come > left_ * problem_.cycle_time) return false;
        }
        if (!surcharges_.empty()) {
            const Int spare = left_ * problem_.cycle_time - rules_.least(problem_.times, remaining);
            if (surcharge(remaining) > rate_ * spare) return false;
        }
        line_times_.assign(lines_, 0);
        if (lines_)
            remaining.each([&](int t) { line_times_[problem_.lines[t]] += problem_.times[t]; });
        for (int line = 0; line < lines_; ++line)
            if (line_times_[line] >
                (problem_.line_limit - position(state, line)) * problem_.cycle_time)
                return false;
        for (auto bound = bounds_.begin(); bound != bounds_.end(); ++bound) {
            rules_.step();
            if (rules_.least(bound->first, remaining) <= left_ * bound->second) continue;
            std::rotate(bounds_.begin(), bound, bound + 1);  // it will likely serve again
            return false;
        }
        return true;
    }

    // The time of all items, whether or not they exclude each other.
    Int total(const Set &state) const {
        Int sum = 0;
        (state & items_).each([&](int item) { sum += problem_.times[item]; });
        return sum;
    }

    // No state of the level has a total below `lightest`, which spares most of the look-ups.
    bool is_dominated(const Set &state, Int lightest) {
        better_.clear();
        const Int lead = total(state) - lightest;
        rules_.available(state).each([&](int task) {
            rules_.step();
            if (!rules_.settled(task, state)) return;
            Set rest = state;
            rules_.place(task, rest);
            const Int missing = total(state - rest) - lead;
            if (missing <= 0) better_.push_back(rest);
            ((rules_.dominated[task] & rules_.unconditional) - state).each([&](int displaced) {
                if (problem_.times[displaced] < missing) return;
                Set swapped = rest;
                swapped.set(displaced);
                better_.push_back(swapped);
            });
        });
        level_.expect(better_);
        return std::ranges::any_of(better_, [&](const Set &one) { return level_.contains(one); });
    }

    const Problem problem_;
    Rules<N> rules_;
    LoadWalk<N> walk_;
    Int left_;
    int lines_;
    std::vector<WeightBound> bounds_;  // with choices
    WeightSums sums_;                  // without
    std::vector<LineWaste<N>> wastes_;
    Int rate_;
    std::vector<LineSurcharge<N>> surcharges_;
    Set items_;
    StateSet<N> level_;
    std::vector<bool> kept_;
    std::vector<Int> line_times_;
    std::vector<Set> better_;  // the states that would dominate one
};

}  // namespace replay
