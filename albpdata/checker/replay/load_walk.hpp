// Visits what remains after each load that is maximal, undominated and not too idle.
//
// plain.py tries every load and then tests it. This walk decides task by task, and leaves a branch
// once each of its loads would fail those tests. Leaving a branch is always optional, so the
// estimates that decide it err on the side of going on.
#pragma once

#include <map>

#include "rules.hpp"

namespace replay {

template <int N>
class LoadWalk {
public:
    using Set = Bits<N>;

    explicit LoadWalk(Rules<N> &rules)
        : rules_(rules),
          problem_(rules.problem),
          time_(problem_.tasks()),
          replaces_(problem_.tasks()),
          replaced_by_(problem_.tasks()),
          waiting_(problem_.tasks() + 1) {}

    // A load may be idle for at most `most_idle`. Its idle time and its regrets together may not
    // exceed `slack`.
    void walk(const Set &state, const WorkplaceType &workplace, Int most_idle, Int slack,
              const std::function<void(const Set &)> &visit) {
        if (most_idle < 0 || slack < 0) return;
        state_ = state;
        workplace_ = &workplace;
        visit_ = &visit;
        list_candidates();
        list_swaps(std::min(most_idle, slack));
        tabulate_sums();
        branch_from({state, {}, {}, std::get<2>(workplace), 0, 0, most_idle, slack, 0});
    }

private:
    struct Branch {
        Set rest, load;
        Set left_out;   // settled in the state, and available
        Int room;       // the idle time so far, if no undecided increment is paid
        Int undecided;  // the increments whose partners may join this load
        Int paid;       // the increments of open pairs that `room` accounts for
        Int most_idle, slack;
        Int at;  // the first candidate that is not decided
    };

    // Whether `task` can only be placed once `other` has been performed.
    bool needs(int task, int other) const {
        return rules_.before[task][other] &&
               !((rules_.rivals[other] & state_) - rules_.rivals[task]).any();
    }

    // Lists the tasks in a depth-first topological order. A task that does not fit together with
    // the tasks that it needs is no candidate. Nor are its followers, unless a rival can replace
    // it.
    void list_candidates() {
        candidates_.clear();
        std::vector<int> &stack = stack_;
        rules_.available(state_).each([&](int task) {
            if (problem_.serves(*workplace_, task)) stack.push_back(task);
        });
        std::stable_sort(stack.begin(), stack.end(),
                         [&](int a, int b) { return problem_.times[a] < problem_.times[b]; });
        Set unvisited = state_;
        pairs_decided_ = listed_ = {};
        while (!stack.empty()) {
            rules_.step();
            const int task = stack.back();
            stack.pop_back();
            Int head = time_[task] = rules_.due(task, state_);
            if (rules_.pairs_decided(task, state_)) pairs_decided_.set(task);
            (rules_.before[task] & state_).each([&](int other) {
                if (needs(task, other)) head += time_[other];
            });
            if (head <= std::get<2>(*workplace_)) candidates_.push_back(task), listed_.set(task);
            else if (rules_.mandatory(task, state_)) continue;
            unvisited.reset(task);
            for (int next : rules_.followers[task])
                if (state_[next] && !(rules_.before[next] & unvisited).any()) stack.push_back(next);
        }
    }

    // The swaps of rule 5 among the candidates that can fit into so much idle time.
    void list_swaps(Int idle) {
        const auto may_swap = [&](int dominator, int displaced) {
            const Int longer = time_[dominator] - time_[displaced];
            return pairs_decided_[displaced] && longer >= 0 && longer <= idle;
        };
        for (int task : candidates_) {
            Set displaced, dominators;
            (rules_.dominated[task] & listed_).each([&](int other) {
                if (may_swap(task, other)) displaced.set(other);
            });
            (rules_.dominators[task] & listed_).each([&](int other) {
                if (may_swap(other, task)) dominators.set(other);
            });
            replaces_[task] = displaced, replaced_by_[task] = dominators;
        }
    }

    // Bit x of row p says that the candidates from p on might add the time x. Those between p and
    // `skip_[p]` need candidate p, so they are left out with it.
    void tabulate_sums() {
        const int count = static_cast<int>(candidates_.size());
        const Int capacity = std::get<2>(*workplace_);
        width_ = capacity < (1 << 17) ? static_cast<int>(capacity / 64) + 1 : 0;
        sums_.resize(std::max(sums_.size(), static_cast<std::size_t>(count + 1) * width_));
        most_.assign(count + 1, 0);
        skip_.assign(count + 1, count);
        if (width_) std::fill_n(row(count), width_, 0), row(count)[0] = 1;
        for (int at = count - 1; at >= 0; --at) {
            const int task = candidates_[at];
            int &skip = skip_[at] = at + 1;
            while (skip < count && needs(candidates_[skip], task)) skip = skip_[skip];
            most_[at] = most_[at + 1] + time_[task];
            std::fill_n(row(at), width_, 0);
            merge(row(at), row(at + 1), time_[task]);
            for (int own : rules_.increments[task]) {
                if (!rules_.open(own, state_)) continue;
                most_[at] += problem_.times[own];
                copy_.assign(row(at), row(at) + width_);
                merge(row(at), copy_.data(), problem_.times[own]);
            }
            merge(row(at), row(skip), 0);
        }
    }

    std::uint64_t *row(int at) { return sums_.data() + static_cast<std::size_t>(at) * width_; }

    void merge(std::uint64_t *to, const std::uint64_t *from, Int shift) const {
        if (shift / 64 >= width_) return;
        const int words = static_cast<int>(shift / 64), bits = static_cast<int>(shift % 64);
        const int width = width_;
        for (int w = words; w < width; ++w) to[w] |= from[w - words] << bits;
        for (int w = words + 1; bits && w < width; ++w) to[w] |= from[w - words - 1] >> (64 - bits);
    }

    // Whether the undecided candidates might bring the idle time within its limits.
    bool may_finish(const Branch &branch) {
        const Int idle = std::min(branch.most_idle, branch.slack);
        if (idle < 0 || branch.room < 0) return false;
        const Int low = branch.room - branch.undecided - idle, high = branch.room;
        if (low <= 0) return true;
        if (low > most_[branch.at]) return false;
        if (width_ == 0) return true;
        const std::uint64_t *sums = row(branch.at);
        for (Int w = high / 64; w >= low / 64; --w) {
            std::uint64_t bits = sums[w];
            if (w == high / 64) bits &= ~std::uint64_t{0} >> (63 - high % 64);
            if (w == low / 64) bits >>= low % 64;
            if (bits) return true;
        }
        return false;
    }

    // If `dominator` is left out and `displaced` is in, the swap must not fit.
    void forbid_swap(Branch &branch, int dominator, int displaced) const {
        branch.most_idle = std::min(branch.most_idle, time_[dominator] - time_[displaced] - 1);
    }

    // Takes each task that fits, while the branch without it waits. Most of a long replay is spent
    // here. Inlining all but `finish` keeps the branch in registers.
    [[gnu::flatten, gnu::noinline]] void branch_from(const Branch &root) {
        const int count = static_cast<int>(candidates_.size());
        Branch branch = root;
        for (Branch *top = waiting_.data();; branch = *--top) {
            while (may_finish(branch)) {
                rules_.step();
                if (branch.at == count) {
                    finish(branch.rest, branch.load, branch.room + branch.paid,
                           std::min(branch.most_idle, branch.slack));
                    break;
                }
                const int task = candidates_[branch.at];
                if (!branch.rest[task] || (rules_.before[task] & branch.rest).any()) {
                    branch.at = skip_[branch.at];
                } else if (time_[task] > branch.room) {
                    leave(task, branch);
                } else {
                    Branch without = branch;
                    leave(task, without);
                    *top = without;
                    top += may_finish(without);
                    take(task, branch);
                }
            }
            if (top == waiting_.data()) return;
        }
    }

    void leave(int task, Branch &branch) const {
        branch.at = skip_[branch.at];
        if (!pairs_decided_[task] || !rules_.mandatory(task, branch.rest)) return;
        branch.most_idle = std::min(branch.most_idle, time_[task] - 1);
        branch.left_out.set(task);
        (replaces_[task] & branch.load).each([&](int displaced) {
            forbid_swap(branch, task, displaced);
        });
    }

    void take(int task, Branch &branch) const {
        ++branch.at;
        branch.room -= time_[task];
        branch.load.set(task);
        (replaced_by_[task] & branch.left_out).each([&](int dominator) {
            forbid_swap(branch, dominator, task);
        });
        if (!pairs_decided_[task]) {
            for (int own : rules_.increments[task]) {
                if (!rules_.open(own, state_)) continue;
                if (listed_[problem_.partner_of(own)]) {
                    branch.undecided += problem_.times[own];
                    continue;
                }
                // The partner stays behind, which decides the order.
                const int kept = rules_.side == kFront ? problem_.opposite(own) : own;
                branch.slack -= problem_.regrets[problem_.alternative_of[kept]];
                if (kept == own)
                    branch.room -= problem_.times[own], branch.paid += problem_.times[own];
            }
        }
        if (rules_.unconditional[task]) {
            branch.rest.reset(task);
            return;
        }
        if (!rules_.mandatory(task, branch.rest))
            branch.slack -= rules_.new_regret(task, branch.rest);
        rules_.place(task, branch.rest);
    }

    // `idle` is before the increments of open pairs.
    [[gnu::noinline]] void finish(Set rest, Set load, Int idle, Int most_idle) {
        if (!load.any()) return;
        if (const Set pairs = load - pairs_decided_; pairs.any()) {
            known_.clear();
            idle -= open_increments(pairs, state_);
        }
        if (idle >= 0 && idle <= most_idle) (*visit_)(rest);
    }

    // The least that the tasks, placed in some order, pay for the pairs that are open in the state.
    Int open_increments(const Set &tasks, const Set &remaining) {
        if (!tasks.any()) return 0;
        if (const auto known = known_.find(tasks.word); known != known_.end()) return known->second;
        rules_.step();
        auto cost_from = [&](int task) {
            Set others = tasks, rest = remaining;
            others.reset(task);
            const Int paid = rules_.place(task, rest) - time_[task];
            return paid + open_increments(others, rest);
        };
        Set ready;
        int best_first = -1;  // a task that prefers to come ahead of each partner among these
        tasks.each([&](int task) {
            if ((rules_.before[task] & tasks).any()) return;
            ready.set(task);
            bool prefers_first = true;
            for (int own : rules_.increments[task]) {
                const Int gain = problem_.times[own] - problem_.times[problem_.opposite(own)];
                prefers_first &=
                    !tasks[problem_.partner_of(own)] || (rules_.side == kFront ? gain : -gain) >= 0;
            }
            if (prefers_first) best_first = task;
        });
        if (best_first >= 0) return cost_from(best_first);
        Int least = std::numeric_limits<Int>::max();
        ready.each([&](int task) { least = std::min(least, cost_from(task)); });
        if (known_.size() > 4'000'000) throw std::bad_alloc();
        return known_[tasks.word] = least;
    }

    Rules<N> &rules_;
    const Problem &problem_;
    Set state_, pairs_decided_, listed_;
    const WorkplaceType *workplace_ = nullptr;
    const std::function<void(const Set &)> *visit_ = nullptr;
    std::vector<Int> time_, most_;
    std::vector<Set> replaces_, replaced_by_;  // per candidate
    std::vector<Branch> waiting_;              // at most one per task of the load
    std::vector<int> candidates_, stack_, skip_;
    std::vector<std::uint64_t> sums_, copy_;
    int width_ = 0;
    std::map<std::array<std::uint64_t, N>, Int> known_;
};

}  // namespace replay
