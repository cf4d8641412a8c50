#include "shortlist.hpp"

#include <utility>

namespace albp {

void Shortlist::insert(const Word *state, std::uint32_t parent, const Rating &rating) {
    std::uint32_t index = level.size();
    if (level.insert(state, parent)) {
        if (index == ratings.size()) ratings.resize(level.room());
    } else {
        index = level.find(state);
        if (rating.station_sum >= ratings[index].station_sum) return;
        level.set_parent(index, parent);
    }
    ratings[index] = rating;
}

bool Shortlist::raise_cutoff() {
    if (level.size() + width_ > kMostWidths * width_) return false;
    std::vector<double> scores;
    for (std::uint32_t at = 0; at < level.size(); ++at)
        if (ratings[at].score >= cutoff) scores.push_back(-ratings[at].score);
    if (scores.size() >= width_) {
        std::nth_element(scores.begin(), scores.begin() + (width_ - 1), scores.end());
        cutoff = -scores[width_ - 1];
    }
    most_ = level.size() + width_;
    return true;
}

bool Shortlist::narrow(bool best_first) {
    const std::uint32_t size = level.size();
    std::vector<std::pair<double, std::uint32_t>> order(size);
    for (std::uint32_t at = 0; at < size; ++at) order[at] = {-ratings[at].score, at};
    Shortlist kept(stride_, static_cast<int>(width_));
    kept.cutoff = cutoff;
    if (size > width_) {
        std::nth_element(order.begin(), order.begin() + (width_ - 1), order.end());
        order.resize(width_);
        kept.cutoff = -order.back().first;
    }
    if (best_first) std::sort(order.begin(), order.end());
    kept.reserve(overfull() ? size : order.size());
    for (const auto &[score, at] : order)
        kept.insert(level.state(at), level.parent(at), ratings[at]);
    *this = std::move(kept);
    return size > width_;
}

}  // namespace albp
