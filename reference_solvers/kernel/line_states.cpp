#include "line_states.hpp"

#include <limits>

namespace albp {
namespace {

constexpr std::uint32_t kSample = 32;
constexpr Work kMostPieces = 20'000;  // per set of the sample

}  // namespace

LineStates::LineStates(std::shared_ptr<const Network> network_, int line_, Side side_)
    : network(std::move(network_)), line(line_), side(side_), sets_(network->words) {
    std::vector<Word> all(network->words);
    for (int task : network->from[side].order)
        if (network->line[task] == line) tasks_.push_back(task), add(all.data(), task);
    sets_.insert(all.data(), 0);
}

bool LineStates::run(Work amount) {
    const AnySets sets(network->words);
    const SetTable &ancestors = network->from[side].ancestors;
    std::vector<Word> set(network->words);
    for (const Work until = work_ + amount; first_step_.size() <= size();) {
        if (work_ >= until) return false;
        sets.copy(set.data(), sets_.state(static_cast<std::uint32_t>(first_step_.size() - 1)));
        for (std::size_t place = 0; place < tasks_.size(); ++place) {
            const int task = tasks_[place];
            if (!has(set.data(), task) || sets.meet(ancestors[task], set.data())) continue;
            drop(set.data(), task);
            const std::uint32_t child =
                sets_.insert(set.data(), 0) ? size() - 1 : sets_.find(set.data());
            steps_.push_back({child, static_cast<int>(place)});
            add(set.data(), task);
            work_ += 4;
        }
        first_step_.push_back(static_cast<std::uint32_t>(steps_.size()));
        work_ += 4 + static_cast<Work>(tasks_.size() / 4);
    }
    return true;
}

std::uint32_t LineStates::find(const Word *state, Word flipped) const {
    thread_local std::vector<Word> own;
    own.resize(network->words);
    for (int w = 0; w < network->words; ++w) own[w] = (state[w] ^ flipped) & sets_.state(0)[w];
    return sets_.find(own.data());
}

Work LineStates::piece_steps(Time capacity) const {
    const std::uint32_t stride = size() / kSample + 1;
    Work steps = 0;
    for (std::uint32_t set = stride / 2; set < size(); set += stride) {
        Work pieces = 0;
        steps += each_piece(set, network->time, capacity,
                            [&](std::uint32_t, Time) { return ++pieces < kMostPieces; });
        if (pieces == kMostPieces) return std::numeric_limits<Work>::max();
    }
    return steps * stride;
}

}  // namespace albp
