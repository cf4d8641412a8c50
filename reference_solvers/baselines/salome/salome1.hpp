// The local lower bound method on the number of stations, after the outline of SALOME-1 in Klein
// and Scholl (1996), section 6.4. With lines it stands in for ABSALOM.
#pragma once

#include "line.hpp"
#include "visited.hpp"

namespace albp::baselines {

class Salome1 {
public:
    using Weights = std::vector<std::pair<Time, Time>>;  // per task, in LB2 and in LB3

    // After its first descent the search stops once it has spent `slice`.
    Salome1(const Graph &graph, Time cycle_time, Weights weights, Rules rules, std::size_t bytes,
            Work slice, Bounds &bounds, Meter &meter)
        : line_(graph, rules, meter), times_(graph.times), weights_(std::move(weights)),
          cycle_time_(cycle_time), slice_(slice), visited_(line_.open.size(), bytes),
          bounds_(bounds), meter_(meter) {}

    // No task may be longer than the cycle time. Any balance within the lower bound ends the run.
    void run() {
        Size all;
        line_.each_open([&](int task) { all += size_of(task); });
        branch(std::max(bounds_.lower, stations_for(all)), all);
        if (!meter_.stopped()) bounds_.lower = bounds_.upper;
    }

private:
    // Tasks under the three bin-packing bounds: their time, and halves and sixths of a station.
    struct Size {
        Time time = 0, halves = 0, sixths = 0;

        void operator+=(Size x) { time += x.time, halves += x.halves, sixths += x.sixths; }
        void operator-=(Size x) { time -= x.time, halves -= x.halves, sixths -= x.sixths; }
    };

    Size size_of(int task) const {
        return {times_[task], weights_[task].first, weights_[task].second};
    }

    Time stations_for(Size size) const {
        return std::max(
            {ceil_div(size.time, cycle_time_), ceil_div(size.halves, 2), ceil_div(size.sixths, 6)});
    }

    // The fewest stations with which no open task's station interval is empty.
    Time stations_for_intervals() {
        Time most = 1, count = 0;
        line_.each_open([&](int task) {
            const Time head = line_.head(0, task), tail = line_.head(1, task);
            ++count;
            if (head + tail > most * cycle_time_)
                most = std::max(most, ceil_div(head, cycle_time_) + ceil_div(tail, cycle_time_) - 1);
        });
        meter_.spend(count / 4);
        return most;
    }

    void branch(Time bound, Size rest) {
        ++bounds_.nodes;
        const Time built = line_.built();
        if (line_.finished()) {
            bounds_.upper = built;
            bounds_.loads = line_.balance();
            return;
        }
        bound = std::max(bound, built + stations_for_intervals());
        const int end = line_.choose_end(bound - built, cycle_time_);
        const Side &side = line_.sides[end];
        for (Time tried = -1; bound < bounds_.upper && bounds_.lower < bounds_.upper;) {
            if (!built) bounds_.lower = bound;
            Time next = kNever;
            Walk walk{end, cycle_time_, (bounds_.upper - built - 2) * cycle_time_};
            line_.each_maximal_load(walk, [&](Time time, Time) {
                // This test spares most loads the finer one, and never overstates their bound.
                if (rest.time - time > (bound - built - 1) * cycle_time_) {
                    next = bound + 1;
                    return true;
                }
                Size after = rest;
                for (int j : line_.load()) after -= size_of(side.task[j]);
                meter_.spend(2 + line_.load().size() / 2);
                const Time needed = built + 1 + stations_for(after);
                if (needed > bound) {
                    next = std::min(next, needed);
                } else if (needed > tried && !line_.dominated(walk, time)) {
                    line_.with_station(end, [&] {
                        meter_.spend(10);
                        if (!visited_.improves(line_.open.data(), line_.built())) return;
                        branch(bound, after);
                        meter_.cap(slice_);
                    });
                }
                return bound < bounds_.upper && !meter_.stopped();
            });
            if (meter_.stopped()) return;
            tried = bound;
            bound = next;
        }
    }

    Line line_;
    const std::vector<Time> &times_;
    Weights weights_;
    Time cycle_time_;
    Work slice_;
    Visited visited_;
    Bounds &bounds_;
    Meter &meter_;
};

}  // namespace albp::baselines
