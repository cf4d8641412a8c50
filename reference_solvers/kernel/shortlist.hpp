// The next level of a beam, while it is filled.
#pragma once

#include <limits>
#include <vector>

#include "memory.hpp"

namespace albp {

// `value` sums the loads' values, and `score` is what ranks the state.
struct Rating {
    double value, score;
    Time slack, station_sum;
};

// It takes states until it is about twice too wide, and is then cut back.
class Shortlist {
public:
    static constexpr std::uint32_t kMostWidths = 4;  // that it holds under `raise_cutoff`

    Shortlist(int stride, int width)
        : level(stride), stride_(stride), width_(width), most_(2 * width_ + 8) {}

    bool overfull() const { return level.size() >= most_; }

    bool holds_as_good(const Word *state, const Rating &rating) const {
        const std::uint32_t known = level.find(state);
        return known != Level::kAbsent && ratings[known].station_sum <= rating.station_sum;
    }

    void insert(const Word *state, std::uint32_t parent, const Rating &rating);

    // For several threads at once. A state with a lower station sum is stored a second time.
    void insert_shared(const Word *state, std::uint32_t parent, const Rating &rating) {
        if (holds_as_good(state, rating)) return;
        const std::uint32_t index = level.claim(1);
        ratings[index] = rating;
        level.publish(index, state, parent);
    }

    void reserve(std::size_t more) {
        level.reserve(more);
        ratings.resize(level.room());
    }
    bool has_room(std::size_t more) const { return level.size() + more <= ratings.size(); }

    // Cuts it to the width, and returns whether that dropped a state.
    bool narrow(bool best_first);

    // The cheap part of a cut, for when other threads wait: it takes another width of states, if
    // they beat the best width so far. Returns false if it is too wide for that.
    bool raise_cutoff();

    Level level;
    std::vector<Rating> ratings;  // per state, and for no more than the level has room for
    double cutoff = -std::numeric_limits<double>::infinity();  // the lowest score left by a cut

private:
    int stride_;
    std::uint32_t width_, most_;
};

}  // namespace albp
