// Breadth-first search over all undominated states, from both ends of the line.
//
// Each end runs on its own and tells the other how much time its stations must waste at least.
// The bin-packing LP of single states supplies weight vectors, which then prune other states.

#include <cmath>
#include <deque>
#include <numeric>

#include "loads.hpp"
#include "packing_lp.hpp"
#include "search.hpp"
#include "state_dominance.hpp"
#include "weight_pool.hpp"

namespace albp {
namespace {

constexpr Work kTurn = 2000;
constexpr int kMostVectors = 1024;

std::vector<int> longest_first(const Network &net) {
    std::vector<int> tasks(net.tasks);
    std::iota(tasks.begin(), tasks.end(), 0);
    std::stable_sort(tasks.begin(), tasks.end(),
                     [&](int a, int b) { return net.time[a] > net.time[b]; });
    return tasks;
}

template <int W>
class TwoSidedSearch final : public ProofSearch {
public:
    TwoSidedSearch(std::shared_ptr<const Problem> problem, int stations)
        : owner_(std::move(problem)),
          problem_(*owner_),
          stations_(stations),
          slack_(stations * problem_.cycle_time - problem_.times.total),
          pool_(problem_),
          knapsack_(problem_),
          lp_(problem_),
          lps_wanted_(lp_.affordable()),
          probe_(problem_.stride) {
        const std::vector<int> priority = longest_first(problem_.net);
        for (Side side : {kFront, kBack}) ends_.emplace_back(problem_, side, priority);
        if (!problem_.possible || slack_ < 0 || stations == 0) outcome_ = Outcome::kExhausted;
    }

    Outcome run(Work amount) override {
        const Work until = work() + amount;
        while (outcome_ == Outcome::kRunning && work() < until) {
            if (bytes() > memory_limit) return Outcome::kOutOfMemory;
            const Work before = work();
            if (lp_running_ && lp_is_due()) {
                if (lp_.run(kTurn * 5)) finish_lp();
                continue;
            }
            End &end = pick_end();
            advance(end, before + kTurn);
            end.spent += work() - before;
            search_work_ += work() - before;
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
        return work_ + pool_.work + knapsack_.work + lp_.work() + ends_[0].loads.work +
               ends_[1].loads.work;
    }

    // A growing level briefly holds its old and its new storage.
    std::size_t bytes() const override {
        std::size_t sum = retired_bytes_;
        for (const End &end : ends_) sum += end.levels.back().bytes() + 2 * end.next.bytes();
        return sum;
    }

    std::vector<Weights> used_weights() const override { return pool_.used(); }
    std::string replay() const override { return replay_; }

private:
    struct End {
        End(const Problem &problem, Side side_, const std::vector<int> &priority)
            : side(side_), loads(problem, side, priority), next(problem.stride) {
            levels.emplace_back(problem.stride).insert(problem.start.data(), 0);
        }

        Side side;
        Loads<W> loads;
        std::deque<Level> levels;
        Level next;
        std::vector<Time> least_waste{0};  // per level
        Time next_least_waste = std::numeric_limits<Time>::max();
        std::uint32_t cursor = 0;   // the state being expanded
        std::size_t next_type = 0;  // the next workplace type for it
        bool expanding = false;
        Time waste = 0, slack = 0, unused = 0, type_slack = 0;
        WeightPool::Slack weight_slack;
        std::vector<Word> waiting;
        int pool_credit = 2000;
        unsigned pool_turn = 0;
        Work spent = 0;

        int depth() const { return static_cast<int>(levels.size()) - 1; }
        const Word *state() const { return levels.back().state(cursor); }
    };

    // The end with fewer states ahead gets more of the work.
    End &pick_end() {
        auto burden = [](const End &end) {
            return static_cast<double>(end.spent + 1) *
                   std::sqrt(static_cast<double>(end.levels.back().size() + end.next.size() + 10)) /
                   (1 + end.depth());
        };
        return ends_[burden(ends_[kBack]) < burden(ends_[kFront])];
    }

    // The LPs of single states get a share of the work, which grows with their recent success.
    bool lp_is_due() const {
        return lp_cost_ + static_cast<double>(lp_.work() - lp_work_booked_) / lp_share() <=
               static_cast<double>(search_work_);
    }
    double lp_share() const { return 0.05 + 20 * lp_success_ * lp_success_; }

    void start_lp(const End &end) {
        lp_side_ = end.side;
        lp_stations_ = stations_ - end.depth();
        lp_.start(end.state(), lp_stations_ + 1e-3);
        lp_running_ = true;
    }

    // Adds the LP's weights to the pool if they rule its state out.
    void finish_lp() {
        std::optional<Weights> weights = lp_.refuting_weights(lp_stations_);
        lp_success_ += 0.1 * (weights.has_value() - lp_success_);
        lp_running_ = false;
        lp_cost_ += static_cast<double>(lp_.work() - lp_work_booked_) / lp_share();
        lp_work_booked_ = lp_.work();
        if (!weights) return;
        lp_.extend(*weights, lp_side_);
        add_weights(*weights);
        lps_wanted_ = pool_.size() < kMostVectors;
    }

    Time least_time(const Word *state) const {
        Time time = 0;
        problem_.terms(
            state, [&](int item) { time += problem_.net.time[item]; },
            [&](int choice) { time += problem_.times.least[choice]; });
        return time;
    }

    // What the stations at the other end waste at least, once this end has filled `depth`.
    Time other_end_waste(const End &end, int depth) const {
        const End &other = ends_[1 - end.side];
        return other.least_waste[std::clamp(stations_ - depth, 0, other.depth())];
    }

    // The regret of choices that this end has made and not finished, which the other end may count.
    Time shared_regret(Side side, const Word *state) const {
        const Network &net = problem_.net;
        const Sets<W> sets(net.words);
        Time regret = 0;
        for (const std::vector<int> &alternatives : net.alternatives_of) {
            int alive = 0, last = kNone;
            for (int a : alternatives)
                if (sets.meet(net.members[a], state)) ++alive, last = a;
            if (alive == 1) regret += problem_.times.regret[last];
        }
        for (int own = net.tasks; side == kBack && own < net.items; ++own)
            if (has(state, net.partner_of(own)) && !has(state, net.task_of(own)))
                regret += problem_.times.regret[net.alternative_of[own]];
        return regret;
    }

    // Readies the state at the cursor, and returns whether it needs expanding.
    bool open(End &end) {
        const Word *state = end.state();
        const int depth = end.depth();
        work_ += 5 + problem_.net.items / 10;
        end.waste = depth * problem_.cycle_time - problem_.times.total + least_time(state);
        end.slack = slack_ - end.waste;
        const Time shared = other_end_waste(end, depth) > 0 ? shared_regret(end.side, state) : 0;
        end.unused = end.slack - std::max(other_end_waste(end, depth + 1) - shared,
                                          problem_.cycle_regret(state));
        if (depth == stations_ || other_end_waste(end, depth) - shared > end.slack) return false;
        if (!pool_.admits(state, stations_ - depth, end.weight_slack)) return false;
        work_ += end.loads.candidates.look_at(state);
        if (is_dominated<W>(problem_, end.side, end.levels.back(), state,
                            end.loads.candidates.available(), probe_.data(), work_))
            return false;
        if (lps_wanted_ && !lp_running_ && depth > 0 && lp_is_due()) start_lp(end);
        return true;
    }

    void start_next_type(End &end) {
        const WorkplaceType &workplace = problem_.workplace_types[end.next_type++];
        end.type_slack = end.slack - line_wastes.sum(end.side, end.state(), workplace, false);
        end.loads.start(end.state(), workplace, end.type_slack, end.unused);
    }

    void advance(End &end, Work until) {
        const Sets<W> sets(problem_.net.words);
        while (work() < until) {
            if (!end.expanding) {
                if (end.cursor == end.levels.back().size()) return close_level(end);
                if (!open(end)) {
                    ++end.cursor;
                    continue;
                }
                end.expanding = true;
                end.next_type = 0;
                start_next_type(end);
                if (lp_running_ && lp_is_due()) return;
            }
            const auto found = end.loads.next(end.loads.work + kTurn);
            if (found == Loads<W>::kLoad) {
                if (sets.empty(end.loads.child())) return trace(end);
                keep(end);
            } else if (found == Loads<W>::kNoMore) {
                if (end.next_type < problem_.workplace_types.size()) {
                    start_next_type(end);
                } else {
                    store(end);
                    end.expanding = false;
                    ++end.cursor;
                }
            }
        }
    }

    void keep(End &end) {
        const Word *child = end.loads.child();
        if (problem_.line_limit) {
            work_ += problem_.net.tasks / 8;
            if (problem_.line_slack(child) < 0) return;
        }
        work_ += static_cast<Work>(problem_.cycles.size() / 2);
        if (end.loads.waste() + problem_.cycle_regret(child) > end.slack) return;
        if (line_wastes.any(end.side)) {
            work_ += 6;
            const WorkplaceType &workplace = problem_.workplace_types[end.next_type - 1];
            if (end.loads.waste() + line_wastes.sum(end.side, child, workplace, true) >
                end.type_slack)
                return;
        }
        // Weights that seldom prune wait until the child is expanded, which is once, not per
        // parent.
        if (end.pool_credit > 0 || ++end.pool_turn % 16 == 0) {
            const bool admitted = pool_.admits_child(end.state(), child, end.weight_slack);
            end.pool_credit = std::clamp(end.pool_credit + (admitted ? -1 : 20), 0, 2000);
            if (!admitted) return;
        }
        work_ += 4;
        const Time waste = end.waste + end.loads.waste();
        // Only a state that has wasted a whole station can have been reached with one fewer.
        if (waste >= problem_.cycle_time && end.levels.back().contains(child)) return;
        end.next.expect(child);
        end.waiting.insert(end.waiting.end(), child, child + problem_.stride);
        if (end.waiting.size() >= 16u * problem_.stride) store(end);
        end.next_least_waste = std::min(end.next_least_waste, waste);
    }

    // Children are stored in batches, so that the waits for memory overlap.
    void store(End &end) {
        for (std::size_t at = 0; at < end.waiting.size(); at += problem_.stride)
            end.next.insert(&end.waiting[at], end.cursor);
        end.waiting.clear();
    }

    void close_level(End &end) {
        replay_ += "FB"[end.side];
        if (end.next_least_waste > end.least_waste.back()) last_gain_[end.side] = replay_.size();
        if (end.next.size() == 0) {
            // The other end's levels matter only up to the last one that raised its waste.
            const auto from =
                replay_.begin() + static_cast<std::ptrdiff_t>(last_gain_[1 - end.side]);
            replay_.erase(std::remove(from, replay_.end(), "FB"[1 - end.side]), replay_.end());
            outcome_ = Outcome::kExhausted;
            return;
        }
        end.levels.back().retire();
        retired_bytes_ += end.levels.back().bytes();
        end.next.seal();
        end.levels.push_back(std::exchange(end.next, Level(problem_.stride)));
        // A solution may leave this station empty, which wastes less than a load with a regret
        // above the cycle time.
        end.least_waste.push_back(
            std::min(end.next_least_waste, end.least_waste.back() + problem_.cycle_time));
        end.next_least_waste = std::numeric_limits<Time>::max();
        end.cursor = 0;
    }

    void trace(End &end) {
        const std::vector<Word> last(end.loads.child(), end.loads.child() + problem_.stride);
        const Word *after = last.data();
        std::uint32_t index = end.cursor;
        for (auto level = end.levels.rbegin(); level != end.levels.rend(); ++level) {
            solution.push_back(station_between(problem_, end.loads, level->state(index), after));
            after = level->state(index);
            index = level->parent(index);
        }
        if (end.side == kFront) std::reverse(solution.begin(), solution.end());
        outcome_ = Outcome::kSolved;
    }

    std::shared_ptr<const Problem> owner_;
    const Problem &problem_;
    int stations_;
    Time slack_;
    WeightPool pool_;
    Knapsack knapsack_;
    std::deque<End> ends_;
    Outcome outcome_ = Outcome::kRunning;
    std::string replay_;
    std::size_t last_gain_[2] = {0, 0}, retired_bytes_ = 0;
    Work work_ = 0, search_work_ = 0, lp_work_booked_ = 0;

    PackingLp lp_;
    bool lps_wanted_, lp_running_ = false;
    double lp_success_ = 0.1, lp_cost_ = 20000;
    Side lp_side_ = kFront;
    int lp_stations_ = 0;
    std::vector<Word> probe_;
};

}  // namespace

std::unique_ptr<ProofSearch> make_proof_search(std::shared_ptr<const Problem> problem,
                                               int stations) {
    return with_words(problem->net.words, [&]<int W>() -> std::unique_ptr<ProofSearch> {
        return std::make_unique<TwoSidedSearch<W>>(problem, stations);
    });
}

}  // namespace albp
