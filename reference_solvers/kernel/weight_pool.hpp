// Many weight vectors, tested against a state all at once.
#pragma once

#include <atomic>
#include <cstdint>
#include <deque>
#include <mutex>
#include <vector>

#include "knapsack.hpp"
#include "vector_ops.hpp"

namespace albp {

// The vectors that the threads of a search have found, in the order in which they came.
class WeightList {
public:
    struct Entry {
        Weights weights;
        Weight heaviest;
    };

    explicit WeightList(const Problem &problem) : tasks_(problem.net.tasks) {}

    // Vectors whose sums might overflow are left out.
    void add(const Weights &weights, Weight heaviest);

    int size() const { return size_; }
    const Entry &operator[](int index) const;

private:
    int tasks_;
    mutable std::mutex mutex_;
    std::deque<Entry> entries_;
    std::atomic<int> size_{0};
};

// One thread's table of a list's vectors.
//
// The table has a row per item, one per choice (its lightest alternative), and one that holds the
// heaviest loads. A state's slack is what its stations can hold less what it must weigh.
class WeightPool {
public:
    // A state's slack under each vector.
    struct Slack {
        std::vector<Weight> state, scratch;
        int vectors = 0;  // that the pool had
    };

    WeightPool(const Problem &problem, const WeightList &list);

    // Takes in the vectors that the list has gained.
    void catch_up() {
        while (size() < list_.size()) add(list_[size()]);
    }

    int size() const { return static_cast<int>(used_.size()); }

    // Whether the list's vector has ruled out a state here.
    bool used(int index) const { return index < size() && used_[index]; }

    // Whether the state may fit the stations. If so, `slack` is ready for its children.
    bool admits(const Word *state, int stations, Slack &slack);

    // Whether a child may fit one station fewer. Vectors added since `admits` are not tried.
    bool admits_child(const Word *state, const Word *child, Slack &slack);

    Work work = 0;

private:
    void add(const WeightList::Entry &entry);
    bool sum(Weight *to, const Weight *from, int vectors);

    const Problem &problem_;
    const WeightList &list_;
    int rows_;
    std::vector<Weight> table_;
    std::vector<char> used_;
    std::vector<int> plus_, minus_, touched_;
};

}  // namespace albp
