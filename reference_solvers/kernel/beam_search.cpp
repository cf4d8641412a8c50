// Station by station, keeping only the states that have placed the most value.

#include <deque>
#include <numeric>

#include "loads.hpp"
#include "packing_lp.hpp"
#include "search.hpp"
#include "weight_pool.hpp"

namespace albp {
namespace {

constexpr double kLowest = -std::numeric_limits<double>::infinity();
constexpr Work kLongestLp = 200'000;
constexpr int kMostVectors = 512;

template <int W>
class Beam final : public BeamSearch {
public:
    Beam(std::shared_ptr<const Problem> problem, int stations, BeamSettings settings)
        : owner_(std::move(problem)),
          problem_(*owner_),
          stations_(stations),
          settings_(std::move(settings)),
          pool_(problem_),
          knapsack_(problem_),
          next_(problem_.stride) {
        for (Side side : {kFront, kBack})
            loads_.emplace_back(problem_, side, guide(side), &guides_[side]);
        const Time slack = stations * problem_.cycle_time - problem_.times.total;
        levels_.emplace_back(problem_.stride).insert(problem_.start.data(), 0);
        ratings_.push_back({0, 0, slack, 0});
        if (!problem_.possible || slack < 0 || stations == 0) outcome_ = Outcome::kExhausted;
        work_ = 20 * problem_.net.items;
        pick_side();
    }

    Outcome run(Work amount) override {
        const Work until = work() + amount;
        while (outcome_ == Outcome::kRunning && work() < until) {
            if (cursor_ < levels_.back().size()) expand(cursor_++);
            else close_level();
        }
        return outcome_;
    }

    void add_weights(const Weights &weights) override {
        pool_.add(weights, knapsack_.heaviest(weights));
    }

    void add_bound(const Weights &weights, Weight heaviest) override {
        pool_.add(weights, heaviest);
    }

    Work work() const override {
        return work_ + pool_.work + knapsack_.work + lp_work() + loads_[0].work + loads_[1].work;
    }

    std::size_t bytes() const override { return stored_bytes_ + 2 * next_.bytes(); }

private:
    // `value` sums the loads' values, and `score` is what ranks the state.
    struct Rating {
        double value, score;
        Time slack, station_sum;
    };

    // Sets the values for one side and returns its tasks by falling value.
    std::vector<int> guide(Side side) {
        const Network &net = problem_.net;
        std::vector<double> &value = guides_[side].value = settings_.values;
        const std::vector<Time> &tail = net.from[side].tail;
        const double longest = static_cast<double>(*std::max_element(tail.begin(), tail.end()) + 1);
        for (int task = 0; task < net.tasks; ++task)
            value[task] += settings_.tail_bonus * static_cast<double>(net.time[task]) *
                           static_cast<double>(tail[task]) / longest;
        guides_[side].regret = problem_.costs(value).regret;
        std::vector<int> tasks(net.tasks);
        std::iota(tasks.begin(), tasks.end(), 0);
        std::stable_sort(tasks.begin(), tasks.end(),
                         [&](int a, int b) { return value[a] > value[b]; });
        return tasks;
    }

    // With both ends, the one with fewer candidates goes next, so the beam drops fewer loads.
    void pick_side() {
        Side side = settings_.ends == Ends::kBack ? kBack : kFront;
        const bool both = settings_.ends == Ends::kBoth && !problem_.line_limit;
        if (both && depth_ % (1 + problem_.net.tasks / 320) != 0) {
            side = sides_.back();  // in a large network one station changes little
        } else if (both) {
            int choice[2] = {0, 0};
            for (Side end : {kFront, kBack}) {
                Candidates<W> &candidates = loads_[end].candidates;
                for (std::uint32_t at = 0; at < std::min(levels_.back().size(), 4u); ++at) {
                    const Word *state = levels_.back().state(at);
                    work_ += candidates.look_at(state);
                    for (const WorkplaceType &workplace : problem_.workplace_types) {
                        work_ += candidates.list(state, state, workplace);
                        choice[end] += candidates.size();
                    }
                }
            }
            side = choice[kBack] < choice[kFront] ? kBack : kFront;
        }
        sides_.push_back(side);
    }

    void expand(std::uint32_t parent) {
        Loads<W> &loads = loads_[sides_.back()];
        const Word *state = levels_.back().state(parent);
        const Rating rating = ratings_[parent];
        if (!pool_.admits(state, stations_ - depth_, weight_slack_)) return;
        if (lp_is_due() && lp_rules_out(state)) return;
        work_ += loads.candidates.look_at(state);
        if (loads.candidates.thin_out(most_available(), depth_ + parent)) complete = false;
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
            loads.threshold = cutoff_ - base.score;
            const Work until = loads.work + settings_.effort;
            best_.clear();
            children_.resize(static_cast<std::size_t>(settings_.loads) * problem_.stride);
            for (;;) {
                // A state that may still have a load is not given up before its first.
                const auto found = loads.next(best_.empty() && next_.size() == 0
                                                  ? until + 16 * settings_.effort + 10000
                                                  : until);
                if (found == Loads<W>::kPaused) complete = false;
                if (found != Loads<W>::kLoad) break;
                consider(loads, state, base, workplace, to_come);
            }
            for (const auto &[child, slot] : best_) keep(child_at(slot), parent, child);
        }
        if (next_.size() >= 2 * static_cast<std::uint32_t>(settings_.width) + 8) narrow();
    }

    Work lp_work() const { return lp_ ? lp_->work() : 0; }

    bool lp_is_due() const {
        return depth_ > 0 && pool_.size() < kMostVectors &&
               static_cast<double>(lp_work()) < lp_share * static_cast<double>(work() - lp_work());
    }

    // If the state's tasks do not pack into its stations, the LP's weights join the pool, where
    // they keep the beam clear of states with the same flaw.
    bool lp_rules_out(const Word *state) {
        if (!lp_) lp_.emplace(problem_);
        const int stations = stations_ - depth_;
        lp_->start(state, stations + 1e-3);
        std::optional<Weights> weights = lp_->refuting_weights(stations);
        if (!weights) {
            lp_->run(kLongestLp);
            weights = lp_->refuting_weights(stations);
        }
        if (!weights) return false;
        lp_->extend(*weights, sides_.back());
        add_weights(*weights);
        return true;
    }

    std::size_t most_available() const {
        return 250 + 10 * static_cast<std::size_t>(settings_.width);
    }

    Time line_waste(const Word *state, const WorkplaceType &workplace, bool served) {
        if (settings_.ends == Ends::kBoth || !line_wastes.any(sides_.back())) return 0;
        work_ += 6;
        return line_wastes.sum(sides_.back(), state, workplace, served);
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
                const double least = static_cast<double>(rating.station_sum) +
                                     problem_.least_station_sum(child, stations_ - depth_ - 1);
                if (least > static_cast<double>(settings_.station_sum) - 1 + 1e-6) return;
                rating.score -= least * cycle * problem_.lines / stations_;
            } else {
                // A line that is about to run out of stations is worth some idle time elsewhere.
                rating.score -= cycle * cycle / (cycle + static_cast<double>(room));
            }
        }
        if (const std::uint32_t known = next_.find(child);
            known != Level::kAbsent && next_ratings_[known].station_sum <= rating.station_sum)
            return;
        if (!pool_.admits_child(state, child, weight_slack_)) return;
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

    void keep(const Word *child, std::uint32_t parent, const Rating &rating) {
        work_ += 6;
        if (next_.insert(child, parent)) return next_ratings_.push_back(rating);
        const std::uint32_t known = next_.find(child);
        if (rating.station_sum >= next_ratings_[known].station_sum) return;
        next_ratings_[known] = rating;
        next_.set_parent(known, parent);
    }

    // Sorts the next level, best first, and cuts it to the width.
    void narrow() {
        std::vector<std::pair<double, std::uint32_t>> order(next_.size());
        for (std::uint32_t at = 0; at < next_.size(); ++at)
            order[at] = {-next_ratings_[at].score, at};
        std::sort(order.begin(), order.end());
        work_ += 12 * static_cast<Work>(order.size());
        Level kept(problem_.stride);
        std::vector<Rating> ratings;
        for (const auto &[score, at] : order) {
            if (static_cast<int>(kept.size()) == settings_.width) {
                complete = false;
                cutoff_ = ratings.back().score;
                break;
            }
            kept.insert(next_.state(at), next_.parent(at));
            ratings.push_back(next_ratings_[at]);
        }
        next_ = std::move(kept);
        next_ratings_ = std::move(ratings);
    }

    void close_level() {
        const Sets<W> sets(problem_.net.words);
        std::uint32_t finished = Level::kAbsent;
        for (std::uint32_t at = 0; at < next_.size(); ++at)
            if (sets.empty(next_.state(at)) &&
                (finished == Level::kAbsent ||
                 next_ratings_[at].station_sum < next_ratings_[finished].station_sum))
                finished = at;
        if (finished != Level::kAbsent) return trace(finished);
        narrow();
        if (++depth_ == stations_ || next_.size() == 0) {
            outcome_ = Outcome::kExhausted;
            return;
        }
        next_.retire();
        stored_bytes_ += next_.bytes();
        levels_.push_back(std::exchange(next_, Level(problem_.stride)));
        ratings_ = std::exchange(next_ratings_, {});
        cursor_ = 0;
        cutoff_ = kLowest;
        pick_side();
    }

    void trace(std::uint32_t finished) {
        std::deque<Station> line;
        const Word *after = next_.state(finished);
        std::uint32_t index = next_.parent(finished);
        for (int at = depth_; at >= 0; --at) {
            const Word *state = levels_[at].state(index);
            Station station = station_between(problem_, loads_[sides_[at]], state, after);
            if (sides_[at] == kFront) line.push_front(std::move(station));
            else line.push_back(std::move(station));
            after = state;
            index = levels_[at].parent(index);
        }
        solution.assign(line.begin(), line.end());
        outcome_ = Outcome::kSolved;
    }

    std::shared_ptr<const Problem> owner_;
    const Problem &problem_;
    int stations_;
    BeamSettings settings_;
    Guide guides_[2];
    std::deque<Loads<W>> loads_;
    WeightPool pool_;
    WeightPool::Slack weight_slack_;
    Knapsack knapsack_;
    std::optional<PackingLp> lp_;

    std::deque<Level> levels_;
    std::vector<Side> sides_;  // per level, the end from which it is expanded
    Level next_;
    std::vector<Rating> ratings_, next_ratings_;
    int depth_ = 0;  // stations filled
    std::uint32_t cursor_ = 0;
    double cutoff_ = kLowest;
    std::vector<std::pair<Rating, int>> best_;  // a heap of one state's children, worst on top
    std::vector<Word> children_;

    Outcome outcome_ = Outcome::kRunning;
    std::size_t stored_bytes_ = 0;
    Work work_ = 0;
};

}  // namespace

std::unique_ptr<BeamSearch> make_beam_search(std::shared_ptr<const Problem> problem, int stations,
                                             BeamSettings settings) {
    return with_words(problem->net.words, [&]<int W>() -> std::unique_ptr<BeamSearch> {
        return std::make_unique<Beam<W>>(problem, stations, std::move(settings));
    });
}

}  // namespace albp
