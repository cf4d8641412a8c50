#include "packing_lp.hpp"

#include <cmath>
#include <map>
#include <numeric>

#include "vector_ops.hpp"

namespace albp {
namespace {

constexpr double kTolerance = 1e-7;
constexpr double kPriceScale = 1 << 18;
constexpr std::size_t kMostRows = 1500;

// Rows stand for tasks that are alike in time and line, or for single items.
using Likeness = std::pair<Time, int>;

}  // namespace

PackingLp::PackingLp(const Problem &problem)
    : problem_(problem), pricing_(problem), exact_(problem) {
    pricing_.traced = true;
}

bool PackingLp::affordable() const {
    const Network &net = problem_.net;
    std::map<Likeness, int> alike;
    std::size_t rows = net.choices();
    for (int item = 0; item < net.items; ++item)
        rows +=
            !has(net.unconditional.data(), item) || alike[{net.time[item], net.line[item]}]++ == 0;
    const Time cells = std::min<Time>(problem_.cycle_time + 1, 32768) * net.items *
                       static_cast<Time>(problem_.workplace_types.size());
    return rows <= kMostRows && net.items < 4096 && cells <= 1 << 24;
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
    best_.assign(net.items, 0);
    prices_.assign(net.items, 0);
    bound_ = 0;
    pivots_ = 0;
    ended_ = rows == 0;
    work_ += net.items * 4 + static_cast<Work>(rows * rows / 50);
}

double PackingLp::reduced_cost(const Column &column) const {
    double cost = column.cost;
    for (auto [row, count] : column.entries) cost -= count * duals_[row];
    return cost;
}

// Finds a column to enter: a surplus or an alternative if one gains, and
// otherwise the heaviest load under the duals, which also gives a bound.
bool PackingLp::price(Column &column) {
    const Network &net = problem_.net;
    const auto lowest = std::min_element(duals_.begin(), duals_.end());
    double gain = *lowest;
    column = {0, {{static_cast<int>(lowest - duals_.begin()), -1}}};
    for (const Column &other : alternatives_)
        if (const double cost = reduced_cost(other); cost < gain) gain = cost, column = other;
    work_ += static_cast<Work>(duals_.size() / 8 + alternatives_.size());
    if (gain < -kTolerance) return true;

    for (int item = 0; item < net.items; ++item)
        if (row_of_[item] != kNone)
            prices_[item] =
                static_cast<Weight>(std::clamp(duals_[row_of_[item]], 0.0, 1.0) * kPriceScale);
    const double heaviest = pricing_.heaviest(prices_);
    const ChoiceCosts<Weight> costs = problem_.costs(prices_);
    double total = 0;
    problem_.terms(
        state_.data(), [&](int item) { total += prices_[item]; },
        [&](int choice) { total += costs.least[choice]; });
    work_ += net.items / 2;
    if (heaviest > 0 && total / heaviest > bound_) {
        bound_ = total / heaviest;
        for (int item = 0; item < net.items; ++item) best_[item] = prices_[item] / heaviest;
    }
    column = {1, {}};
    for (int item : pricing_.heaviest_load())
        if (row_of_[item] != kNone) column.entries.emplace_back(row_of_[item], 1);
    if (reduced_cost(column) < -kTolerance) return true;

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

}  // namespace albp
