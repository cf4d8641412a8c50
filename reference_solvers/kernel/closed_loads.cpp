#include "closed_loads.hpp"

#include "vector_ops.hpp"

namespace albp {
namespace {

constexpr std::size_t kMostItemsInLoad = 32;
constexpr Work kLongestSearch = 1'000'000;

}  // namespace

ClosedLoads::ClosedLoads(const Problem &problem, const WorkplaceType &workplace)
    : net_(problem.net),
      capacity_(workplace.capacity),
      unit_(capacity_ / 1024 + 1),
      length_(static_cast<int>(capacity_ / unit_) + 1),
      inside_(kMostItemsInLoad + 1, net_.words),
      before_(inside_),
      after_(inside_) {
    auto append = [&](int item) {
        const Time time = net_.time[item];
        steps_.push_back({item, items() + 1, time, static_cast<int>(time / unit_)});
    };
    for (auto each = net_.shortest_first.rbegin(); each != net_.shortest_first.rend(); ++each) {
        const int task = *each, place = items();
        if (!has(problem.start.data(), task) || !workplace.serves(net_.line[task])) continue;
        if (net_.time[task] > capacity_) continue;
        append(task);
        for (int increment : net_.increments_of[task])
            if (net_.time[task] + net_.time[increment] <= capacity_) append(increment);
        steps_[place].without = items();
    }
    first_fitting_.resize(length_);
    for (int units = length_ - 1, place = 0; units >= 0; --units) {
        while (place < items() && steps_[place].size > units) place = steps_[place].without;
        first_fitting_[units] = place;
    }
    table_.resize((steps_.size() + 1) * length_);
}

// The table is only read once a load has a task that is no shorter than the one at the place.
void ClosedLoads::tabulate(const Weights &weights) {
    for (int place = items() - 1; place >= 0; --place) {
        const Step &step = steps_[place];
        const int task = step.item < net_.tasks ? step.item : net_.task_of(step.item);
        const int length = static_cast<int>((capacity_ - net_.time[task]) / unit_) + 1;
        max_shifted(&table_[place * length_], &table_[step.without * length_],
                    &table_[(place + 1) * length_], step.size, weights[step.item], length);
        ticks_ += 8 + length / 10;
    }
}

bool ClosedLoads::find(int place, const Weights &weights, Weight floor) {
    if (steps_[place].item >= net_.tasks) return false;
    weights_ = weights.data();
    best_ = floor;
    last_tick_ = ticks_ + kLongestSearch;
    take(place, capacity_, 0);
    return best_ > floor;
}

void ClosedLoads::take(int place, Time room, Weight weight) {
    const Step &step = steps_[place];
    if (weights_[step.item] == 0 && (step.item >= net_.tasks || step.without == place + 1)) return;
    room -= step.time;
    weight += weights_[step.item];
    ticks_ += 2;
    if (weight + ceiling(place + 1, static_cast<int>(room / unit_)) <= best_) return;
    gave_up_ |= load_.size() == kMostItemsInLoad || ticks_ > last_tick_;
    if (gave_up_ || !stays_closed(step.item, room)) return;
    load_.push_back(step.item);
    if (weight > best_) best_ = weight, best_load_ = load_;
    extend(place + 1, room, weight);
    load_.pop_back();
}

void ClosedLoads::extend(int place, Time room, Weight weight) {
    const int units = static_cast<int>(room / unit_);
    for (; place < items() && steps_[place].item >= net_.tasks; ++place, ++ticks_)
        if (steps_[place].time <= room) take(place, room, weight);
    place = std::max(place, first_fitting_[units]);
    for (; weight + ceiling(place, units) > best_ && !gave_up_; place = steps_[place].without) {
        ++ticks_;
        if (steps_[place].time <= room) take(place, room, weight);
    }
}

// The item's time is already out of the room.
bool ClosedLoads::stays_closed(int item, Time room) {
    const AnySets sets(net_.words);
    const std::size_t size = load_.size();
    const int task = item < net_.tasks ? item : net_.task_of(item);
    const Word *predecessors = net_.from[kFront].ancestors[task];
    const Word *successors = net_.from[kBack].ancestors[task];
    ticks_ += 4 + net_.words / 2;
    if (!has(net_.fixed.data(), task) && sets.meet(net_.rivals[task], inside_[size])) return false;
    Word *inside = inside_[size + 1], *before = before_[size + 1], *after = after_[size + 1];
    sets.copy(inside, inside_[size]);
    add(inside, task);
    for (int w = 0; w < net_.words; ++w) {
        before[w] = before_[size][w] | predecessors[w];
        after[w] = after_[size][w] | successors[w];
        for (Word bits = before[w] & after[w] & net_.fixed[w] & ~inside[w]; bits; bits &= bits - 1)
            if ((room -= net_.time[w * 64 + std::countr_zero(bits)]) < 0) return false;
    }
    return true;
}

}  // namespace albp
