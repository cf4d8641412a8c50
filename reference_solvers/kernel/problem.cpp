#include "problem.hpp"

#include <cmath>

namespace albp {

Problem::Problem(std::shared_ptr<const Network> network, Time cycle_time_,
                 const std::vector<std::tuple<int, int, Time>> &types, int line_limit_,
                 const std::vector<Cycle> &cycles_)
    : owner(std::move(network)),
      net(*owner),
      cycle_time(cycle_time_),
      cycles(cycles_),
      lines(*std::max_element(net.line.begin(), net.line.end()) + 1),
      line_limit(line_limit_) {
    const AnySets sets(net.words);
    for (auto [first, second, capacity] : types) {
        workplace_types.push_back({first, second, capacity});
        lines = std::max({lines, first + 1, second + 1});
    }
    stride = net.words + (line_limit ? (lines + 3) / 4 : 0);
    start.resize(stride);
    for (int item = 0; item < net.items; ++item) add(start.data(), item);

    auto rule_out = [&](int alternative) {
        if (alternative == kNone) possible = false;
        else sets.subtract(start.data(), net.members[alternative]);
    };
    for (int task = 0; task < net.tasks; ++task)
        if (net.time[task] > cycle_time) rule_out(net.alternative_of[task]);
    for (int choice = net.choices() - 1; choice >= 0; --choice)
        if (std::ranges::none_of(net.alternatives_of[choice],
                                 [&](int a) { return sets.meet(net.members[a], start.data()); }))
            rule_out(net.parent_of[choice]);

    times = costs(net.time);
    shortest.assign(start.begin(), start.begin() + net.words);
    for (const std::vector<int> &alternatives : net.alternatives_of) {
        bool taken = false;
        for (int a : alternatives) {
            if (!taken && times.regret[a] == 0 && sets.meet(net.members[a], start.data()))
                taken = true;
            else sets.subtract(shortest.data(), net.members[a]);
        }
    }
}

void Problem::occupy(Word *state, const WorkplaceType &workplace) const {
    const Word station = static_cast<Word>(next_position(state, workplace));
    for (int line : {workplace.first_line, workplace.second_line}) {
        Word &word = state[net.words + line / 4];
        word = (word & ~(Word{0xffff} << (line % 4 * 16))) | station << (line % 4 * 16);
    }
}

const std::vector<Time> &Problem::line_times(const Word *state) const {
    thread_local std::vector<Time> sums;
    sums.assign(lines, 0);
    AnySets(net.words).each([&](int w) { return state[w]; },
                            [&](int task) { sums[net.line[task]] += net.time[task]; });
    return sums;
}

Time Problem::line_slack(const Word *state) const {
    const std::vector<Time> &sums = line_times(state);
    Time slack = std::numeric_limits<Time>::max();
    for (int line = 0; line < lines; ++line)
        slack = std::min(slack, (line_limit - position(state, line)) * cycle_time - sums[line]);
    return slack;
}

// Each line pays for its share of a workplace, at best by filling its next stations to the brim.
// What the workplaces leave unused is paid at the earliest free station at least.
double Problem::least_station_sum(const Word *state, int workplaces) const {
    const std::vector<Time> &sums = line_times(state);
    double sum = 0, unused = workplaces;
    int earliest = line_limit;
    for (int line = 0; line < lines; ++line) {
        const double stations =
            static_cast<double>(sums[line]) / static_cast<double>(std::max<Time>(cycle_time, 1));
        const double full = std::floor(stations);
        sum += stations * position(state, line) + (full + 1) * (stations - full / 2);
        unused -= stations;
        earliest = std::min(earliest, position(state, line) + 1);
    }
    return AnySets(net.words).empty(state) ? 0 : sum + std::max(unused, 0.0) * earliest;
}

std::vector<int> Problem::sequence() const {
    std::vector<int> tasks;
    for (int task : net.from[kFront].order)
        if (has(shortest.data(), task)) tasks.push_back(task);
    return tasks;
}

}  // namespace albp
