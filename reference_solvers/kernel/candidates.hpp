// The tasks that might join the next load, and the sums of times that they can reach.
#pragma once

#include <algorithm>
#include <vector>

#include "problem.hpp"
#include "vector_ops.hpp"

namespace albp {

// Candidates stand in a depth-first topological order, so that leaving one out skips the run of
// candidates that need it. Sums are tabulated per position with those runs respected.
template <int W>
class Candidates {
public:
    // `priority` lists the tasks, those to try first at the front.
    Candidates(const Problem &problem, Side side, const std::vector<int> &priority)
        : problem_(problem),
          net_(problem.net),
          direction_(net_.from[side]),
          sets_(net_.words),
          next_(direction_.next),
          rank_(net_.tasks),
          seen_(net_.words) {
        for (int at = 0; at < net_.tasks; ++at) rank_[priority[at]] = at;
        for (std::vector<int> &next : next_) sort_last_first(next);
        position_.assign(net_.tasks, kNone);
    }

    // Finds the tasks of `state` whose predecessors are all placed.
    Work look_at(const Word *state) {
        available_.clear();
        Work seen = 0;
        sets_.each([&](int w) { return state[w]; },
                   [&](int task) {
                       ++seen;
                       if (task < net_.tasks && !waits(task, state)) available_.push_back(task);
                   });
        sorted_ = false;
        return 4 + seen / 3;
    }

    const std::vector<int> &available() const { return available_; }

    // Keeps an even sample of the available tasks, and returns whether that left any out.
    bool thin_out(std::size_t most, std::size_t turn) {
        if (available_.size() <= most) return false;
        const std::size_t step = available_.size() / most + 1;
        std::size_t kept = 0;
        for (std::size_t at = turn % step; at < available_.size(); at += step)
            available_[kept++] = available_[at];
        available_.resize(kept);
        return true;
    }

    // Lists the candidates among `allowed` for the state last looked at.
    Work list(const Word *state, const Word *allowed, const WorkplaceType &workplace);

    int size() const { return static_cast<int>(tasks_.size()); }
    int task(int position) const { return tasks_[position]; }
    int position(int task) const { return position_[task]; }
    int skip(int position) const { return skip_[position]; }

    // Whether the candidates from `position` on may add up to between `room - idle` and `room`.
    bool can_fill(int position, Time room, Time idle) const {
        if (idle >= room) return true;
        if (idle < 0 || most_[position] < room - idle) return false;
        if (row_words_ == 0) return true;
        const Word *row = &sums_[static_cast<std::size_t>(position) * row_words_];
        const Time low = room - idle;
        Time w = room >> 6;
        Word bits = row[w] & ~Word{0} >> (63 - (room & 63));
        for (; w > low >> 6; bits = row[--w])
            if (bits) return true;
        return bits >> (low & 63) != 0;
    }

private:
    // Above these sizes a table of sums costs more than it saves.
    static constexpr Time kLargestTabulated = 1 << 17;
    static constexpr std::size_t kMostTableWords = 1 << 20;

    bool waits(int task, const Word *unplaced) const {
        if constexpr (W != 0) return sets_.meet(direction_.ancestors[task], unplaced);
        for (int previous : direction_.previous[task])
            if (has(unplaced, previous)) return true;
        return false;
    }

    void sort_last_first(std::vector<int> &tasks) const {
        std::sort(tasks.begin(), tasks.end(), [&](int a, int b) { return rank_[a] > rank_[b]; });
    }

    // Whether performing `task` means performing `other` too, as far as choices go.
    bool implies(int task, int other, const Word *state) const {
        if (net_.alternative_of[other] == kNone) return true;
        Word free = 0;
        for (int w = 0; w < sets_.words(); ++w)
            free |= net_.rivals[other][w] & state[w] & ~net_.rivals[task][w];
        return free == 0;
    }

    // A lower bound on the time of any load that holds the task.
    Time head(int task, const Word *state) const {
        Time sum = net_.time[task];
        if (!waits(task, state)) return sum;
        sets_.each([&](int w) { return direction_.ancestors[task][w] & state[w]; },
                   [&](int other) {
                       if (has(problem_.shortest.data(), other) || implies(task, other, state))
                           sum += net_.time[other];
                   });
        return sum;
    }

    Work tabulate(const Word *state, Time capacity);

    const Problem &problem_;
    const Network &net_;
    const Direction &direction_;
    Sets<W> sets_;
    std::vector<std::vector<int>> next_;
    std::vector<int> rank_, available_, stack_, tasks_, position_, skip_;
    bool sorted_ = false;
    std::vector<Word> seen_, sums_, with_, spare_;
    std::vector<Time> most_;
    int row_words_ = 0;
};

template <int W>
Work Candidates<W>::list(const Word *state, const Word *allowed, const WorkplaceType &workplace) {
    if (!sorted_) sort_last_first(available_);
    sorted_ = true;
    for (int task : tasks_) position_[task] = kNone;
    tasks_.clear();
    for (int task : available_)
        if (workplace.serves(net_.line[task])) stack_.push_back(task);
    Word *unseen = seen_.data();
    sets_.copy(unseen, state);
    Work work = 4;
    while (!stack_.empty()) {
        const int task = stack_.back();
        stack_.pop_back();
        work += 3 + sets_.words() / 4;
        if (has(allowed, task) && head(task, state) <= workplace.capacity) {
            position_[task] = size();
            tasks_.push_back(task);
        } else if (net_.alternative_of[task] == kNone || !sets_.meet(net_.rivals[task], state)) {
            continue;  // nothing after it can come either, since no alternative replaces it
        }
        drop(unseen, task);
        for (int next : next_[task])
            if (has(state, next) && !waits(next, unseen)) stack_.push_back(next);
    }
    return work + tabulate(state, workplace.capacity);
}

template <int W>
Work Candidates<W>::tabulate(const Word *state, Time capacity) {
    const int count = size();
    skip_.resize(count + 1);
    most_.resize(count + 1);
    most_[count] = 0;
    row_words_ = capacity <= kLargestTabulated ? static_cast<int>(capacity / 64 + 1) : 0;
    if (static_cast<std::size_t>(row_words_) * count > kMostTableWords) row_words_ = 0;
    auto row = [&](int at) { return sums_.data() + static_cast<std::size_t>(at) * row_words_; };
    if (row_words_) {
        sums_.resize(std::max(sums_.size(), static_cast<std::size_t>(count + 1) * row_words_));
        std::fill_n(row(count), row_words_, 0);
        row(count)[0] = 1;
    }
    for (int at = count - 1; at >= 0; --at) {
        const int task = tasks_[at];
        int after = at + 1;
        while (after < count && has(direction_.ancestors[tasks_[after]], task) &&
               implies(tasks_[after], task, state))
            after = skip_[after];
        skip_[at] = after;

        Time time = net_.time[task];
        most_[at] = most_[at + 1] + time;
        const Word *with = row(at + 1);
        for (int increment : net_.increments_of[task]) {
            if (!has(state, increment)) continue;
            most_[at] += net_.time[increment];
            if (!has(state, net_.opposite(increment))) {
                time += net_.time[increment];
            } else if (row_words_) {
                spare_.resize(row_words_);
                or_shifted(spare_.data(), with, with, net_.time[increment], row_words_);
                with_.swap(spare_);
                with = with_.data();
            }
        }
        if (row_words_) or_shifted(row(at), row(after), with, time, row_words_);
    }
    return count * (1 + row_words_ / 16);
}

}  // namespace albp
