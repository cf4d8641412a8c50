#include "assignment.hpp"

namespace albp {

Assignment::Assignment(const Problem &problem, const TaskLists &loads, std::vector<Time> weights)
    : station(problem.net.tasks, kNone),
      problem_(problem),
      net_(problem.net),
      time_(net_.time.begin(), net_.time.begin() + net_.tasks),
      weight_(std::move(weights)),
      capacities_(static_cast<std::size_t>(problem.lines) * problem.lines, -1),
      before_(net_.from[kFront].previous),
      after_(net_.from[kFront].next),
      chosen_(net_.choices(), kNone),
      increment_of_(net_.choice_of.size(), kNone) {
    for (const WorkplaceType &workplace : problem.workplace_types)
        for (int line : {workplace.first_line, workplace.second_line})
            for (int other : {workplace.first_line, workplace.second_line}) {
                Time &most = capacities_[line * problem.lines + other];
                most = std::max(most, workplace.capacity);
            }
    for (int item = net_.tasks; item < net_.items; ++item)
        increment_of_[net_.alternative_of[item]] = item;
    adopt_choices(loads);

    for (const std::vector<int> &load : loads) {
        loads_.emplace_back();
        for (int task : load) {
            const int at = size() - 1;
            place(task, at);
            if (!fits(at, at, loads_[at].time)) {
                remove(task, at);
                loads_.emplace_back();
                place(task, at + 1);
            }
            possible_ &= time_[task] <= problem.cycle_time;
        }
    }
    drop_empty_stations();
}

void Assignment::adopt_choices(const TaskLists &loads) {
    std::vector<char> done(net_.tasks);
    for (const std::vector<int> &load : loads)
        for (int task : load) {
            done[task] = true;
            for (int a = net_.alternative_of[task]; a != kNone;
                 a = net_.parent_of[net_.choice_of[a]])
                chosen_[net_.choice_of[a]] = a;
            for (int increment : net_.increments_of[task])
                if (const int a = net_.alternative_of[increment]; done[net_.partner_of(increment)])
                    choose(net_.choice_of[a], a);
        }
}

bool Assignment::fits(int at, int other, Time time) const {
    if (problem_.workplace_types.size() == 1) return time <= problem_.cycle_time;
    int first = kNone, second = kNone;
    for (int each : {at, other})
        for (int task : loads_[each].tasks) {
            const int line = net_.line[task];
            if (station[task] != at || line == first || line == second) continue;
            if (second != kNone) return false;
            (first == kNone ? first : second) = line;
        }
    return first == kNone || time <= capacity(first, second == kNone ? first : second);
}

// A cycle would lead from `second` back to `first` within their station.
bool Assignment::may_share(int first, int second) const {
    auto here = [&](int task) { return station[task] == station[first]; };
    return std::ranges::none_of(before_[first], here) || std::ranges::none_of(after_[second], here);
}

bool Assignment::exchange(int one, int other) {
    auto number = [&](int load, int at) {
        for (int task : loads_[load].tasks) station[task] = at;
    };
    auto may_go = [&](int from, int to) {
        return std::ranges::all_of(loads_[from].tasks,
                                   [&](int task) { return may_move(task, from, to); });
    };
    number(one, other);
    number(other, one);
    if (may_go(one, other) && may_go(other, one)) {
        std::swap(loads_[one], loads_[other]);
        return true;
    }
    number(one, one);
    number(other, other);
    return false;
}

void Assignment::choose(int choice, int alternative) {
    if (const int old = chosen_[choice]; old != kNone && increment_of_[old] != kNone) {
        const int increment = increment_of_[old];
        const int first = net_.partner_of(increment), second = net_.task_of(increment);
        time_[second] -= net_.time[increment];
        weight_[second] -= weight_[increment];
        std::erase(after_[first], second);
        std::erase(before_[second], first);
    }
    chosen_[choice] = alternative;
    if (alternative != kNone && increment_of_[alternative] != kNone) {
        const int increment = increment_of_[alternative];
        const int first = net_.partner_of(increment), second = net_.task_of(increment);
        time_[second] += net_.time[increment];
        weight_[second] += weight_[increment];
        after_[first].push_back(second);
        before_[second].push_back(first);
    }
}

void Assignment::drop_empty_stations() {
    std::erase_if(loads_, [](const Load &load) { return load.tasks.empty(); });
    for (int at = 0; at < size(); ++at)
        for (int task : loads_[at].tasks) station[task] = at;
}

std::vector<int> Assignment::in_order(int at) const {
    thread_local std::vector<int> waiting;
    waiting.resize(net_.tasks);
    auto here = [&](int task) { return station[task] == at; };
    std::vector<int> order;
    for (int task : loads_[at].tasks) {
        waiting[task] = static_cast<int>(std::ranges::count_if(before_[task], here));
        if (waiting[task] == 0) order.push_back(task);
    }
    for (std::size_t done = 0; done < order.size(); ++done)
        for (int next : after_[order[done]])
            if (here(next) && --waiting[next] == 0) order.push_back(next);
    return order;
}

TaskLists Assignment::loads() const {
    TaskLists lists;
    for (int at = 0; at < size(); ++at)
        if (!loads_[at].tasks.empty()) lists.push_back(in_order(at));
    return lists;
}

}  // namespace albp
