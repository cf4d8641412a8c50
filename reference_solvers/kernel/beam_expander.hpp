// The best loads of the states of a beam.
#pragma once

#include <atomic>

#include "loads.hpp"
#include "search.hpp"
#include "shortlist.hpp"
#include "state_packing.hpp"

namespace albp {

// What the threads of a beam share.
struct BeamFront {
    BeamFront(const Problem &problem, int width)
        : levels(problem.start.data(), problem.stride), next(problem.stride, width) {}

    int depth() const { return static_cast<int>(sides.size()) - 1; }  // stations filled
    Side side() const { return sides.back(); }

    Guide guides[2];
    std::vector<int> priorities[2];  // per side, the tasks by falling value
    Levels levels;
    std::vector<Side> sides;      // per level, the end from which it is expanded
    std::vector<Rating> ratings;  // of the last level
    Shortlist next;
    alignas(64) std::atomic<std::uint32_t> claimed{0};  // states of the last level
};

// One thread's part of a beam.
template <int W>
class alignas(64) BeamExpander {
public:
    BeamExpander(const Problem &problem, int stations, const BeamSettings &settings,
                 const LineWastes &line_wastes, WeightList &weights, BeamFront &front)
        : packing(problem, weights),
          problem_(problem),
          stations_(stations),
          settings_(settings),
          line_wastes_(line_wastes),
          front_(front),
          loads_{{problem, kFront, front.priorities[kFront], &front.guides[kFront]},
                 {problem, kBack, front.priorities[kBack], &front.guides[kBack]}} {}

    // Whether the weights leave hope for a state of the last level. It can then be expanded.
    bool admits(const Word *state) {
        packing.pool.catch_up();
        return packing.pool.admits(state, stations_ - front_.depth(), weight_slack_);
    }

    void expand(std::uint32_t parent, bool shared) {
        Loads<W> &loads = loads_[front_.side()];
        const Word *state = front_.levels.back().state(parent);
        const Rating rating = front_.ratings[parent];
        work_ += loads.candidates.look_at(state);
        if (loads.candidates.thin_out(most_available(), front_.depth() + parent)) complete = false;
        const int line = settings_.sweep ? first_line(state) : kNone;
        for (const WorkplaceType &workplace : problem_.workplace_types) {
            if (line != kNone && !workplace.serves(line)) continue;
            Rating base = rating;
            if (settings_.station_sum) base.station_sum += problem_.next_position(state, workplace);
            const Time to_come = line_waste(state, workplace, false);
            loads.start(state, workplace, rating.slack - to_come,
                        rating.slack - problem_.cycle_regret(state));
            base.score =
                rating.value - static_cast<double>(to_come + untouched_cycle_regret(loads, state));
            loads.threshold = front_.next.cutoff - base.score;
            const Work until = loads.work + settings_.effort;
            best_.clear();
            children_.resize(static_cast<std::size_t>(settings_.loads) * problem_.stride);
            for (;;) {
                // A state that may still have a load is not given up before its first.
                const auto found = loads.next(best_.empty() && front_.next.level.size() == 0
                                                  ? until + 16 * settings_.effort + 10000
                                                  : until);
                if (found == Loads<W>::kPaused) complete = false;
                if (found != Loads<W>::kLoad) break;
                consider(loads, state, base, workplace, to_come);
            }
            for (const auto &[child, slot] : best_) {
                work_ += 6;
                if (shared) front_.next.insert_shared(child_at(slot), parent, child);
                else front_.next.insert(child_at(slot), parent, child);
            }
        }
    }

    Loads<W> &loads(Side side) { return loads_[side]; }
    void charge(Work amount) { work_ += amount; }
    Work work() const { return work_ + packing.work() + loads_[0].work + loads_[1].work; }

    StatePacking packing;
    bool complete = true;

private:
    std::size_t most_available() const {
        return 250 + 10 * static_cast<std::size_t>(settings_.width);
    }

    Time line_waste(const Word *state, const WorkplaceType &workplace, bool served) {
        if (settings_.ends == Ends::kBoth || !line_wastes_.any(front_.side())) return 0;
        work_ += 6;
        return line_wastes_.sum(front_.side(), state, workplace, served);
    }

    // The regret of the cycles that no load of this state can touch.
    Time untouched_cycle_regret(const Loads<W> &loads, const Word *state) {
        if (problem_.cycles.empty()) return 0;
        std::vector<Word> beyond(state, state + problem_.net.words);
        for (int at = 0; at < loads.candidates.size(); ++at)
            drop(beyond.data(), loads.candidates.task(at));
        return problem_.cycle_regret(beyond.data());
    }

    // The first unfinished line, or kNone. Split types are listed in line order.
    int first_line(const Word *state) {
        complete = false;
        work_ += problem_.net.tasks / 8;
        const std::vector<Time> &times = problem_.line_times(state);
        for (const WorkplaceType &workplace : problem_.workplace_types)
            for (int line : {workplace.first_line, workplace.second_line})
                if (workplace.first_line != workplace.second_line && times[line] > 0) return line;
        return kNone;
    }

    Word *child_at(int slot) {
        return &children_[static_cast<std::size_t>(slot) * problem_.stride];
    }

    // Keeps the load if it is among the best of its state.
    void consider(Loads<W> &loads, const Word *state, const Rating &base,
                  const WorkplaceType &workplace, Time to_come) {
        const Word *child = loads.child();
        const double value = base.value + loads.value();
        to_come += line_waste(child, workplace, true) + problem_.cycle_regret(child);
        if (line_wastes_.prices && settings_.ends != Ends::kBoth) {
            work_ += 3 * problem_.lines;
            to_come = std::max(to_come, line_wastes_.prices->waste(front_.side(), child));
        }
        Rating rating{value, value - static_cast<double>(to_come), base.slack - loads.waste(),
                      base.station_sum};
        if (to_come > rating.slack) return;
        work_ += 4 + static_cast<Work>(problem_.cycles.size() / 2);
        if (problem_.line_limit) {
            work_ += problem_.net.tasks / 8;
            const Time room = problem_.line_slack(child);
            if (room < 0) return;
            const double cycle = static_cast<double>(problem_.cycle_time) + 1;
            if (settings_.station_sum) {
                const double least =
                    static_cast<double>(rating.station_sum) +
                    problem_.least_station_sum(child, stations_ - front_.depth() - 1);
                if (least > static_cast<double>(settings_.station_sum) - 1 + 1e-6) return;
                rating.score -= least * cycle * problem_.lines / stations_;
            } else {
                // A line that is about to run out of stations is worth some idle time elsewhere.
                rating.score -= cycle * cycle / (cycle + static_cast<double>(room));
            }
        }
        if (front_.next.holds_as_good(child, rating)) return;
        if (!packing.pool.admits_child(state, child, weight_slack_)) return;
        auto better = [](const auto &a, const auto &b) {
            return std::pair(a.first.score, a.second) > std::pair(b.first.score, b.second);
        };
        int slot = static_cast<int>(best_.size());
        if (slot == settings_.loads) {
            if (rating.score <= best_.front().first.score) return;
            std::pop_heap(best_.begin(), best_.end(), better);
            slot = best_.back().second;
            best_.pop_back();
        }
        std::copy_n(child, problem_.stride, child_at(slot));
        best_.emplace_back(rating, slot);
        std::push_heap(best_.begin(), best_.end(), better);
        if (static_cast<int>(best_.size()) == settings_.loads) {
            complete = false;
            loads.threshold = std::max(loads.threshold, best_.front().first.score - base.score);
        }
    }

    const Problem &problem_;
    int stations_;
    const BeamSettings &settings_;
    const LineWastes &line_wastes_;
    BeamFront &front_;
    Loads<W> loads_[2];
    WeightPool::Slack weight_slack_;
    std::vector<std::pair<Rating, int>> best_;  // a heap of one state's children, worst on top
    std::vector<Word> children_;
    Work work_ = 0;
};

}  // namespace albp
