#include "network.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace albp {
namespace {

// Pairwise tables cost too much above this size, where no search gets deep enough to need them.
constexpr int kMostTasksForPairs = 2048;

}  // namespace

Network::Network(std::vector<Time> times, std::vector<int> lines,
                 const std::vector<std::pair<int, int>> &arcs, std::vector<int> increment_tasks_,
                 std::vector<int> alternative_of_, std::vector<int> choice_of_,
                 std::vector<int> parent_of_)
    : items(static_cast<int>(times.size())),
      tasks(static_cast<int>(lines.size())),
      words(padded_words(items)),
      time(std::move(times)),
      line(std::move(lines)),
      increment_tasks(std::move(increment_tasks_)),
      alternative_of(std::move(alternative_of_)),
      choice_of(std::move(choice_of_)),
      parent_of(std::move(parent_of_)) {
    from[kFront].previous.resize(tasks);
    from[kFront].next.resize(tasks);
    for (auto [first, second] : arcs) {
        from[kFront].next[first].push_back(second);
        from[kFront].previous[second].push_back(first);
    }
    from[kBack].previous = from[kFront].next;
    from[kBack].next = from[kFront].previous;
    shortest_first.resize(tasks);
    std::iota(shortest_first.begin(), shortest_first.end(), 0);
    std::ranges::stable_sort(shortest_first, {}, [&](int task) { return time[task]; });
    link_choices();
    for (Direction &direction : from) close(direction);
    for (Side side : {kFront, kBack}) find_dominance(side);
}

void Network::link_choices() {
    const AnySets sets(words);
    increments_of.resize(tasks);
    for (int item = tasks; item < items; ++item) increments_of[task_of(item)].push_back(item);

    alternatives_of.resize(choices());
    inner_choices.resize(choice_of.size());
    for (std::size_t a = 0; a < choice_of.size(); ++a)
        alternatives_of[choice_of[a]].push_back(static_cast<int>(a));
    for (int choice = 0; choice < choices(); ++choice)
        (parent_of[choice] == kNone ? top_choices : inner_choices[parent_of[choice]])
            .push_back(choice);

    members = own_members = SetTable(choice_of.size(), words);
    outermost_choice.assign(items, kNone);
    fixed = unconditional = std::vector<Word>(words);
    for (int item = 0; item < items; ++item) {
        if (alternative_of[item] == kNone) {
            add(fixed.data(), item);
            if (increments_of[item].empty()) add(unconditional.data(), item);
            continue;
        }
        add(own_members[alternative_of[item]], item);
        for (int a = alternative_of[item]; a != kNone; a = parent_of[choice_of[a]]) {
            add(members[a], item);
            outermost_choice[item] = choice_of[a];
        }
    }
    if (choices() == 0) return;
    rivals = SetTable(items, words);
    for (int item = 0; item < items; ++item)
        for (int a = alternative_of[item]; a != kNone; a = parent_of[choice_of[a]])
            for (int other : alternatives_of[choice_of[a]])
                if (other != a) sets.unite(rivals[item], members[other]);
}

void Network::close(Direction &direction) const {
    const AnySets sets(words);
    std::vector<std::size_t> waiting(tasks);
    for (int task = 0; task < tasks; ++task) {
        waiting[task] = direction.previous[task].size();
        if (waiting[task] == 0) direction.order.push_back(task);
    }
    direction.ancestors = SetTable(tasks, words);
    for (std::size_t at = 0; at < direction.order.size(); ++at) {
        const int task = direction.order[at];
        for (int next : direction.next[task]) {
            sets.unite(direction.ancestors[next], direction.ancestors[task]);
            add(direction.ancestors[next], task);
            if (--waiting[next] == 0) direction.order.push_back(next);
        }
    }
}

void Network::find_dominance(Side side) {
    const AnySets sets(words);
    Direction &direction = from[side];
    const SetTable &followers = from[1 - side].ancestors;
    direction.tail.assign(time.begin(), time.begin() + tasks);
    if (tasks > kMostTasksForPairs) {
        // The longest path stands in for the sum, which only guides heuristics.
        for (int task : from[1 - side].order)
            for (int next : direction.next[task])
                direction.tail[task] =
                    std::max(direction.tail[task], time[task] + direction.tail[next]);
        return;
    }
    std::vector<int> count(tasks);
    for (int task = 0; task < tasks; ++task)
        sets.each([&](int w) { return followers[task][w]; },
                  [&](int other) { direction.tail[task] += time[other], ++count[task]; });

    std::vector<int> ranked(tasks);
    std::iota(ranked.begin(), ranked.end(), 0);
    std::sort(ranked.begin(), ranked.end(), [&](int a, int b) {
        return std::tuple(time[a], count[a], -a) > std::tuple(time[b], count[b], -b);
    });
    direction.dominators = direction.dominated = SetTable(tasks, words);
    SetTable higher(*std::max_element(line.begin(), line.end()) + 1, words);
    for (int task : ranked) {
        Word *dominators = direction.dominators[task];
        sets.copy(dominators, higher[line[task]]);
        for (int next : direction.next[task])
            for (int w = 0; w < words; ++w) dominators[w] &= direction.ancestors[next][w];
        sets.subtract(dominators, direction.ancestors[task]);
        sets.each([&](int w) { return dominators[w]; },
                  [&](int other) { add(direction.dominated[other], task); });
        add(higher[line[task]], task);
    }
    direction.has_dominance = true;
}

}  // namespace albp
