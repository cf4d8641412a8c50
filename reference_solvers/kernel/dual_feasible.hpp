// Weights from dual feasible functions: no load weighs more than one station under them.
#pragma once

#include <vector>

#include "problem.hpp"

namespace albp {

struct Shares {
    std::vector<double> of;  // per item, its share of a station; 0 outside the state
    double total = 0;        // of the state's lightest process
};

// The best for this state among the functions of Fekete and Schepers (2001). They are often as
// strong as the bin-packing LP, and never weaker than the total time.
Shares dual_feasible_shares(const Problem &problem, const Word *state, Work &work);

}  // namespace albp
