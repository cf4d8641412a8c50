// A line that is loaded from both ends: what SALOME-1 and SALOME-2 have in common.
#pragma once

#include <limits>
#include <numeric>
#include <span>

#include "side.hpp"

namespace albp::baselines {

constexpr Time kNever = std::numeric_limits<Time>::max() / 2;

inline Time ceil_div(Time a, Time b) { return (a + b - 1) / b; }

enum class Direction { kUniFor, kUniBack, kBiFor, kBiBack, kBiFlex };

struct Rules {
    Direction direction;
    bool jackson, prefixing, permutation, extended_maximum_load;
};

using Loads = std::vector<std::vector<int>>;

// One enumeration of the loads of a station.
struct Walk {
    int end;  // 0 is the front of the line, 1 its back.
    Time cycle_time;
    Time prefix_above;     // A task with a longer tail cannot wait for a later station.
    Time longer = kNever;  // The least load time beyond the cycle time: S+ of section 4.4.
    bool own_lines = false;  // A load need be maximal only among the tasks of the lines it serves.
};

class Line {
public:
    Line(const Graph &graph, Rules rules, Meter &meter)
        : sides{Side(graph, false, meter), Side(graph, true, meter)}, open(sides[0].sets.words()),
          open_time(std::accumulate(graph.times.begin(), graph.times.end(), Time{0})),
          graph_(graph), rules_(rules), meter_(meter) {
        for (int task = 0; task < sides[0].size; ++task) add(open.data(), task);
        path_.reserve(graph.times.size());
    }

    int built() const { return static_cast<int>(stations_.size()); }
    bool finished() const { return path_.size() == graph_.times.size(); }

    // The load under construction, in the numbers of its side.
    std::span<const int> load() const {
        return std::span(path_).subspan(stations_.empty() ? 0 : stations_.back().stop);
    }

    // The load that was built last at this end. Empty if there is none.
    std::span<const int> last_load(int end) const {
        for (auto station = stations_.rbegin(); station != stations_.rend(); ++station)
            if (station->end == end) return tasks_of(*station);
        return {};
    }

    Time head(int end, int task) const { return sides[end].head[sides[end].number[task]]; }

    template <class Visit>
    void each_open(Visit visit) const {
        sides[0].sets.each([&](int w) { return open[w]; }, visit);
    }

    // The end at which the next station is built, with so many stations left (section 5).
    int choose_end(Time left, Time cycle_time) {
        switch (rules_.direction) {
            case Direction::kUniFor: return 0;
            case Direction::kUniBack: return 1;
            case Direction::kBiFor: return built() % 2;
            case Direction::kBiBack: return 1 - built() % 2;
            case Direction::kBiFlex: break;
        }
        double shares[2] = {};
        int counts[2] = {};
        each_open([&](int task) {
            for (int end : {0, 1}) {
                if (head(end, task) > cycle_time) continue;
                const Time needed = std::max<Time>(1, ceil_div(head(1 - end, task), cycle_time));
                const Time interval = std::max<Time>(1, left + 1 - needed);
                shares[end] += static_cast<double>(graph_.times[task]) / interval;
                ++counts[end];
            }
        });
        meter_.spend(5 + (sides[0].size - path_.size()) / 4 + (counts[0] + counts[1]) / 2);
        const double front = shares[0] * counts[1], back = shares[1] * counts[0];
        return front > back || (front == back && counts[0] <= counts[1]) ? 0 : 1;
    }

    // Calls `visit(time, shortest)` for each maximal load, in the order of the task numbers, until
    // it returns false. `shortest` is the least time of a task that is still available.
    template <class Visit>
    void each_maximal_load(Walk &walk, Visit visit) {
        if (graph_.walks.empty())
            extend<false>(walk, 0, Partial{}, visit);
        else
            extend<true>(walk, 0, Partial{}, visit);
    }

    // Jackson's rule for the load under construction.
    bool dominated(const Walk &walk, Time time) {
        if (!rules_.jackson) return false;
        Side &side = sides[walk.end];
        meter_.spend(load().size());
        for (int j : load()) {
            const Word *dominators = side.dominators(j, meter_);
            const Time room = walk.cycle_time - time + side.time[j];
            for (int w = 0; w < side.sets.words(); ++w)
                for (Word bits = dominators[w] & side.ready[w]; bits; bits &= bits - 1)
                    if (side.time[w * 64 + std::countr_zero(bits)] <= room) return true;
        }
        return false;
    }

    // Makes the load under construction a station for as long as `descend` runs.
    template <class Descend>
    void with_station(int end, Descend descend) {
        const auto tasks = load();
        Side &side = sides[end], &other = sides[1 - end];
        stations_.push_back({end, path_.size() - tasks.size(), path_.size()});
        for (int j : tasks) {
            const Time time = side.time[j];
            side.each_follower(j, [&](int later) { side.head[later] -= time; });
            other.hold(other.number[side.task[j]]);
            drop(open.data(), side.task[j]);
            open_time -= time;
            meter_.spend(3 + side.follower_count[j] / 5);
        }
        descend();
        for (int j : tasks) {
            const Time time = side.time[j];
            side.each_follower(j, [&](int later) { side.head[later] += time; });
            other.release(other.number[side.task[j]]);
            add(open.data(), side.task[j]);
            open_time += time;
        }
        stations_.pop_back();
    }

    // All stations in the order of work, with the open tasks as one more between the two ends.
    Loads balance() const {
        Loads loads[2];
        for (const Station &station : stations_) {
            auto &tasks = loads[station.end].emplace_back();
            for (int j : tasks_of(station)) tasks.push_back(sides[station.end].task[j]);
        }
        if (!finished()) {
            auto &tasks = loads[0].emplace_back();
            for (int task : sides[0].task)
                if (has(open.data(), task)) tasks.push_back(task);
        }
        for (auto tasks = loads[1].rbegin(); tasks != loads[1].rend(); ++tasks)
            loads[0].emplace_back(tasks->rbegin(), tasks->rend());
        return loads[0];
    }

    Side sides[2];
    std::vector<Word> open;  // The tasks of no station, in the caller's numbers.
    Time open_time;

private:
    struct Station {
        int end;
        std::size_t start, stop;
    };

    struct Partial {
        Time time = 0, shortest = kNever;
        int low = -1, high = -1;  // The lines that the load touches.
    };

    std::span<const int> tasks_of(const Station &station) const {
        return std::span(path_).subspan(station.start, station.stop - station.start);
    }

    template <bool Lines>
    Partial with(Partial load, const Side &side, int j) const {
        load.time += side.time[j];
        if constexpr (Lines) {
            const int line = side.line[j];
            if (load.low < 0) {
                load.low = load.high = line;
            } else if (line < load.low || line > load.high) {
                load.low = std::min(load.low, line);
                load.high = std::max(load.high, line);
                load.time += load.high - load.low > 1 ? kNever : graph_.walks[load.low];
            }
        }
        return load;
    }

    // Whether a task of this line that would fit keeps the load from being maximal.
    static bool counts(const Walk &walk, const Partial &load, int line) {
        return !walk.own_lines || load.low < 0 || (load.low <= line && line <= load.high);
    }

    template <bool Lines, class Visit>
    bool extend(Walk &walk, int from, Partial load, Visit &visit) {
        Side &side = sides[walk.end];
        Work steps = 2;
        bool maximal = true;
        for (int j = side.next_ready(from); j < side.size; j = side.next_ready(j + 1)) {
            ++steps;
            const Partial larger = with<Lines>(load, side, j);
            if (larger.time <= walk.cycle_time) {
                if (!Lines || counts(walk, load, side.line[j])) maximal = false;
                side.take(j);
                path_.push_back(j);
                const bool go_on = extend<Lines>(walk, j + 1, larger, visit);
                path_.pop_back();
                side.put_back(j);
                if (!go_on) return false;
                if (!Lines && side.time[j] == 0) break;  // No load without it is maximal.
            } else {
                walk.longer = std::min(walk.longer, larger.time);
            }
            if (rules_.prefixing && head(1 - walk.end, side.task[j]) > walk.prefix_above) {
                maximal = false;
                break;
            }
            load.shortest = std::min(load.shortest, side.time[j]);
        }
        if (maximal && load.time + load.shortest <= walk.cycle_time) {
            // On several lines a task that is short enough may still be out of reach.
            maximal = Lines;
            for (int j = side.next_ready(0); maximal && j < from; j = side.next_ready(j + 1))
                maximal = (++steps, !counts(walk, load, side.line[j]) ||
                                        with<Lines>(load, side, j).time > walk.cycle_time);
        }
        meter_.spend(steps / 2);
        return !meter_.stopped() && (!maximal || visit(load.time, load.shortest));
    }

    const Graph &graph_;
    Rules rules_;
    Meter &meter_;
    std::vector<int> path_;  // Never reallocated, so spans into it stay valid.
    std::vector<Station> stations_;
};

// What a search has established. `loads` is empty unless it improved on the first upper bound.
struct Bounds {
    Time lower, upper;
    Loads loads = {};
    Work work = 0;
    std::int64_t nodes = 0;
};

}  // namespace albp::baselines
