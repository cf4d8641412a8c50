// Breadth-first search over all undominated states, from both ends of the line.
//
// Each end runs on its own and tells the other how much time its stations must waste at least.
// The bin-packing LP of single states supplies weight vectors, which then prune other states.
//
// Threads take short turns at either end, and solve an LP each in between. A level is closed, or
// its successor enlarged, by one thread while no turn runs at that end.

#include <cmath>
#include <numeric>

#include "crew.hpp"
#include "proof_expander.hpp"
#include "search.hpp"

namespace albp {
namespace {

constexpr Work kTurn = 2000, kSharedTurn = 8000, kLpTurn = 10000;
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
          priority_(longest_first(problem_.net)),
          weights_(problem_),
          ends_{{problem_, kFront}, {problem_, kBack}},
          workers_(1) {
        lps_wanted_ = worker_of(0).packing.lp_affordable();
        const Time slack = stations * problem_.cycle_time - problem_.times.total;
        if (!problem_.possible || slack < 0 || stations == 0) outcome_ = Outcome::kExhausted;
    }

    Outcome run(Work amount) override {
        threads_ = std::max(threads, 1);
        if (workers_.size() < static_cast<std::size_t>(threads_)) workers_.resize(threads_);
        for (End &end : ends_) end.lanes.resize(workers_.size());
        const Work until = work_ + amount;
        bool out_of_memory = false;
        crew_.run(threads_, [&](int thread) {
            if (outcome_ != Outcome::kRunning || work_ >= until) return Crew::kEnded;
            out_of_memory = bytes() > memory_limit;
            return out_of_memory ? Crew::kEnded : step(thread);
        });
        return out_of_memory && outcome_ == Outcome::kRunning ? Outcome::kOutOfMemory : outcome_;
    }

    void add_weights(const Weights &weights) override {
        StatePacking &packing = worker_of(0).packing;
        work_ -= packing.work();
        packing.add_weights(weights);
        work_ += packing.work();
    }

    void add_bound(const Weights &weights, Weight heaviest) override {
        weights_.add(weights, heaviest);
    }

    Work work() const override { return work_; }
    std::size_t bytes() const override { return ends_[kFront].bytes + ends_[kBack].bytes; }

    std::vector<Weights> used_weights() const override {
        std::vector<Weights> used;
        for (int k = 0; k < weights_.size(); ++k)
            if (std::ranges::any_of(workers_, [&](const auto &worker) {
                    return worker && worker->packing.pool.used(k);
                }))
                used.push_back(weights_[k].weights);
        return used;
    }

    std::string replay() const override { return replay_; }

    const Level &frontier(Side side) const override { return ends_[side].frontier.levels.back(); }
    int depth(Side side) const override { return ends_[side].depth(); }

    std::vector<Station> stations_to(Side side, std::uint32_t index) const override {
        Loads<W> loads(problem_, side, priority_);
        const Level &last = frontier(side);
        return trace_back(problem_, loads, ends_[side].frontier, depth(side) - 1,
                          last.parent(index), last.state(index));
    }

private:
    using Expander = ProofExpander<W>;

    struct Lane {
        std::unique_ptr<Expander> expander;
        bool busy = false;

        bool paused() const { return expander && !busy && expander->has_states(); }
    };

    struct End {
        End(const Problem &problem, Side side) : frontier(problem, side) { measure(); }

        int depth() const { return static_cast<int>(least_waste.size()) - 1; }

        void measure() {
            const Level &next = frontier.next;
            states = std::size_t{frontier.levels.back().size()} + next.size();
            bytes = frontier.levels.bytes() + next.bytes() + next.bytes_to_grow(next.size() / 16);
        }

        Frontier frontier;
        std::vector<Lane> lanes;           // one per thread
        int turns = 0;                     // that are running
        bool reserved = false;             // for the one thread that may touch the frontier
        std::vector<Time> least_waste{0};  // per level
        Time next_least_waste = Expander::kNoChild;
        std::size_t last_gain = 0;  // the length of the replay when the waste last rose
        std::size_t states = 0, bytes = 0;
        Work spent = 0;
    };

    struct alignas(64) Worker {
        Worker(const Problem &problem, WeightList &weights) : packing(problem, weights) {}

        bool lp_is_due(double share) const {
            return lp_cost + static_cast<double>(packing.lp_work() - lp_work_booked) / share <=
                   static_cast<double>(search_work);
        }

        StatePacking packing;
        Work search_work = 0, lp_work_booked = 0;
        double lp_cost = 20000;
    };

    // Each thread allocates its own scratch space, which keeps it off the others' cache lines.
    Worker &worker_of(int thread) {
        if (!workers_[thread]) workers_[thread] = std::make_unique<Worker>(problem_, weights_);
        return *workers_[thread];
    }

    Crew::Step step(int thread) {
        Worker &worker = worker_of(thread);
        End *end = pick_end();
        if (worker.packing.lp_running() && (!end || worker.lp_is_due(lp_share()))) run_lp(worker);
        else if (!end) return Crew::kBlocked;
        else if (lacks_room(*end)) make_room(*end);
        else take_turn(worker, *end, pick_lane(*end, thread));
        return Crew::kWorked;
    }

    template <class Task>
    void unlocked(Task task) {
        if (crew_.has_blocked() && pick_end()) crew_.wake();
        crew_.unlocked(task);
    }

    template <class Task>
    void reserve(End &end, Task task) {
        end.reserved = true;
        unlocked([&] { task(end.frontier); });
        end.reserved = false;
        end.measure();
    }

    std::size_t room() const { return threads_ * Level::kSharedBatch; }
    bool lacks_room(const End &end) const {
        return threads_ > 1 && !end.frontier.next.has_room(room());
    }

    // Some room to spare saves the threads from stopping for each doubling of a small level.
    void make_room(End &end) {
        reserve(end, [&](Frontier &at) {
            at.next.reserve(room() + std::min(at.levels.back().size(), 4096u));
        });
    }

    static bool has_unclaimed(const End &end) {
        return end.frontier.claimed < end.frontier.levels.back().size();
    }
    static bool has_states(const End &end) {
        return has_unclaimed(end) || std::ranges::any_of(end.lanes, &Lane::paused);
    }
    bool has_work(const End &end) const {
        return !end.reserved && (end.turns == 0 || (has_states(end) && !lacks_room(end)));
    }

    // The end with fewer states ahead gets more of the work. While it has none to give, the other
    // may get ahead of its share, but not so far as to fill the memory.
    End *pick_end() {
        auto burden = [](const End &end) {
            return static_cast<double>(end.spent + 1) *
                   std::sqrt(static_cast<double>(end.states + 10)) / (1 + end.depth());
        };
        const int side = burden(ends_[kBack]) < burden(ends_[kFront]);
        End &first = ends_[side], &second = ends_[1 - side];
        if (has_work(first)) return &first;
        return burden(second) < 4 * burden(first) && has_work(second) ? &second : nullptr;
    }

    // A thread keeps to its own lane, and at the end of a level finishes what others have left.
    Lane &pick_lane(End &end, int thread) {
        Lane &own = end.lanes[thread];
        if (!own.expander)
            own.expander = std::make_unique<Expander>(problem_, stations_, line_wastes,
                                                      end.frontier, priority_);
        if (own.paused() || (!own.busy && has_unclaimed(end))) return own;
        const auto left = std::ranges::find_if(end.lanes, &Lane::paused);
        return left == end.lanes.end() ? own : *left;
    }

    // The LPs of single states get a share of the work, which grows with their recent success.
    double lp_share() const { return 0.05 + 20 * lp_success_ * lp_success_; }

    void run_lp(Worker &worker) {
        StatePacking &packing = worker.packing;
        const Work before = packing.work();
        bool refuted = false;
        Work solved_at = 0;
        unlocked([&] {
            if (!packing.run_lp(kLpTurn)) return;
            std::optional<Weights> weights = packing.refuting_weights();
            solved_at = packing.lp_work();
            refuted = packing.finish_lp(std::move(weights));
        });
        work_ += packing.work() - before;
        if (packing.lp_running()) return;
        lp_success_ += 0.1 * (refuted - lp_success_);
        worker.lp_cost += static_cast<double>(solved_at - worker.lp_work_booked) / lp_share();
        worker.lp_work_booked = solved_at;
        if (refuted) lps_wanted_ = weights_.size() < kMostVectors;
    }

    // What the stations at the other end waste at least, once this end has filled `depth`. It comes
    // from closed levels, whose letters stand before this level's in the replay.
    Time other_end_waste(const End &end, int depth) const {
        const End &other = ends_[1 - end.frontier.side];
        return other.least_waste[std::clamp(stations_ - depth, 0, other.depth())];
    }

    void take_turn(Worker &worker, End &end, Lane &lane) {
        Expander &expander = *lane.expander;
        const int depth = end.depth();
        const Turn turn{worker.packing,
                        threads_,
                        depth,
                        threads_ > 1 ? kSharedTurn : kTurn,
                        other_end_waste(end, depth),
                        other_end_waste(end, depth + 1)};
        const double share = lp_share();
        const bool wants_lp = lps_wanted_ && depth > 0 && worker.lp_is_due(share);
        const auto starts_lp = [&](const Word *state) {
            if (!wants_lp || worker.packing.lp_running()) return false;
            worker.packing.start_lp(state, end.frontier.side, stations_ - depth);
            return worker.lp_is_due(share);
        };
        const Work before = expander.work() + worker.packing.work();
        auto stop = Expander::kPaused;
        std::vector<Station> found;
        lane.busy = true;
        ++end.turns;
        unlocked([&] {
            stop = expander.advance(turn, starts_lp);
            if (stop == Expander::kSolved) found = expander.trace(depth);
        });
        --end.turns;
        lane.busy = false;
        const Work spent = expander.work() + worker.packing.work() - before;
        work_ += spent;
        end.spent += spent;
        worker.search_work += spent;
        end.next_least_waste = std::min(end.next_least_waste, expander.take_least_waste());
        end.measure();
        if (outcome_ != Outcome::kRunning) return;
        if (stop == Expander::kSolved) {
            solution = std::move(found);
            outcome_ = Outcome::kSolved;
        } else if (stop == Expander::kNoMoreStates && end.turns == 0 && !has_states(end)) {
            close_level(end);
        }
    }

    void close_level(End &end) {
        const Side side = end.frontier.side;
        replay_ += "FB"[side];
        if (end.next_least_waste > end.least_waste.back()) end.last_gain = replay_.size();
        if (end.frontier.next.size() == 0) {
            // The other end's levels matter only up to the last one that raised its waste.
            const auto from =
                replay_.begin() + static_cast<std::ptrdiff_t>(ends_[1 - side].last_gain);
            replay_.erase(std::remove(from, replay_.end(), "FB"[1 - side]), replay_.end());
            outcome_ = Outcome::kExhausted;
            return;
        }
        // A solution may leave this station empty, which wastes less than a load with a regret
        // above the cycle time.
        end.least_waste.push_back(
            std::min(end.next_least_waste, end.least_waste.back() + problem_.cycle_time));
        end.next_least_waste = Expander::kNoChild;
        reserve(end, [&](Frontier &at) {
            at.next.seal();
            at.levels.push(std::exchange(at.next, Level(problem_.stride)));
            at.claimed = 0;
        });
    }

    std::shared_ptr<const Problem> owner_;
    const Problem &problem_;
    int stations_;
    std::vector<int> priority_;
    WeightList weights_;
    End ends_[2];
    std::vector<std::unique_ptr<Worker>> workers_;

    Crew crew_;
    int threads_ = 1;  // of this slice
    Outcome outcome_ = Outcome::kRunning;
    std::string replay_;
    Work work_ = 0;
    bool lps_wanted_ = false;
    double lp_success_ = 0.1;
};

}  // namespace

std::unique_ptr<ProofSearch> make_proof_search(std::shared_ptr<const Problem> problem,
                                               int stations) {
    return with_words(problem->net.words, [&]<int W>() -> std::unique_ptr<ProofSearch> {
        return std::make_unique<TwoSidedSearch<W>>(problem, stations);
    });
}

}  // namespace albp
