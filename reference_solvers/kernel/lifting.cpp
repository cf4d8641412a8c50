#include "lifting.hpp"

#include "vector_ops.hpp"

namespace albp {
namespace {

constexpr Time kLongestSum = 1 << 20;

}  // namespace

Lifting::Lifting(std::shared_ptr<const Network> network, Time cycle_time, std::vector<int> tasks,
                 Work most_steps)
    : times(network->time),
      network_(std::move(network)),
      net_(*network_),
      cycle_time_(cycle_time),
      tasks_(std::move(tasks)),
      steps_left_(most_steps) {}

bool Lifting::run(Work amount) {
    const Work until = work_ + amount;
    for (; next_ < tasks_.size() && steps_left_ > 0; ++next_) {
        if (work_ >= until) return false;
        const int task = tasks_[next_];
        if (const Time idle = forced_idle(task); idle > 0) {
            steps_left_ -= checker_steps(task);
            times[task] += idle;
            raised.push_back(task);
        }
    }
    return true;
}

Time Lifting::forced_idle(int task) {
    const Time room = cycle_time_ - times[task];
    if (room <= 0 || room > kLongestSum) return 0;
    const int words = static_cast<int>(room / 64 + 1);
    sums_.assign(words, 0);
    spare_.resize(words);
    sums_[0] = 1;
    between_ = 0;
    work_ += 4 + net_.items / 4;
    for (int other = 0; other < net_.items; ++other) {
        if (other == task || times[other] > room) continue;
        if (net_.choices() > 0 && has(net_.rivals[task], other)) continue;
        if (other < net_.tasks && !fits_beside(task, other, room)) continue;
        or_shifted(spare_.data(), sums_.data(), sums_.data(), times[other], words);
        sums_.swap(spare_);
        work_ += 1 + words / 16;
        if (has(sums_.data(), static_cast<int>(room))) return 0;
    }
    sums_.back() &= ~Word{0} >> (63 - room % 64);
    int top = words - 1;
    while (sums_[top] == 0) --top;
    return room - (64 * top + 63 - std::countl_zero(sums_[top]));
}

// Two tasks share a station only together with all that lies between them.
bool Lifting::fits_beside(int task, int other, Time room) {
    const SetTable &before = net_.from[kFront].ancestors, &after = net_.from[kBack].ancestors;
    if (!has(before[task], other) && !has(after[task], other)) return true;
    const int first = has(before[task], other) ? other : task, last = task + other - first;
    room -= times[other];
    work_ += 1 + net_.words / 16;
    for (int w = 0; w < net_.words; ++w) {
        const Word between = after[first][w] & before[last][w];
        if (between) between_ += std::popcount(between & ~net_.fixed[w]);
        for (Word bits = between & net_.fixed[w]; bits; bits &= bits - 1) {
            ++between_;
            if ((room -= times[w * 64 + std::countr_zero(bits)]) < 0) return false;
        }
    }
    return true;
}

// The checker looks at every item, and adds up the tasks between the two until they do not fit.
Work Lifting::checker_steps(int task) const {
    const Work per_set = 2 + net_.words / 16;
    return net_.items * (4 * per_set + (cycle_time_ - times[task]) / 2000) + per_set * between_;
}

}  // namespace albp
