#include "weight_pool.hpp"

#include <numeric>

namespace albp {

void WeightList::add(const Weights &weights, Weight heaviest) {
    const Time total = std::accumulate(weights.begin(), weights.end(), Time{0});
    if (total + Time{heaviest} * (tasks_ + 1) >= Time{1} << 31) return;
    const std::lock_guard lock(mutex_);
    entries_.push_back({weights, heaviest});
    ++size_;
}

const WeightList::Entry &WeightList::operator[](int index) const {
    const std::lock_guard lock(mutex_);
    return entries_[index];
}

WeightPool::WeightPool(const Problem &problem, const WeightList &list)
    : problem_(problem), list_(list), rows_(problem.net.items + problem.net.choices() + 1) {}

void WeightPool::add(const WeightList::Entry &entry) {
    const Network &net = problem_.net;
    const auto &[weights, heaviest] = entry;
    if (size() % kBlock == 0) table_.resize(table_.size() + std::size_t{kBlock} * rows_);
    Weight *column = &table_[table_.size() - std::size_t{kBlock} * rows_ + size() % kBlock];
    const ChoiceCosts<Weight> costs = problem_.costs(weights);
    for (int item = 0; item < net.items; ++item) column[item * kBlock] = weights[item];
    for (int choice = 0; choice < net.choices(); ++choice)
        column[(net.items + choice) * kBlock] = costs.least[choice];
    column[(rows_ - 1) * kBlock] = heaviest;
    used_.push_back(false);
}

bool WeightPool::sum(Weight *to, const Weight *from, int vectors) {
    const int blocks = (vectors + kBlock - 1) / kBlock;
    const int pluses = static_cast<int>(plus_.size()), minuses = static_cast<int>(minus_.size());
    const int failed = first_negative_sum(to, from, table_.data(), rows_, blocks, plus_.data(),
                                          pluses, minus_.data(), minuses);
    work += 2 + (pluses + minuses + 2) * (1 + (failed < 0 ? blocks : failed / kBlock + 1)) / 8;
    // The rest of the last block may hold newer vectors, for which `from` has no slack.
    if (failed < 0 || failed >= vectors) return true;
    used_[failed] = true;
    return false;
}

bool WeightPool::admits(const Word *state, int stations, Slack &slack) {
    const int blocks = (size() + kBlock - 1) / kBlock;
    slack.vectors = size();
    slack.state.resize(blocks * kBlock);
    if (blocks == 0) return true;
    slack.scratch.resize(blocks * kBlock);
    stations = std::min(stations, problem_.net.tasks);
    for (int block = 0; block < blocks; ++block) {
        const Weight *heaviest =
            &table_[(static_cast<std::size_t>(block + 1) * rows_ - 1) * kBlock];
        for (int k = 0; k < kBlock; ++k) slack.scratch[block * kBlock + k] = heaviest[k] * stations;
    }
    plus_.clear();
    minus_.clear();
    problem_.terms(
        state, [&](int item) { minus_.push_back(item); },
        [&](int choice) { minus_.push_back(problem_.net.items + choice); });
    work += problem_.net.choices() + blocks;
    return sum(slack.state.data(), slack.scratch.data(), size());
}

bool WeightPool::admits_child(const Word *state, const Word *child, Slack &slack) {
    if (slack.state.empty()) return true;
    const Network &net = problem_.net;
    plus_.clear();
    minus_.assign(1, rows_ - 1);
    touched_.clear();
    AnySets(net.words).each([&](int w) { return state[w] & ~child[w]; },
                            [&](int item) {
                                const int choice = net.outermost_choice[item];
                                if (choice == kNone) plus_.push_back(item);
                                else if (std::ranges::find(touched_, choice) == touched_.end())
                                    touched_.push_back(choice);
                            });
    auto list_terms = [&](const Word *set, int choice, std::vector<int> &rows) {
        problem_.terms(
            set, choice, [&](int item) { rows.push_back(item); },
            [&](int open) { rows.push_back(net.items + open); });
    };
    for (int choice : touched_) {
        list_terms(state, choice, plus_);
        list_terms(child, choice, minus_);
        work += 4;
    }
    return sum(slack.scratch.data(), slack.state.data(), slack.vectors);
}

}  // namespace albp
