// The compact variant of the search for MPALBP (Scholl and Boysen 2008, the remark in section 4.1).
// It does not fathom balances that tie on the number of workplaces, and looks among them for the
// least sum of station numbers, by the local lower bound method on that sum.
//
// Loads are built from the front, and each goes to the first station after the last one in use on
// its lines. Every active balance arises in this way from its workplaces in the order of their
// stations, so the paper's left shifts give no further candidate.
//
// A load must be maximal only among the tasks of the lines that it serves: moving such a task
// forward changes no station number, whereas a task of another line would split the workplace.
// Jackson's rule swaps tasks of one line, and so holds as it is.
#pragma once

#include "line.hpp"
#include "visited.hpp"

namespace albp::baselines {

class Compaction {
public:
    // `bounds` are on the sum of station numbers. The lower one assumes that no balance has fewer
    // than `workplaces`.
    Compaction(const Graph &graph, Time cycle_time, Time workplaces, Rules rules, std::size_t bytes,
               Bounds &bounds, Meter &meter)
        : line_(graph, rules, meter), cycle_time_(cycle_time), workplaces_(workplaces),
          last_(graph.walks.size() + 1), open_time_(last_.size()),
          state_(line_.open.size() + last_.size() + 1), visited_(state_.size(), bytes),
          bounds_(bounds), meter_(meter) {
        for (std::size_t task = 0; task < graph.times.size(); ++task)
            open_time_[graph.lines[task]] += graph.times[task];
    }

    void run() {
        branch(least_sum(workplaces_), 0);
        if (!meter_.stopped()) bounds_.lower = bounds_.upper;
    }

private:
    // `sum` is that of the workplaces built so far, and `bound` the local lower bound.
    void branch(Time bound, Time sum) {
        ++bounds_.nodes;
        if (line_.finished()) {
            bounds_.upper = sum;
            bounds_.loads = line_.balance();
            return;
        }
        const Time later = workplaces_ - line_.built() - 1;  // The workplaces after the next one.
        if (later < 0) return;
        for (Time tried = -1; bound < bounds_.upper;) {
            Time next = kNever;
            Walk walk{.end = 0, .cycle_time = cycle_time_, .prefix_above = later * cycle_time_,
                      .own_lines = true};
            line_.each_maximal_load(walk, [&](Time time, Time) {
                if (!remainder_fits(later)) return true;
                with_workplace([&](Time station) {
                    const Time needed = sum + station + least_sum(later);
                    if (needed > bound) {
                        next = std::min(next, needed);
                    } else if (needed > tried && !line_.dominated(walk, time)) {
                        line_.with_station(0, [&] {
                            if (is_new(sum + station)) branch(bound, sum + station);
                        });
                    }
                });
                return bound < bounds_.upper && !meter_.stopped();
            });
            if (meter_.stopped()) return;
            tried = bound;
            bound = next;
        }
    }

    // Whether so many workplaces have time for what the load under construction leaves open.
    bool remainder_fits(Time workplaces) const {
        Time time = line_.open_time;
        for (int j : line_.load()) time -= line_.sides[0].time[j];
        return time <= workplaces * cycle_time_;
    }

    // Gives the load under construction its station for as long as `visit(station)` runs.
    template <class Visit>
    void with_workplace(Visit visit) {
        const Side &side = line_.sides[0];
        const auto load = line_.load();
        int low = side.line[load.front()], high = low;
        for (int j : load) {
            low = std::min(low, side.line[j]), high = std::max(high, side.line[j]);
            open_time_[side.line[j]] -= side.time[j];
        }
        const Time low_before = last_[low], high_before = last_[high];
        const Time station = last_[low] = last_[high] = std::max(low_before, high_before) + 1;
        meter_.spend(2 + load.size());
        visit(station);
        last_[low] = low_before, last_[high] = high_before;
        for (int j : load) open_time_[side.line[j]] += side.time[j];
    }

    // A lower bound on the sum of the station numbers of so many more workplaces. They take
    // different stations behind those in use, and each line needs enough of them for its own tasks.
    Time least_sum(Time workplaces) {
        Time earliest = 0, one_line = 0;
        Time station = std::ranges::min(last_);
        for (Time left = workplaces; left > 0;) {
            ++station;
            const Time free = std::ranges::count_if(last_, [&](Time x) { return x < station; });
            earliest += station * std::min(left, free);
            left -= free;
        }
        for (std::size_t line = 0; line < last_.size(); ++line) {
            const Time own = ceil_div(open_time_[line], cycle_time_);
            one_line = std::max(one_line, own * last_[line] + own * (own + 1) / 2);
        }
        meter_.spend(2 + workplaces / 2);
        return std::max(earliest, one_line);
    }

    // False if the same tasks were open behind the same stations before, at no larger sum.
    bool is_new(Time sum) {
        meter_.spend(10);
        const auto stations = std::ranges::copy(line_.open, state_.begin()).out;
        *std::ranges::copy(last_, stations).out = line_.built();
        return visited_.improves(state_.data(), sum);
    }

    Line line_;
    Time cycle_time_, workplaces_;
    std::vector<Time> last_;       // Per line, the last station in use.
    std::vector<Time> open_time_;  // Per line, the time of its open tasks.
    std::vector<Word> state_;
    Visited visited_;
    Bounds &bounds_;
    Meter &meter_;
};

}  // namespace albp::baselines
