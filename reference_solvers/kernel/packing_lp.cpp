#include "packing_lp.hpp"

#include <cmath>
#include <map>
#include <numeric>

#include "dual_feasible.hpp"
#include "vector_ops.hpp"

namespace albp {
namespace {

constexpr double kTolerance = 1e-7;
constexpr double kPriceScale = 1 << 18;
constexpr std::size_t kMostRows = 1500;
constexpr int kMostItemsToWeigh = 30000;  // sums of weights must fit 31 bits

// Rows stand for tasks that are alike in time and line, or for single items.
using Likeness = std::pair<Time, int>;

bool fits_memory(const Problem &problem) {
    const Network &net = problem.net;
    std::map<Likeness, int> alike;
    std::size_t rows = net.choices();
    for (int item = 0; item < net.items; ++item)
        rows +=
            !has(net.unconditional.data(), item) || alike[{net.time[item], net.line[item]}]++ == 0;
    const Time cells = std::min<Time>(problem.cycle_time + 1, 32768) * net.items *
                       static_cast<Time>(problem.workplace_types.size());
    return rows <= kMostRows && net.items < 4096 && cells <= 1 << 24;
}

}  // namespace

PackingLp::PackingLp(const Problem &problem)
    : problem_(problem), affordable_(fits_memory(problem)), pricing_(problem), exact_(problem) {
    pricing_.traced = true;
}

int PackingLp::new_row(double demand, double cost) {
    demand_.push_back(demand);
    duals_.push_back(cost);
    return static_cast<int>(demand_.size()) - 1;
}

// An alternative is a column that meets the demand of its choice and demands its own items.
void PackingLp::add_open_choice(const Word *state, int choice, Column *parent) {
    const Network &net = problem_.net;
    const AnySets sets(net.words);
    const int row = new_row(parent ? 0 : 1, net.items);
    if (parent) parent->entries.emplace_back(row, -1);
    for (int a : net.alternatives_of[choice]) {
        if (!sets.meet(net.members[a], state)) continue;
        Column column{0, {{row, 1}}};
        sets.each(
            [&](int w) { return net.own_members[a][w]; },
            [&](int item) { column.entries.emplace_back(row_of_[item] = new_row(0, 1), -1); });
        for (int inner : net.inner_choices[a]) add_open_choice(state, inner, &column);
        alternatives_.push_back(std::move(column));
    }
}

void PackingLp::start(const Word *state, double enough) {
    const Network &net = problem_.net;
    state_.assign(state, state + net.words);
    enough_ = enough;
    if (net.items > kMostItemsToWeigh) return;
    Shares shares = dual_feasible_shares(problem_, state, work_);
    best_ = std::move(shares.of);
    bound_ = shares.total;
    if (!affordable_) return;
    row_of_.assign(net.items, kNone);
    demand_.clear();
    duals_.clear();
    alternatives_.clear();
    std::map<Likeness, int> alike;
    problem_.terms(
        state,
        [&](int item) {
            if (item >= net.tasks || !net.increments_of[item].empty()) {
                row_of_[item] = new_row(1, 1);
                return;
            }
            auto [entry, fresh] = alike.try_emplace({net.time[item], net.line[item]}, kNone);
            if (fresh) entry->second = new_row(0, 1);
            ++demand_[row_of_[item] = entry->second];
        },
        [&](int choice) { add_open_choice(state, choice, nullptr); });

    // The first basis gives each row a station of its own. Slightly uneven demands keep the
    // simplex from stalling.
    const std::size_t rows = demand_.size();
    inverse_.assign(rows * rows, 0);
    values_ = demand_;
    objective_ = 0;
    for (std::size_t row = 0; row < rows; ++row) {
        inverse_[row * rows + row] = 1;
        values_[row] += 1e-6 * static_cast<double>(1 + row * 2654435761u % 1009) / 1009;
        objective_ += values_[row] * duals_[row];
    }
    prices_.assign(net.items, 0);
    alone_.assign(rows, true);
    to_pack_.clear();
    packing_ = true;
    pivots_ = 0;
    ended_ = rows == 0;
    work_ += net.items * 4 + static_cast<Work>(rows * rows / 50);
}

double PackingLp::reduced_cost(const Column &column) const {
    double cost = column.cost;
    for (auto [row, count] : column.entries) cost -= count * duals_[row];
    return cost;
}

// The heaviest load under a mix of the duals and the best weights so far, which the mix replaces if
// its bound is higher. The duals alone swing too widely to point to useful loads (Wentges 1997).
void PackingLp::weigh_load(double smoothing, Column &column) {
    const Network &net = problem_.net;
    for (int item = 0; item < net.items; ++item) {
        if (row_of_[item] == kNone) continue;
        const double dual = std::clamp(duals_[row_of_[item]], 0.0, 1.0);
        prices_[item] =
            static_cast<Weight>((dual + smoothing * (best_[item] - dual)) * kPriceScale);
    }
    const double heaviest = pricing_.heaviest(prices_);
    const ChoiceCosts<Weight> costs = problem_.costs(prices_);
    double total = 0;
    problem_.terms(
        state_.data(), [&](int item) { total += prices_[item]; },
        [&](int choice) { total += costs.least[choice]; });
    work_ += net.items / 2 + 2 * net.choices();
    if (heaviest > 0 && total / heaviest > bound_) {
        bound_ = total / heaviest;
        for (int item = 0; item < net.items; ++item) best_[item] = prices_[item] / heaviest;
    }
    column = {1, {}};
    for (int item : pricing_.heaviest_load())
        if (row_of_[item] != kNone) column.entries.emplace_back(row_of_[item], 1);
}

// Whether the item still has demand that stations of its own meet. Such a column never changes its
// place in the basis, which is that of its row.
bool PackingLp::unpacked(int item) const {
    const int row = row_of_[item];
    return row != kNone && alone_[row] && values_[row] > 1e-4;
}

void PackingLp::list_unpacked() {
    const Network &net = problem_.net;
    for (int task = 0; task < net.tasks; ++task) {
        if (!unpacked(task)) continue;
        Time time = net.time[task];
        for (int increment : net.increments_of[task])
            if (unpacked(increment)) time += net.time[increment];
        to_pack_.emplace_back(time, task);
    }
    std::sort(to_pack_.begin(), to_pack_.end());
    work_ += 2 * net.tasks;
}

// The fullest load that first-fit decreasing builds around the longest task that is unpacked.
PackingLp::Column PackingLp::first_fit() {
    const Network &net = problem_.net;
    Column fullest{1, {}};
    Time most = -1;
    for (const WorkplaceType &workplace : problem_.workplace_types) {
        Column column{1, {}};
        Time filled = 0;
        for (auto each = to_pack_.rbegin(); each != to_pack_.rend(); ++each) {
            const int task = each->second;
            if (filled + each->first <= workplace.capacity && workplace.serves(net.line[task]) &&
                unpacked(task)) {
                filled += each->first;
                column.entries.emplace_back(row_of_[task], 1);
                for (int increment : net.increments_of[task])
                    if (unpacked(increment)) column.entries.emplace_back(row_of_[increment], 1);
            }
            if (column.entries.empty()) break;
        }
        work_ += 4 + static_cast<Work>(to_pack_.size() / 8);
        if (!column.entries.empty() && filled > most) most = filled, fullest = std::move(column);
    }
    return fullest;
}

// The next load of a greedy packing. These loads lead to a good basis in one sparse pivot per row.
// Returns false once all is packed.
bool PackingLp::pack(Column &column) {
    if (to_pack_.empty()) list_unpacked();
    for (; !to_pack_.empty(); to_pack_.pop_back()) {
        if (!unpacked(to_pack_.back().second)) continue;
        column = first_fit();
        if (reduced_cost(column) < -kTolerance) return true;
    }
    return false;
}

// Finds a column to enter: a surplus or an alternative if one gains, then the loads of the greedy
// packing, and after those the heaviest load, which also gives a bound.
bool PackingLp::price(Column &column) {
    const auto lowest = std::min_element(duals_.begin(), duals_.end());
    double gain = *lowest;
    column = {0, {{static_cast<int>(lowest - duals_.begin()), -1}}};
    for (const Column &other : alternatives_)
        if (const double cost = reduced_cost(other); cost < gain) gain = cost, column = other;
    work_ += static_cast<Work>(duals_.size() / 8 + alternatives_.size());
    if (gain < -kTolerance) return true;

    if (packing_ && (packing_ = pack(column))) return true;
    for (double smoothing : {0.9, 0.6, 0.3, 0.0}) {
        weigh_load(smoothing, column);
        if (reduced_cost(column) < -kTolerance) return true;
    }

    // Prices are capped at one station, so a dearer row may have gone unseen.
    const auto highest = std::ranges::max_element(
        row_of_, {}, [&](int row) { return row == kNone ? 0 : duals_[row]; });
    column = {1, {{*highest, 1}}};
    return *highest != kNone && reduced_cost(column) < -kTolerance;
}

// The inverse is stored by columns.
bool PackingLp::pivot(const Column &column) {
    const int rows = static_cast<int>(demand_.size());
    auto inverse_column = [&](int row) { return &inverse_[static_cast<std::size_t>(row) * rows]; };
    direction_.assign(rows, 0);
    for (auto [row, count] : column.entries)
        add_scaled(direction_.data(), inverse_column(row), count, rows);
    int leaving = kNone;
    double step = 0;
    for (int row = 0; row < rows; ++row) {
        if (direction_[row] < 1e-6) continue;
        const double ratio = std::max(values_[row], 0.0) / direction_[row];
        if (leaving == kNone || ratio < step) leaving = row, step = ratio;
    }
    if (leaving == kNone) return false;

    const double cost = reduced_cost(column), element = direction_[leaving];
    objective_ += step * cost;
    direction_[leaving] -= 1;
    alone_[leaving] = false;
    add_scaled(values_.data(), direction_.data(), -values_[leaving] / element, rows);
    Work updated = 0;
    for (int row = 0; row < rows; ++row) {
        double *entries = inverse_column(row);
        const double factor = entries[leaving] / element;
        if (std::abs(factor) < 1e-12) continue;
        duals_[row] += cost * factor;
        add_scaled(entries, direction_.data(), -factor, rows);
        ++updated;
    }
    work_ += 10 + rows / 2 + updated * (1 + rows / 50);
    return true;
}

bool PackingLp::run(Work amount) {
    const Work until = work() + amount;
    const int most_pivots = 200 + 60 * static_cast<int>(demand_.size());
    Column column;
    while (!ended_ && work() < until)
        ended_ = objective_ <= enough_ || objective_ - bound_ < 1e-3 || ++pivots_ > most_pivots ||
                 !price(column) || !pivot(column);
    return ended_;
}

Weights PackingLp::weights(Weight scale) const {
    Weights weights(best_.size());
    for (std::size_t item = 0; item < best_.size(); ++item)
        weights[item] = static_cast<Weight>(std::min(best_[item], 1.0) * scale + 0.01);
    return weights;
}

std::optional<Weights> PackingLp::refuting_weights(int stations) {
    if (bound_ <= stations) return std::nullopt;
    // Small scales keep certificates short, but one is taken only if it keeps most of the margin.
    for (Weight scale : {2, 3, 4, 6, 12, 60, 840, 5040, 55440}) {
        const Weights rounded = weights(scale);
        const ChoiceCosts<Weight> costs = problem_.costs(rounded);
        double total = 0;
        problem_.terms(
            state_.data(), [&](int item) { total += rounded[item]; },
            [&](int choice) { total += costs.least[choice]; });
        const double wanted = scale == 55440 ? stations : stations + 0.9 * (bound_ - stations);
        if (total > wanted * scale && total > wanted * exact_.heaviest(rounded)) return rounded;
    }
    return std::nullopt;
}

// Tasks placed last are the likeliest to remain in other states, so they are lifted first.
void PackingLp::extend(Weights &weights, Side side) {
    const Network &net = problem_.net;
    std::vector<int> placed;
    for (int task = 0; task < net.tasks; ++task)
        if (!has(state_.data(), task) && has(problem_.start.data(), task)) placed.push_back(task);
    const std::vector<Time> &head = net.from[1 - side].tail;
    std::stable_sort(placed.begin(), placed.end(), [&](int a, int b) { return head[a] > head[b]; });
    exact_.lift(weights, placed);
}

}  // namespace albp
