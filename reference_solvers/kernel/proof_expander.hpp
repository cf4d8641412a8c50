// The pruning rules of the proof search: from the states of one level to those of the next.
#pragma once

#include <atomic>
#include <limits>

#include "line_waste.hpp"
#include "loads.hpp"
#include "state_dominance.hpp"
#include "state_packing.hpp"

namespace albp {

// What the expanders of one end of the line share.
struct Frontier {
    Frontier(const Problem &problem, Side side_)
        : side(side_), levels(problem.start.data(), problem.stride), next(problem.stride) {}

    Side side;
    Levels levels;
    Level next;
    alignas(64) std::atomic<std::uint32_t> claimed{0};  // states of the last level
};

// The stations that lead to a level's state and on to `after`, from the front of the line.
template <int W>
std::vector<Station> trace_back(const Problem &problem, Loads<W> &loads, const Frontier &frontier,
                                int depth, std::uint32_t index, const Word *after) {
    std::vector<Station> stations;
    for (; depth >= 0; --depth) {
        const Level &level = frontier.levels[depth];
        stations.push_back(station_between(problem, loads, level.state(index), after));
        after = level.state(index);
        index = level.parent(index);
    }
    if (frontier.side == kFront) std::reverse(stations.begin(), stations.end());
    return stations;
}

// A stretch of work on one level, during which the level stays and `next` does not move.
struct Turn {
    StatePacking &packing;  // of the thread whose turn it is
    int threads, depth;
    Work amount;
    // What the stations at the other end waste at least, before and after this end's next load.
    Time other_waste, other_waste_after;
};

// Expands a run of states at a time. It can pause at any load, and go on in another thread's turn.
template <int W>
class alignas(64) ProofExpander {
public:
    enum Stop { kPaused, kNoMoreStates, kSolved };

    ProofExpander(const Problem &problem, int stations, const LineWastes &line_wastes,
                  Frontier &frontier, const std::vector<int> &priority)
        : problem_(problem),
          stations_(stations),
          line_wastes_(line_wastes),
          side_(frontier.side),
          frontier_(frontier),
          loads_(problem, side_, priority),
          dominance_(problem, side_) {}

    // `pauses_at` sees each state that is to be expanded, and may end the turn.
    template <class PausesAt>
    Stop advance(const Turn &turn, PausesAt pauses_at) {
        turn.packing.pool.catch_up();
        const Stop stop = expand(turn, pauses_at);
        store(turn);
        return stop;
    }

    // The solution that `advance` has found, from the front of the line.
    std::vector<Station> trace(int depth) {
        const std::vector<Word> last(loads_.child(), loads_.child() + problem_.stride);
        return trace_back(problem_, loads_, frontier_, depth, cursor_, last.data());
    }

    bool has_states() const { return cursor_ < run_end_; }
    Work work() const { return work_ + loads_.work + dominance_.work; }

    // The least waste of the children that it has kept since the last call.
    Time take_least_waste() { return std::exchange(least_waste_, kNoChild); }

    static constexpr Time kNoChild = std::numeric_limits<Time>::max();

private:
    static constexpr Work kLongestWalk = 2000;

    const Level &level() const { return frontier_.levels.back(); }

    // Runs get shorter towards the end of a level, so that the threads finish it together.
    bool claim_states(int threads) {
        std::uint32_t first = frontier_.claimed.load(), count;
        do {
            if (first == level().size()) return false;
            count = std::clamp((level().size() - first) / (8 * threads), 1u, 256u);
        } while (!frontier_.claimed.compare_exchange_weak(first, first + count));
        cursor_ = first;
        run_end_ = first + count;
        return true;
    }

    template <class PausesAt>
    Stop expand(const Turn &turn, PausesAt pauses_at) {
        const Sets<W> sets(problem_.net.words);
        const Work until = work() + turn.packing.work() + turn.amount;
        while (work() + turn.packing.work() < until) {
            if (!expanding_) {
                if (!has_states() && !claim_states(turn.threads)) return kNoMoreStates;
                state_ = level().state(cursor_);
                if (!open(turn)) {
                    ++cursor_;
                    continue;
                }
                expanding_ = true;
                next_type_ = 0;
                start_next_type();
                if (pauses_at(state_)) return kPaused;
            }
            const auto found = loads_.next(loads_.work + kLongestWalk);
            if (found == Loads<W>::kLoad) {
                if (sets.empty(loads_.child())) return kSolved;
                keep(turn.packing.pool);
                if (parents_.size() >= Level::kSharedBatch && !store(turn)) return kPaused;
            } else if (found == Loads<W>::kNoMore) {
                if (next_type_ < problem_.workplace_types.size()) {
                    start_next_type();
                } else {
                    expanding_ = false;
                    ++cursor_;
                }
            }
        }
        return kPaused;
    }

    Time least_time(const Word *state) const {
        Time time = 0;
        problem_.terms(
            state, [&](int item) { time += problem_.net.time[item]; },
            [&](int choice) { time += problem_.times.least[choice]; });
        return time;
    }

    // The regret of choices that this end has made and not finished, which the other end may count.
    Time shared_regret(const Word *state) const {
        const Network &net = problem_.net;
        const Sets<W> sets(net.words);
        Time regret = 0;
        for (const std::vector<int> &alternatives : net.alternatives_of) {
            int alive = 0, last = kNone;
            for (int a : alternatives)
                if (sets.meet(net.members[a], state)) ++alive, last = a;
            if (alive == 1) regret += problem_.times.regret[last];
        }
        for (int own = net.tasks; side_ == kBack && own < net.items; ++own)
            if (has(state, net.partner_of(own)) && !has(state, net.task_of(own)))
                regret += problem_.times.regret[net.alternative_of[own]];
        return regret;
    }

    // Readies the state at the cursor, and returns whether it needs expanding.
    bool open(const Turn &turn) {
        const int depth = turn.depth;
        work_ += 5 + problem_.net.items / 10;
        const Time least = least_time(state_);
        waste_ = depth * problem_.cycle_time - problem_.times.total + least;
        slack_ = (stations_ - depth) * problem_.cycle_time - least;
        const Time shared = turn.other_waste > 0 ? shared_regret(state_) : 0;
        unused_ = slack_ - std::max(turn.other_waste_after - shared, problem_.cycle_regret(state_));
        if (depth == stations_ || turn.other_waste - shared > slack_) return false;
        if (!turn.packing.pool.admits(state_, stations_ - depth, weight_slack_)) return false;
        work_ += loads_.candidates.look_at(state_);
        return !dominance_.drops(level(), state_, loads_.candidates.available());
    }

    void start_next_type() {
        const WorkplaceType &workplace = problem_.workplace_types[next_type_++];
        type_slack_ = slack_ - line_wastes_.sum(side_, state_, workplace, false);
        loads_.start(state_, workplace, type_slack_, unused_);
    }

    void keep(WeightPool &pool) {
        const Word *child = loads_.child();
        if (problem_.line_limit) {
            work_ += problem_.net.tasks / 8;
            if (problem_.line_slack(child) < 0) return;
        }
        work_ += static_cast<Work>(problem_.cycles.size() / 2);
        if (loads_.waste() + problem_.cycle_regret(child) > slack_) return;
        if (line_wastes_.any(side_)) {
            work_ += 6;
            const WorkplaceType &workplace = problem_.workplace_types[next_type_ - 1];
            if (loads_.waste() + line_wastes_.sum(side_, child, workplace, true) > type_slack_)
                return;
        }
        if (line_wastes_.prices) {
            work_ += 3 * problem_.lines;
            if (loads_.waste() + line_wastes_.prices->waste(side_, child) > slack_) return;
        }
        // Weights that seldom prune wait until the child is expanded, which is once, not per
        // parent.
        if (pool_credit_ > 0 || ++pool_turn_ % 16 == 0) {
            const bool admitted = pool.admits_child(state_, child, weight_slack_);
            pool_credit_ = std::clamp(pool_credit_ + (admitted ? -1 : 20), 0, 2000);
            if (!admitted) return;
        }
        work_ += 4;
        const Time waste = waste_ + loads_.waste();
        // Only a state that has wasted a whole station can have been reached with one fewer.
        if (waste >= problem_.cycle_time && level().contains(child)) return;
        frontier_.next.expect(child);
        children_.insert(children_.end(), child, child + problem_.stride);
        parents_.push_back(cursor_);
        least_waste_ = std::min(least_waste_, waste);
    }

    const Word *child_at(std::size_t at) const { return &children_[at * problem_.stride]; }

    // Children are stored in batches, so that the waits for memory overlap. Returns whether the
    // next level has room for another batch.
    bool store(const Turn &turn) {
        if (parents_.empty()) return true;
        Level &next = frontier_.next;
        for (std::size_t at = 0; at < parents_.size(); ++at) next.expect_match(child_at(at));
        if (turn.threads == 1) {
            for (std::size_t at = 0; at < parents_.size(); ++at)
                next.insert(child_at(at), parents_[at]);
        } else {
            next.insert_shared(children_.data(), parents_.data(), parents_.size());
        }
        children_.clear();
        parents_.clear();
        return turn.threads == 1 || next.has_room(turn.threads * Level::kSharedBatch);
    }

    const Problem &problem_;
    int stations_;
    const LineWastes &line_wastes_;
    Side side_;
    Frontier &frontier_;
    Loads<W> loads_;
    StateDominance<W> dominance_;

    std::uint32_t cursor_ = 0, run_end_ = 0;
    const Word *state_ = nullptr;  // at the cursor
    bool expanding_ = false;
    std::size_t next_type_ = 0;
    Time waste_ = 0, slack_ = 0, unused_ = 0, type_slack_ = 0;
    WeightPool::Slack weight_slack_;
    int pool_credit_ = 2000;
    unsigned pool_turn_ = 0;

    std::vector<Word> children_;
    std::vector<std::uint32_t> parents_;
    Time least_waste_ = kNoChild;
    Work work_ = 0;
};

}  // namespace albp
