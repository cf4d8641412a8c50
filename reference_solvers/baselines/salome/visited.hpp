// The states that a search has met, such as sets of open tasks, each with the least cost of a way
// to it. Costs are positive. With no bytes, nothing is remembered.
#pragma once

#include <algorithm>
#include <vector>

#include "../../kernel/item_set.hpp"

namespace albp::baselines {

class Visited {
public:
    Visited(std::size_t words, std::size_t bytes)
        : width_(words + 1), bytes_(bytes), cells_(slots_ * width_) {}

    // Notes the set, if there is room. False if it was met before at no higher cost.
    bool improves(const Word *set, Time cost) {
        if (!bytes_) return true;
        Word *slot = find(set);
        if (slot[0]) {
            if (slot[0] <= static_cast<Word>(cost)) return false;
        } else {
            if (2 * used_ >= slots_) {
                if (!grow()) return true;
                slot = find(set);
            }
            ++used_;
            std::copy_n(set, width_ - 1, slot + 1);
        }
        slot[0] = cost;
        return true;
    }

private:
    // A slot is the cost, 0 if it is free, and then the set.
    Word *find(const Word *set) {
        Word hash = 0;
        for (std::size_t w = 0; w + 1 < width_; ++w) {
            hash = (hash ^ set[w]) * 0x9E3779B97F4A7C15;
            hash ^= hash >> 29;
        }
        for (hash = hash * 0x9E3779B97F4A7C15 >> 24;; ++hash) {
            Word *slot = &cells_[(hash & (slots_ - 1)) * width_];
            if (!slot[0] || std::equal(set, set + width_ - 1, slot + 1)) return slot;
        }
    }

    bool grow() {
        if (3 * cells_.size() * sizeof(Word) > bytes_) return false;
        std::vector<Word> old(2 * cells_.size());
        old.swap(cells_);
        slots_ *= 2;
        for (std::size_t at = 0; at < old.size(); at += width_)
            if (old[at]) std::copy_n(&old[at], width_, find(&old[at + 1]));
        return true;
    }

    std::size_t width_, bytes_, slots_ = 64, used_ = 0;
    std::vector<Word> cells_;
};

}  // namespace albp::baselines
