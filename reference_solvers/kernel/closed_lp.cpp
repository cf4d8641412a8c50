#include "closed_lp.hpp"

namespace albp {
namespace {

// Long strides move the weights far, and short ones leave less for the pricing to take back.
constexpr double kFirstStride = 0.4, kLastStride = 0.05, kStrideDecay = 0.93;
constexpr int kSteps = 16;  // per round
constexpr int kSweeps = 3;  // per step
constexpr int kPatience = 8;  // rounds without a gain, before it ends
constexpr double kKeptSlack = 0.02;  // an unused load that is lighter by more is forgotten
// A load is projected to this, and priced once it exceeds `kHeaviest`.
constexpr double kStation = ClosedLp::kHeaviest - 2;
// The checkers repeat one round of pricing, and are much slower at it.
constexpr Work kLongestPricing = 5'000'000;

}  // namespace

ClosedLp::ClosedLp(const Problem &problem, const Weights &weights, Weight heaviest)
    : problem_(problem), stride_(kFirstStride), prices_(weights.size()), best_(prices_) {
    const Network &net = problem.net;
    const AnySets sets(net.words);
    for (const WorkplaceType &workplace : problem.workplace_types)
        searches_.emplace_back(problem, workplace);
    for (Weight weight : weights) centre_.push_back(weight / std::max<double>(heaviest, 1));
    const ChoiceCosts<double> costs = problem.costs(centre_);
    centre_.insert(centre_.end(), costs.least.begin(), costs.least.end());
    demand_.resize(centre_.size());
    sets.each([&](int w) { return net.fixed[w]; }, [&](int item) { demand_[item] = 1; });
    for (int choice : net.top_choices) demand_[net.items + choice] = 1;
    for (std::size_t a = 0; a < net.choice_of.size(); ++a) {
        if (!sets.meet(net.members[a], problem.start.data())) continue;
        Alternative alternative{net.items + net.choice_of[a], {}};
        sets.each([&](int w) { return net.own_members[a][w]; },
                  [&](int item) { alternative.rows.push_back(item); });
        for (int inner : net.inner_choices[a]) alternative.rows.push_back(net.items + inner);
        alternatives_.push_back(std::move(alternative));
    }
    for (std::size_t row = 0; row < centre_.size(); ++row)
        unclipped_.push_back(centre_[row] + stride_ * demand_[row]);
    start_pricing();
}

Work ClosedLp::work() const {
    Work work = work_;
    for (const ClosedLoads &search : searches_) work += search.work();
    return work;
}

double ClosedLp::excess(const Load &load) const {
    double sum = -1;
    for (int k = 0; k < load.size; ++k) sum += weight(entries_[load.first + k]);
    return sum;
}

void ClosedLp::shift(Load &load, double amount) {
    load.amount += amount;
    for (int k = 0; k < load.size; ++k) unclipped_[entries_[load.first + k]] -= amount;
}

// One projection falls short if a weight reaches zero.
void ClosedLp::relieve(Load &load) {
    for (double over; (over = excess(load)) > 0.5 / kStation; ++work_)
        shift(load, over / load.size);
}

void ClosedLp::sweep() {
    for (Alternative &alternative : alternatives_) {
        double over = weight(alternative.choice);
        for (int row : alternative.rows) over -= weight(row);
        const double size = static_cast<double>(alternative.rows.size() + 1);
        const double amount = std::max(over / size, -alternative.amount);
        alternative.amount += amount;
        unclipped_[alternative.choice] -= amount;
        for (int row : alternative.rows) unclipped_[row] += amount;
        work_ += 1 + static_cast<Work>(alternative.rows.size() / 4);
    }
    for (Load &load : loads_)
        if (const double over = excess(load); over > 0 || load.amount > 0)
            shift(load, std::max(over / load.size, -load.amount));
    work_ += 1 + static_cast<Work>(entries_.size() / 2);
}

void ClosedLp::recentre() {
    for (std::size_t row = 0; row < centre_.size(); ++row) {
        const double lead = unclipped_[row] - centre_[row];
        centre_[row] = weight(static_cast<int>(row));
        unclipped_[row] = centre_[row] + lead;
    }
    work_ += static_cast<Work>(centre_.size() / 4);
}

void ClosedLp::set_price(int item) {
    prices_[item] = static_cast<Weight>(std::min(weight(item), 1.0) * kStation);
}

void ClosedLp::start_pricing() {
    pricing_started_ = work();
    for (Load &load : loads_) relieve(load);
    for (int item = 0; item < problem_.net.items; ++item) set_price(item);
    work_ += static_cast<Work>((entries_.size() + prices_.size()) / 4);
    type_ = 0;
}

void ClosedLp::price() {
    ClosedLoads &search = searches_[type_];
    if (place_ == 0) search.tabulate(prices_);
    while (place_ < search.items() && search.find(place_, prices_, kHeaviest)) {
        const std::vector<int> &items = search.load();
        loads_.push_back({static_cast<int>(entries_.size()), static_cast<int>(items.size()), 0});
        entries_.insert(entries_.end(), items.begin(), items.end());
        relieve(loads_.back());
        for (int item : items) set_price(item);
        work_ += 5;
    }
    ++work_;
    ended_ = search.gave_up() || work() > pricing_started_ + kLongestPricing;
    if (ended_ || ++place_ < search.items()) return;
    place_ = 0;
    if (++type_ == searches_.size()) end_round();
}

void ClosedLp::end_round() {
    ++rounds_;
    if (const Time total = problem_.costs(prices_).total; total > best_total_) {
        if (total > best_total_ + kHeaviest / 200) last_gain_ = rounds_;
        best_total_ = total;
        best_ = prices_;
    }
    ended_ = rounds_ > last_gain_ + kPatience;
    forget_light_loads();
    if (stride_ > kLastStride) scale_stride(kStrideDecay);
    steps_left_ = kSteps;
}

void ClosedLp::forget_light_loads() {
    work_ += static_cast<Work>(entries_.size() / 2);
    std::erase_if(loads_,
                  [&](const Load &load) { return load.amount == 0 && excess(load) < -kKeptSlack; });
    int used = 0;
    for (Load &load : loads_) {
        for (int k = 0; k < load.size; ++k) entries_[used + k] = entries_[load.first + k];
        load.first = used;
        used += load.size;
    }
    entries_.resize(used);
}

void ClosedLp::scale_stride(double factor) {
    stride_ *= factor;
    for (Load &load : loads_) load.amount *= factor;
    for (Alternative &alternative : alternatives_) alternative.amount *= factor;
    for (std::size_t row = 0; row < centre_.size(); ++row)
        unclipped_[row] = centre_[row] + factor * (unclipped_[row] - centre_[row]);
    work_ += static_cast<Work>(centre_.size());
}

bool ClosedLp::run(Work amount) {
    const Work until = work() + amount;
    while (!ended_ && work() < until) {
        if (steps_left_ == 0) {
            price();
            continue;
        }
        if (steps_left_ < kSteps) recentre();
        for (int k = 0; k < kSweeps; ++k) sweep();
        if (--steps_left_ == 0) start_pricing();
    }
    return ended_;
}

}  // namespace albp
