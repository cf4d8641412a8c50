#include "dual_feasible.hpp"

#include <algorithm>

namespace albp {
namespace {

constexpr int kMostSteps = 6;
constexpr std::size_t kShortlist = 4;  // thresholds per step count that are weighed with choices
constexpr std::size_t kMostSubsets = 64;

// A task shorter than `threshold` counts nothing, and one that leaves less counts a whole station.
// Between them, times are rounded down to multiples of 1 / `steps`, unless that is zero.
struct Function {
    Time cycle_time, threshold;
    int steps;

    double operator()(Time time) const {
        if (time < threshold) return 0;
        if (time > cycle_time - threshold) return 1;
        if (steps == 0 || time * (steps + 1) % cycle_time == 0)
            return static_cast<double>(time) / static_cast<double>(cycle_time);
        return static_cast<double>(time * (steps + 1) / cycle_time) / steps;
    }
};

// Each increment gets what it adds to the function, whichever of the task's earlier ones are paid.
void share_increments(const Network &net, const Word *state, int task, const Function &function,
                      std::vector<double> &shares) {
    std::vector<std::pair<Time, double>> subsets{{net.time[task], shares[task]}};
    for (int increment : net.increments_of[task]) {
        const std::size_t count = subsets.size();
        if (count == kMostSubsets) return;
        if (!has(state, increment)) continue;
        double least = 1;
        for (const auto &[time, share] : subsets)
            least = std::min(least, function(time + net.time[increment]) - share);
        shares[increment] = std::max(least, 0.0);
        for (std::size_t at = 0; at < count; ++at)
            subsets.emplace_back(subsets[at].first + net.time[increment],
                                 subsets[at].second + shares[increment]);
    }
}

Shares apply(const Problem &problem, const Word *state, const Function &function) {
    const Network &net = problem.net;
    Shares shares{std::vector<double>(net.items)};
    for (int task = 0; task < net.tasks; ++task) {
        if (!has(state, task)) continue;
        shares.of[task] = function(net.time[task]);
        if (!net.increments_of[task].empty())
            share_increments(net, state, task, function, shares.of);
    }
    const ChoiceCosts<double> costs = problem.costs(shares.of);
    problem.terms(
        state, [&](int item) { shares.total += shares.of[item]; },
        [&](int choice) { shares.total += costs.least[choice]; });
    return shares;
}

// The thresholds by falling total over these rising times.
std::vector<std::pair<double, Time>> rank_thresholds(const std::vector<Time> &times,
                                                     Time cycle_time, int steps) {
    const Function plain{cycle_time, 0, steps};
    double total = 0;
    for (Time time : times) total += plain(time);
    std::vector<std::pair<double, Time>> ranked{{-total, 0}};
    // Only a threshold that has just made another task whole can be the best.
    std::size_t low = 0, high = times.size();
    while (high > low && 2 * (cycle_time - times[high - 1] + 1) <= cycle_time) {
        const Time threshold = std::max<Time>(cycle_time - times[high - 1] + 1, 1);
        for (; high > low && times[high - 1] > cycle_time - threshold; --high)
            total += 1 - plain(times[high - 1]);
        for (; low < high && times[low] < threshold; ++low) total -= plain(times[low]);
        ranked.emplace_back(-total, threshold);
    }
    const auto end = ranked.begin() + std::ptrdiff_t(std::min(ranked.size(), kShortlist));
    std::partial_sort(ranked.begin(), end, ranked.end());
    ranked.erase(end, ranked.end());
    return ranked;
}

}  // namespace

Shares dual_feasible_shares(const Problem &problem, const Word *state, Work &work) {
    const Network &net = problem.net;
    const Time cycle_time = problem.cycle_time;
    Shares best{std::vector<double>(net.items)};
    if (cycle_time == 0) return best;

    // The thresholds are ranked on a shortest process, which is exact where there is no choice.
    std::vector<Time> times;
    for (int task : net.shortest_first) {
        if (!has(state, task) || !has(problem.shortest.data(), task)) continue;
        times.push_back(net.time[task]);
        for (int increment : net.increments_of[task])
            if (has(state, increment) && has(problem.shortest.data(), increment))
                times.back() += net.time[increment];
    }
    if (net.items > net.tasks) std::sort(times.begin(), times.end());
    auto try_function = [&](const Function &function) {
        work += net.items / 2 + net.choices() * (4 + net.words / 4);
        if (Shares shares = apply(problem, state, function); shares.total > best.total + 1e-9)
            best = std::move(shares);
    };
    try_function({cycle_time, 0, 0});
    for (int steps = 0; steps <= kMostSteps; ++steps) {
        work += static_cast<Work>(times.size());
        for (const auto &[negated_total, threshold] : rank_thresholds(times, cycle_time, steps))
            if (-negated_total > best.total + 1e-6) try_function({cycle_time, threshold, steps});
    }
    return best;
}

}  // namespace albp
