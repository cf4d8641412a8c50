// Raises task times by the idle time that every load with the task has.
#pragma once

#include <memory>
#include <vector>

#include "network.hpp"

namespace albp {

// It must find the very times that the checker does (docs/certificates.md, "Lifting").
class Lifting {
public:
    // Tries the tasks in this order, until those raised would take the checker `most_steps` steps.
    Lifting(std::shared_ptr<const Network> network, Time cycle_time, std::vector<int> tasks,
            Work most_steps);

    // Returns whether it has ended.
    bool run(Work amount);

    Work work() const { return work_; }

    std::vector<Time> times;  // per item
    std::vector<int> raised;

private:
    Time forced_idle(int task);
    bool fits_beside(int task, int other, Time room);
    Work checker_steps(int task) const;

    std::shared_ptr<const Network> network_;
    const Network &net_;
    Time cycle_time_;
    std::vector<int> tasks_;
    std::size_t next_ = 0;
    std::vector<Word> sums_, spare_;
    Work steps_left_, work_ = 0;
    Work between_ = 0;  // the tasks between others that the last `forced_idle` has passed
};

}  // namespace albp
