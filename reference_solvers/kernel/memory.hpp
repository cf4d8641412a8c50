// The states that a number of stations can leave, each stored once.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <vector>

#include "buffer.hpp"
#include "item_set.hpp"

namespace albp {

// One thread alone adds states with `insert`. Several at once use `claim` and `publish`, within the
// room that `reserve` has made. Two of them may then both store a state, which only repeats work.
class Level {
public:
    static constexpr std::uint32_t kAbsent = 0xffffffff;
    static constexpr std::size_t kSharedBatch = 64;  // the most for one `insert_shared`
    static constexpr std::size_t kMostLookUps = 24;  // for one `contains_any`

    explicit Level(int stride) : stride_(stride), states_(stride), parents_(1) { rehash(16); }

    std::uint32_t size() const { return size_.value.load(std::memory_order_relaxed); }
    const Word *state(std::uint32_t index) const { return states_[index]; }
    std::uint32_t parent(std::uint32_t index) const { return *parents_[index]; }
    void set_parent(std::uint32_t index, std::uint32_t parent) { *parents_[index] = parent; }

    std::size_t bytes() const {
        return std::size_t{size()} * (stride_ * 8 + 4) + slot_count_ * (sizeof(Slot) + 1);
    }

    // What the level may briefly hold besides, if it gains this many states.
    std::size_t bytes_to_grow(std::size_t more) const {
        return size() + more > most_states(slot_count_) ? 2 * slot_count_ * sizeof(Slot) : 0;
    }

    std::uint32_t find(const Word *wanted) const { return probe(wanted, hash(wanted)).index; }

    // Most states asked for are absent, which a sealed level sees in a filter that fits the cache.
    bool contains(const Word *wanted) const {
        const std::uint32_t tag = hash(wanted);
        return passes_filter(tag) && probe(wanted, tag).index != kAbsent;
    }

    // Whether it holds one of `count` states, which stand one after the other.
    bool contains_any(const Word *wanted, std::size_t count) const {
        if (count == 1) return contains(wanted);
        std::uint32_t tags[kMostLookUps];
        for (std::size_t at = 0; at < count; ++at) {
            tags[at] = hash(wanted + at * stride_);
            if (filter_) prefetch(&filter_word(tags[at]));
        }
        for (std::size_t at = 0; at < count; ++at)
            if (passes_filter(tags[at]) && probe(wanted + at * stride_, tags[at]).index != kAbsent)
                return true;
        return false;
    }

    // Asks the processor to fetch where the state would be looked up.
    void expect(const Word *wanted) const { prefetch(&slots_[hash(wanted) & (slot_count_ - 1)]); }

    // The same for the stored state that it would be compared with, some time after `expect`.
    void expect_match(const Word *wanted) const {
        const std::uint32_t tag = hash(wanted);
        for (std::size_t at = tag; at < tag + std::size_t{2}; ++at)
            if (const auto held = slots_[at & (slot_count_ - 1)].load(std::memory_order_acquire);
                held && held >> 32 == tag)
                prefetch(state(static_cast<std::uint32_t>(held) - 1));
    }

    // Returns whether the state is new.
    bool insert(const Word *fresh, std::uint32_t parent) {
        const std::uint32_t tag = hash(fresh), index = size();
        Place place = probe(fresh, tag);
        if (place.index != kAbsent) return false;
        if (index == room_) {
            reserve(1);
            place = probe(fresh, tag);
        }
        write(index, fresh, parent);
        slots_[place.slot].store(entry(tag, index), std::memory_order_relaxed);
        size_.value.store(index + 1, std::memory_order_relaxed);
        return true;
    }

    std::size_t room() const { return room_; }
    bool has_room(std::size_t more) const { return size() + more <= room_; }
    void reserve(std::size_t more);

    // The first of `count` new indices, each of which must then be published.
    std::uint32_t claim(std::uint32_t count) {
        return size_.value.fetch_add(count, std::memory_order_relaxed);
    }

    void publish(std::uint32_t index, const Word *fresh, std::uint32_t parent) {
        write(index, fresh, parent);
        link(hash(fresh), index);
    }

    // Claims and publishes those of the states that are new. It overwrites both lists.
    void insert_shared(Word *states, std::uint32_t *parents, std::size_t count);

    // No state is added afterwards.
    void seal();

    // Keeps what tracing a solution back needs, and gives up searching.
    void retire();

    // Drops the states of this retired level that are parents of none in the next.
    void drop_childless(Level &next);

private:
    // The hash in the upper half, and the index plus one in the lower. Zero if empty.
    using Slot = std::atomic<std::uint64_t>;

    struct Place {
        std::size_t slot;
        std::uint32_t index;
    };

    // On a cache line of its own, since all threads write it.
    struct alignas(64) Count {
        Count() = default;
        Count(Count &&other) noexcept : value(other.value.load()) {}
        Count &operator=(Count &&other) noexcept {
            value.store(other.value.load(), std::memory_order_relaxed);
            return *this;
        }

        std::atomic<std::uint32_t> value{0};
    };

    static std::uint64_t entry(std::uint32_t tag, std::uint32_t index) {
        return std::uint64_t{tag} << 32 | (index + 1);
    }

    // A large table trades some speed for memory.
    static std::size_t most_states(std::size_t slots) {
        return slots < 1 << 22 ? slots / 2 : slots / 4 * 3;
    }

    static Word marks(std::uint32_t tag) {
        tag *= 0x9e3779b1;
        return Word{1} << (tag >> 26) | Word{1} << (tag >> 20 & 63);
    }

    static void prefetch([[maybe_unused]] const void *address) {
#if defined(__GNUC__)
        __builtin_prefetch(address);
#endif
    }

    const Word &filter_word(std::uint32_t tag) const {
        return filter_[tag & (slot_count_ / 8 - 1)];
    }

    bool passes_filter(std::uint32_t tag) const {
        return !filter_ || !(~filter_word(tag) & marks(tag));
    }

    std::uint32_t hash(const Word *key) const {
        Word mixed = 0;
        for (int w = 0; w < stride_; ++w) {
            mixed = (mixed ^ key[w]) * 0x9e3779b97f4a7c15;
            mixed ^= mixed >> 32;
        }
        return static_cast<std::uint32_t>(mixed * 0xbf58476d1ce4e5b9 >> 32);
    }

    Place probe(const Word *key, std::uint32_t tag) const {
        const std::size_t mask = slot_count_ - 1;
        for (std::size_t at = tag & mask;; at = (at + 1) & mask) {
            const std::uint64_t held = slots_[at].load(std::memory_order_acquire);
            if (!held) return {at, kAbsent};
            if (held >> 32 != tag) continue;
            const std::uint32_t index = static_cast<std::uint32_t>(held) - 1;
            const Word *stored = state(index);
            Word difference = 0;
            for (int w = 0; w < stride_; ++w) difference |= key[w] ^ stored[w];
            if (difference == 0) return {at, index};
        }
    }

    void write(std::uint32_t index, const Word *state, std::uint32_t parent) {
        std::copy_n(state, stride_, states_[index]);
        set_parent(index, parent);
    }

    void link(std::uint32_t tag, std::uint32_t index) {
        for (std::size_t at = tag;; ++at) {
            Slot &slot = slots_[at & (slot_count_ - 1)];
            std::uint64_t held = slot.load(std::memory_order_relaxed);
            if (!held && slot.compare_exchange_strong(held, entry(tag, index))) return;
        }
    }

    void rehash(std::size_t count);

    int stride_;
    Rows<Word> states_;
    Rows<std::uint32_t> parents_;
    Buffer<Slot> slots_;
    Buffer<Word> filter_;
    std::size_t slot_count_ = 0, room_ = 0;
    Count size_;
};

// The levels of one search. Those before the last serve only to trace a solution back.
class Levels {
public:
    Levels(const Word *start, int stride) { levels_.emplace_back(stride).insert(start, 0); }
    explicit Levels(Level first) { levels_.push_back(std::move(first)); }

    const Level &operator[](int depth) const { return levels_[depth]; }
    const Level &back() const { return levels_.back(); }
    std::size_t bytes() const { return retired_bytes_ + back().bytes(); }

    // The states of earlier levels may get new indices.
    void push(Level next);

private:
    std::vector<Level> levels_;
    std::size_t retired_bytes_ = 0;
};

}  // namespace albp
