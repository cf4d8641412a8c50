// Enumeration of the maximal, undominated loads of one station. It can pause and go on.
#pragma once

#include <algorithm>
#include <limits>
#include <stdexcept>
#include <vector>

#include "candidates.hpp"

namespace albp {

// Values per item, by which a heuristic ranks loads.
struct Guide {
    std::vector<double> value, regret;
};

// Rules 4 and 5 become a limit on the load's final idle time: it must be shorter than each settled
// task that is left out, and than what each swap would add. The table of sums then cuts a branch as
// soon as no completion can keep that limit.
template <int W>
class Loads {
public:
    enum Found { kLoad, kPaused, kNoMore };

    Loads(const Problem &problem, Side side, const std::vector<int> &priority,
          const Guide *guide = nullptr)
        : candidates(problem, side, priority),
          problem_(problem),
          net_(problem.net),
          direction_(net_.from[side]),
          side_(side),
          guide_(guide),
          sets_(net_.words),
          has_choices_(net_.choices() > 0),
          state_(problem.stride),
          child_(problem.stride),
          pairs_decided_(net_.words, ~Word{0}),
          time_(net_.time) {}

    // Starts on the state that `candidates` last looked at. Idle time, changeover and regrets
    // together may not exceed `slack`. Idle time and changeover alone may not exceed `unused`.
    void start(const Word *state, const WorkplaceType &workplace, Time slack, Time unused) {
        target_ = nullptr;
        start_among(state, state, workplace, slack, unused);
    }

    // Finds the load that leads from `state` to `target`, if this workplace type has one.
    bool start_between(const Word *state, const Word *target, const WorkplaceType &workplace) {
        std::vector<Word> gone(state, state + net_.words);
        sets_.subtract(gone.data(), target);
        candidates.look_at(state);
        target_ = target;
        start_among(state, gone.data(), workplace, std::numeric_limits<Time>::max() / 2,
                    problem_.cycle_time);
        while (next(std::numeric_limits<Work>::max()) == kLoad)
            if (std::equal(child_.begin(), child_.end(), target)) return true;
        return false;
    }

    // Goes on until the next load, or until `work` reaches `pause_at`.
    Found next(Work pause_at) {
        return has_choices_ ? search<true>(pause_at) : search<false>(pause_at);
    }

    const Word *child() const { return child_.data(); }
    Time waste() const { return waste_; }
    double value() const { return value_; }

    // The last load's tasks in the order of work.
    std::vector<int> tasks() const {
        std::vector<int> tasks(order_.begin(), order_.end());
        if (side_ == kBack) std::reverse(tasks.begin(), tasks.end());
        return tasks;
    }

    Candidates<W> candidates;
    double threshold = -std::numeric_limits<double>::infinity();  // values must exceed it
    Work work = 0;

private:
    // A branch to explore. It has three sets in `frame_sets_`: the items that remain; the tasks
    // that Jackson's rule may swap; and the promised items. A task is promised, with the pair's
    // increment, once the branch has put it ahead of a partner that stands earlier among the
    // candidates.
    struct Frame {
        int position, length;
        bool taking;  // the candidate at `position` is in, but its pairs are not all ordered yet
        Time room, most_idle, slack;
        double value;
    };

    Word *sets_of(int depth) { return &frame_sets_[static_cast<std::size_t>(depth) * span()]; }
    int span() const { return 3 * sets_.words(); }

    void start_among(const Word *state, const Word *allowed, const WorkplaceType &workplace,
                     Time slack, Time unused);

    template <bool HasChoices>
    Found search(Work pause_at);

    // Pushes a copy of the top frame's sets, and returns them.
    template <bool HasChoices>
    Word *fork(const Frame &waiting) {
        frames_[depth_++] = waiting;
        Word *below = sets_of(depth_ - 1), *above = below + span();
        for (int w = 0; w < (HasChoices ? 3 : 2) * sets_.words(); ++w) above[w] = below[w];
        return above;
    }

    bool promising(const Frame &frame, int position, Time most_idle) const {
        Time idle = std::min(most_idle, frame.slack);
        if (idle < 0) return false;
        if (guide_) {
            const double density = density_[position];
            const double margin =
                frame.value + density * static_cast<double>(frame.room) - threshold;
            if (margin <= 0) return false;
            if (margin < density * static_cast<double>(idle))
                idle = static_cast<Time>(margin / density);
        }
        return candidates.can_fill(position, frame.room, idle);
    }

    int open_increment(int task, const Word *remaining) const {
        for (int increment : net_.increments_of[task])
            if (has(remaining, increment) && has(remaining, net_.opposite(increment)))
                return increment;
        return kNone;
    }

    // The task's time with the increments that are due.
    Time time_in(int task, const Word *remaining) const {
        Time time = net_.time[task];
        for (int increment : net_.increments_of[task])
            if (has(remaining, increment) && !has(remaining, net_.opposite(increment)))
                time += net_.time[increment];
        return time;
    }

    void choose(Frame &frame, int alternative) const {
        frame.slack -= problem_.times.regret[alternative];
        if (guide_) frame.value -= guide_->regret[alternative];
    }

    void keep_increment(Frame &frame, Word *remaining, int kept) const {
        drop(remaining, net_.opposite(kept));
        choose(frame, net_.alternative_of[kept]);
    }

    Word *order_pairs(Frame &frame, Word *remaining, int task);
    void commit(Frame &frame, Word *remaining, int task) const;
    bool put_in_order(const Word *promised);

    const Problem &problem_;
    const Network &net_;
    const Direction &direction_;
    Side side_;
    const Guide *guide_;
    Sets<W> sets_;
    bool has_choices_;

    const Word *target_ = nullptr;
    WorkplaceType workplace_{};
    Time slack_ = 0, waste_ = 0;
    double value_ = 0;
    std::vector<Word> state_, child_, frame_sets_;
    std::vector<Word> pairs_decided_;  // tasks whose time this load cannot change
    std::vector<Time> time_;           // and their times
    std::vector<double> density_;
    std::vector<Frame> frames_;
    int depth_ = 0;
    std::vector<int> load_, order_;
};

template <int W>
void Loads<W>::start_among(const Word *state, const Word *allowed, const WorkplaceType &workplace,
                           Time slack, Time unused) {
    depth_ = 0;
    slack_ = slack;
    slack -= problem_.cycle_time - workplace.capacity;
    unused -= problem_.cycle_time - workplace.capacity;
    if (slack < 0 || unused < 0) return;
    if (problem_.line_limit && problem_.next_position(state, workplace) > problem_.line_limit)
        return;
    workplace_ = workplace;
    std::copy_n(state, problem_.stride, state_.begin());
    child_ = state_;
    if (problem_.line_limit) problem_.occupy(child_.data(), workplace);
    work += candidates.list(state, allowed, workplace);

    const int count = candidates.size();
    std::size_t most_frames = count + 2;
    if (net_.items > net_.tasks) {
        for (int at = 0; at < count; ++at) {
            const int task = candidates.task(at);
            most_frames += net_.increments_of[task].size();
            time_[task] = time_in(task, state);
            (open_increment(task, state) == kNone ? add : drop)(pairs_decided_.data(), task);
        }
    }
    if (guide_) {
        density_.assign(count + 1, 1e-9);
        for (int at = count - 1; at >= 0; --at) {
            auto density = [&](int item) {
                return guide_->value[item] / std::max(static_cast<double>(net_.time[item]), 1e-3);
            };
            density_[at] = std::max(density_[at + 1], density(candidates.task(at)));
            for (int increment : net_.increments_of[candidates.task(at)])
                density_[at] = std::max(density_[at], density(increment));
        }
    }
    if (frames_.size() < most_frames) {
        frames_.resize(most_frames);
        frame_sets_.resize(most_frames * span());
        load_.resize(most_frames);
    }
    std::fill_n(sets_of(0), span(), 0);
    sets_.copy(sets_of(0), state);
    frames_[depth_++] = {0, 0, false, workplace.capacity, unused, slack, 0};
}

template <int W>
template <bool HasChoices>
typename Loads<W>::Found Loads<W>::search(Work pause_at) {
    const int words = sets_.words(), count = candidates.size();
    const bool swaps = direction_.has_dominance && !target_;
    while (depth_ > 0) {
        if (work >= pause_at) return kPaused;
        Frame frame = frames_[--depth_];
        Word *remaining = sets_of(depth_);
        while (promising(frame, frame.position, frame.most_idle)) {
            work += 1 + words / 8;
            if (frame.position == count) {
                if (frame.length == 0 || (guide_ && frame.value <= threshold)) break;
                if (HasChoices && sets_.meet(remaining + 2 * words, remaining)) break;
                order_.assign(load_.begin(), load_.begin() + frame.length);
                if (HasChoices && !sets_.empty(remaining + 2 * words) &&
                    !put_in_order(remaining + 2 * words))
                    break;
                sets_.copy(child_.data(), remaining);
                waste_ = slack_ - frame.slack + frame.room;
                value_ = frame.value;
                return kLoad;
            }
            const int task = candidates.task(frame.position),
                      after = candidates.skip(frame.position);
            if (!HasChoices || !frame.taking) {
                if ((HasChoices && !has(remaining, task)) ||
                    sets_.meet(direction_.ancestors[task], remaining)) {
                    frame.position = after;
                    continue;
                }
                const Time time = HasChoices ? time_in(task, remaining) : net_.time[task];
                const bool mandatory = !HasChoices || !sets_.meet(net_.rivals[task], remaining);
                const bool settled =
                    mandatory && (!HasChoices || open_increment(task, remaining) == kNone);
                const bool swappable = swaps && (!HasChoices || has(pairs_decided_.data(), task));

                Time idle_without = frame.most_idle;
                if (target_ ? mandatory : HasChoices && has(remaining + 2 * words, task))
                    idle_without = -1;
                else if (settled) idle_without = std::min(idle_without, time - 1);
                if (settled && swappable) {
                    const Word *dominated = direction_.dominated[task];
                    sets_.each(
                        [&](int w) { return dominated[w] & remaining[words + w] & ~remaining[w]; },
                        [&](int other) {
                            if (!HasChoices || time >= time_[other])
                                idle_without = std::min(idle_without, time - time_[other] - 1);
                        });
                }
                Frame without = frame;
                without.position = after;
                without.most_idle = idle_without;
                if (time > frame.room) {
                    if (settled && swappable) add(remaining + words, task);
                    frame = without;
                    continue;
                }
                if (promising(without, after, idle_without)) {
                    if (settled && swappable) add(remaining + words, task);
                    remaining = fork<HasChoices>(without);
                }
            }
            if constexpr (HasChoices) {
                remaining = order_pairs(frame, remaining, task);
                commit(frame, remaining, task);
                if ((frame.room -= net_.time[task]) < 0) break;
            } else {
                frame.room -= net_.time[task];
            }
            drop(remaining, task);
            if (guide_) frame.value += guide_->value[task];
            if (swaps && (!HasChoices || has(pairs_decided_.data(), task))) {
                const Word *dominators = direction_.dominators[task];
                sets_.each(
                    [&](int w) { return dominators[w] & remaining[words + w] & remaining[w]; },
                    [&](int other) {
                        if (!HasChoices || time_[other] >= time_[task])
                            frame.most_idle =
                                std::min(frame.most_idle, time_[other] - time_[task] - 1);
                    });
                add(remaining + words, task);
            }
            load_[frame.length++] = task;
            ++frame.position;
        }
    }
    return kNoMore;
}

// Places the task ahead of each unplaced partner, as seen from this side, and leaves a branch for
// the other order wherever the partner may still join the load.
template <int W>
Word *Loads<W>::order_pairs(Frame &frame, Word *remaining, int task) {
    for (int own; (own = open_increment(task, remaining)) != kNone;) {
        const int usual = side_ == kFront ? net_.opposite(own) : own,
                  partner = net_.partner_of(own);
        if (candidates.position(partner) > frame.position) {
            Word *below = remaining;
            frame.taking = true;
            remaining = fork<true>(frame);
            keep_increment(frames_[depth_ - 1], below, net_.opposite(usual));
            add(below + 2 * sets_.words(), partner);
            add(below + 2 * sets_.words(), net_.opposite(usual));
        }
        keep_increment(frame, remaining, usual);
    }
    frame.taking = false;
    return remaining;
}

// Pays the task's increments and commits to its alternatives.
template <int W>
void Loads<W>::commit(Frame &frame, Word *remaining, int task) const {
    for (int increment : net_.increments_of[task]) {
        if (!has(remaining, increment)) continue;
        drop(remaining, increment);
        frame.room -= net_.time[increment];
        if (guide_) frame.value += guide_->value[increment];
    }
    if (!sets_.meet(net_.rivals[task], remaining)) return;
    for (int a = net_.alternative_of[task]; a != kNone; a = net_.parent_of[net_.choice_of[a]]) {
        const std::vector<int> &all = net_.alternatives_of[net_.choice_of[a]];
        if (std::ranges::any_of(
                all, [&](int b) { return b != a && sets_.meet(net_.members[b], remaining); }))
            choose(frame, a);
    }
    sets_.subtract(remaining, net_.rivals[task]);
}

// Sorts the load so that it keeps precedence and the order taken for each pair, if they agree.
template <int W>
bool Loads<W>::put_in_order(const Word *promised) {
    auto must_wait = [&](int task, int other) {
        if (has(direction_.ancestors[task], other)) return true;
        for (int own : net_.increments_of[task])
            if (net_.partner_of(own) == other)
                return (has(promised, own) || has(promised, net_.opposite(own))) !=
                       (candidates.position(other) < candidates.position(task));
        return false;
    };
    work += static_cast<Work>(order_.size() * order_.size() / 4);
    for (auto first = order_.begin(); first != order_.end(); ++first) {
        const auto ready = std::find_if(first, order_.end(), [&](int task) {
            return std::none_of(first, order_.end(),
                                [&](int other) { return must_wait(task, other); });
        });
        if (ready == order_.end()) return false;
        std::rotate(first, ready, ready + 1);
    }
    return true;
}

// The station that leads from one state to another.
template <int W>
Station station_between(const Problem &problem, Loads<W> &loads, const Word *state,
                        const Word *target) {
    loads.threshold = -std::numeric_limits<double>::infinity();
    for (std::size_t type = 0; type < problem.workplace_types.size(); ++type)
        if (loads.start_between(state, target, problem.workplace_types[type]))
            return {static_cast<int>(type), loads.tasks()};
    throw std::logic_error("no load links two stored states");
}

}  // namespace albp
