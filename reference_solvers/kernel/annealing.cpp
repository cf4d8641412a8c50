#include "annealing.hpp"

#include <cmath>

namespace albp {
namespace {

constexpr int kStagesLog = 6;      // the temperature falls in 2^6 stages
constexpr double kPrice = 1.5;     // the energy of a regret of one full weight
constexpr int kStationsTried = 8;  // per task drawn
constexpr int kFarthestExchange = 8;
constexpr int kReach = 24;  // how far from their old station a choice's tasks may go

}  // namespace

Annealing::Annealing(std::shared_ptr<const Problem> problem, const TaskLists &loads,
                     std::vector<Time> weights, Time full, std::uint64_t seed)
    : owner_(std::move(problem)),
      problem_(*owner_),
      net_(problem_.net),
      assignment_(problem_, loads, weights),
      draws_(seed),
      price_(net_.choice_of.size()),
      usable_(net_.choices()),
      own_tasks_(net_.choice_of.size()),
      rank_(net_.tasks),
      full_(full),
      per_weight_(1 / static_cast<float>(full)) {
    for (int item = 0; item < net_.items; ++item) {
        const int a = net_.alternative_of[item];
        if (a == kNone) continue;
        price_[a] += kPrice * static_cast<double>(weights[item]) * per_weight_;
        if (item < net_.tasks) own_tasks_[a].push_back(item);
        else own_tasks_[a] = {net_.partner_of(item), net_.task_of(item)};
    }
    for (int choice = 0; choice < net_.choices(); ++choice)
        for (int a : net_.alternatives_of[choice])
            if (AnySets(net_.words).meet(net_.members[a], problem_.start.data()))
                usable_[choice].push_back(a);
    for (int at = 0; at < net_.tasks; ++at) rank_[net_.from[kFront].order[at]] = at;
}

float Annealing::energy(Time weight) const {
    return std::sqrt(static_cast<float>(std::max<Time>(full_ - weight, 0)) * per_weight_);
}

void Annealing::cool(double hot, double cold, Work length) {
    temperature_ = static_cast<float>(hot);
    cooling_ = cold / hot;
    for (int root = 0; root < kStagesLog; ++root) cooling_ = std::sqrt(cooling_);
    stages_left_ = 1 << kStagesLog;
    stage_length_ = length / stages_left_ + 1;
    stage_end_ = work_ + stage_length_;
}

bool Annealing::run(Work amount) {
    const Work until = work_ + amount;
    while (stages_left_ > 0 && stations() > wanted) {
        if (work_ >= until) return false;
        if (work_ < stage_end_) {
            step();
            continue;
        }
        if (stations() < assignment_.size()) {
            assignment_.drop_empty_stations();
            work_ += net_.tasks / 4;
        }
        --stages_left_;
        stage_end_ += stage_length_;
        temperature_ *= static_cast<float>(cooling_);
    }
    return true;
}

void Annealing::step() {
    const int draw = draws_.below(16);
    if (draw == 0) exchange_loads();
    else if (draw == 1 && draws_.below(net_.tasks) < 10 * net_.choices()) choose_anew();
    else move_task();
}

// Offers a random task to a run of stations in its window, for nothing, for one task or for two.
// The first trade within the tolerance is made.
void Annealing::move_task() {
    work_ += 2;
    const int task = draws_.below(net_.tasks), from = assignment_.station[task];
    if (from == kNone) return;
    const Assignment::Window window = assignment_.window(task);
    const int others = window.last - window.first;
    if (others == 0) return;
    const Time time = assignment_.time(task), weight = assignment_[from].weight;
    const Time idle = problem_.cycle_time - assignment_[from].time;
    const float allowed = energy(weight) + tolerance();
    int to = window.first + draws_.below(others + 1);
    for (int tries = std::min(others, kStationsTried); tries > 0; --tries) {
        do to = to == window.last ? window.first : to + 1;
        while (to == from);
        const Assignment::Load &other = assignment_[to];
        const Time room = problem_.cycle_time - other.time;
        auto traded = [&](Time gain, int back, int second_back) {
            // One comparison without a sign tests -idle <= gain <= room.
            if (static_cast<std::uint64_t>(gain + idle) > static_cast<std::uint64_t>(room + idle))
                return false;
            Time moved = assignment_.weight(task);
            if (back != kNone) moved -= assignment_.weight(back);
            if (second_back != kNone) moved -= assignment_.weight(second_back);
            return energy(weight - moved) + energy(other.weight + moved) <=
                       allowed + energy(other.weight) &&
                   trade(task, to, back, second_back, gain);
        };
        work_ += 1 + static_cast<Work>(other.tasks.size() / 4);
        if (traded(time, kNone, kNone)) return;
        int previous = kNone;
        for (int back : other.tasks) {
            const Time gain = time - assignment_.time(back);
            if (traded(gain, back, kNone)) return;
            if (previous != kNone && traded(gain - assignment_.time(previous), back, previous))
                return;
            previous = back;
        }
    }
}

// Moves the task to a station in its window, and up to two tasks from there to its own, if the
// arcs and the workplace types allow. `gain` is the time that the other station gains.
bool Annealing::trade(int task, int to, int back, int second_back, Time gain) {
    std::vector<int> &station = assignment_.station;
    const int from = station[task];
    auto each_back = [&](auto visit) {
        return back == kNone || (visit(back) && (second_back == kNone || visit(second_back)));
    };
    auto put_back_at = [&](int at) {
        each_back([&](int each) { return station[each] = at, true; });
    };
    work_ += 2;
    station[task] = to;
    put_back_at(from);
    if (!each_back([&](int each) { return assignment_.may_move(each, to, from); }) ||
        !assignment_.fits(to, from, assignment_[to].time + gain) ||
        !assignment_.fits(from, to, assignment_[from].time - gain)) {
        station[task] = from;
        put_back_at(to);
        return false;
    }
    work_ += 3;
    assignment_.remove(task, from);
    each_back([&](int each) {
        assignment_.remove(each, to);
        assignment_.place(each, from);
        return true;
    });
    assignment_.place(task, to);
    return true;
}

// This changes no energy, but it changes the windows.
void Annealing::exchange_loads() {
    const int one = draws_.below(assignment_.size()),
              other = one + 1 + draws_.below(kFarthestExchange);
    ++work_;
    if (other >= assignment_.size()) return;
    work_ += static_cast<Work>(assignment_[one].tasks.size() + assignment_[other].tasks.size());
    assignment_.exchange(one, other);
}

// Takes a choice's tasks off the line, and places those of another alternative or order.
void Annealing::choose_anew() {
    const int choice = draws_.below(net_.choices()), old = assignment_.chosen(choice);
    const std::vector<int> &usable = usable_[choice];
    ++work_;
    if (old == kNone || usable.size() < 2) return;
    int alternative = usable[draws_.below(static_cast<int>(usable.size()) - 1)];
    if (alternative == old) alternative = usable.back();

    removed_.clear();
    added_.clear();
    former_choices_.clear();
    price_change_ = 0;
    set_choice(choice, alternative);
    const bool pair = net_.items > net_.tasks;
    if (!pair) std::ranges::sort(added_, {}, [&](int task) { return rank_[task]; });
    float change = static_cast<float>(price_change_);
    work_ += 8 * static_cast<Work>(removed_.size() + added_.size());
    if (place_cheaply(removed_[draws_.below(static_cast<int>(removed_.size()))].station, change) &&
        change <= tolerance() &&
        (!pair || assignment_.station[added_[0]] != assignment_.station[added_[1]] ||
         assignment_.may_share(added_[0], added_[1])))
        return;

    for (int task : added_)
        if (const int at = assignment_.station[task]; at != kNone) assignment_.remove(task, at);
    for (const auto &[changed, former] : former_choices_) assignment_.choose(changed, former);
    for (const Placed &placed : removed_) assignment_.place(placed.task, placed.station);
}

// Leaves the old alternative and enters the new one, if any, with random choices inside it.
void Annealing::set_choice(int choice, int alternative) {
    const int old = assignment_.chosen(choice);
    if (old != kNone) {
        for (int task : own_tasks_[old]) {
            const int at = assignment_.station[task];
            removed_.push_back({task, at});
            price_change_ -= energy(assignment_[at].weight);
            assignment_.remove(task, at);
            price_change_ += energy(assignment_[at].weight);
        }
        price_change_ -= price_[old];
        for (int inner : net_.inner_choices[old]) set_choice(inner, kNone);
    }
    former_choices_.emplace_back(choice, old);
    assignment_.choose(choice, alternative);
    if (alternative == kNone) return;
    price_change_ += price_[alternative];
    added_.insert(added_.end(), own_tasks_[alternative].begin(), own_tasks_[alternative].end());
    for (int inner : net_.inner_choices[alternative])
        set_choice(inner, usable_[inner][draws_.below(static_cast<int>(usable_[inner].size()))]);
}

// Puts each added task where the energy falls most. Returns whether all found room. Networks with
// choices have one workplace type.
bool Annealing::place_cheaply(int near, float &change) {
    std::vector<int> &station = assignment_.station;
    // Until its turn each task stands at its last station, which bounds those before it.
    for (auto task = added_.rbegin(); task != added_.rend(); ++task)
        station[*task] = assignment_.window(*task).last;
    bool room = true;
    for (int task : added_) {
        const Assignment::Window window = assignment_.window(task);
        const int middle = std::max(std::min(near, window.last), window.first);
        const int first = std::max(window.first, middle - kReach),
                  last = room ? std::min(window.last, middle + kReach) : kNone;
        int best = kNone;
        float least = 0;
        for (int at = first; at <= last; ++at) {
            const Assignment::Load &load = assignment_[at];
            if (load.time + assignment_.time(task) > problem_.cycle_time) continue;
            const float rise = energy(load.weight + assignment_.weight(task)) - energy(load.weight);
            if (best == kNone || rise < least) best = at, least = rise;
        }
        work_ += std::max(last - first, 0) / 8;
        room = best != kNone;
        station[task] = kNone;
        if (room) assignment_.place(task, best);
        change += least;
    }
    return room;
}

}  // namespace albp
