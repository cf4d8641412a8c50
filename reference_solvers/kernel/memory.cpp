#include "memory.hpp"

#include <new>
#include <utility>

namespace albp {

void Level::reserve(std::size_t more) {
    const std::size_t wanted = std::max<std::size_t>(size() + more, 8);
    if (wanted <= room_) return;
    if (wanted > std::size_t{3} << 30) throw std::bad_alloc();  // hashes have 32 bits
    std::size_t count = slot_count_;
    while (most_states(count) < wanted) count *= count < 4096 ? 4 : 2;
    if (count > slot_count_) rehash(count);
    states_.fit(wanted, size());
    parents_.fit(wanted, size());
    room_ = std::min({most_states(count), states_.capacity(), parents_.capacity()});
}

void Level::insert_shared(Word *states, std::uint32_t *parents, std::size_t count) {
    const auto listed = [&](std::size_t at) { return states + at * stride_; };
    std::uint32_t tags[kSharedBatch], fresh = 0;
    Word seen[16] = {};  // a filter of the tags
    for (std::size_t at = 0; at < count; ++at) {
        const std::uint32_t tag = hash(listed(at));
        if (probe(listed(at), tag).index != kAbsent) continue;
        const Word mark = Word{1} << (tag >> 26);
        if (seen[tag % 16] & mark) {
            const std::size_t twin = std::find(tags, tags + fresh, tag) - tags;
            if (twin < fresh && std::equal(listed(at), listed(at + 1), listed(twin))) continue;
        }
        seen[tag % 16] |= mark;
        for (int w = 0; w < stride_; ++w) listed(fresh)[w] = listed(at)[w];
        parents[fresh] = parents[at];
        tags[fresh++] = tag;
    }
    if (fresh == 0) return;
    const std::uint32_t first = claim(fresh);
    for (std::uint32_t at = 0; at < fresh; ++at) write(first + at, listed(at), parents[at]);
    for (std::uint32_t at = 0; at < fresh; ++at) link(tags[at], first + at);
}

void Level::rehash(std::size_t count) {
    Buffer<Slot> larger = make_buffer<Slot>(count);
    for (std::size_t at = 0; at < count; ++at) new (&larger[at]) Slot(0);
    for (std::size_t old = 0; old < slot_count_; ++old) {
        const std::uint64_t held = slots_[old].load(std::memory_order_relaxed);
        if (!held) continue;
        std::size_t at = held >> 32 & (count - 1);
        while (larger[at].load(std::memory_order_relaxed)) at = (at + 1) & (count - 1);
        larger[at].store(held, std::memory_order_relaxed);
    }
    slots_ = std::move(larger);
    slot_count_ = count;
}

void Level::seal() {
    const std::size_t words = slot_count_ / 8;
    filter_ = make_buffer<Word>(words);
    std::fill_n(filter_.get(), words, 0);
    for (std::size_t at = 0; at < slot_count_; ++at) {
        const std::uint64_t held = slots_[at].load(std::memory_order_relaxed);
        const auto tag = static_cast<std::uint32_t>(held >> 32);
        // An empty slot adds no marks. A branch on it would often be mispredicted.
        filter_[(held ? tag : at) & (words - 1)] |= marks(tag) & -Word{held != 0};
    }
}

void Level::retire() {
    slots_.reset();
    filter_.reset();
    slot_count_ = 0;
}

void Level::drop_childless(Level &next) {
    std::vector<std::uint32_t> moved(size(), kAbsent);
    for (std::uint32_t at = 0; at < next.size(); ++at) moved[next.parent(at)] = 0;
    std::uint32_t kept = 0;
    for (std::uint32_t at = 0; at < moved.size(); ++at) {
        if (moved[at] == kAbsent) continue;
        if (kept != at) write(kept, state(at), parent(at));
        moved[at] = kept++;
    }
    for (std::uint32_t at = 0; at < next.size(); ++at) next.set_parent(at, moved[next.parent(at)]);
    size_.value = kept;
    states_.fit(kept, kept);
    parents_.fit(kept, kept);
}

void Levels::push(Level next) {
    constexpr std::uint32_t kWorthThinning = 32;
    levels_.back().retire();
    retired_bytes_ += levels_.back().bytes();
    levels_.push_back(std::move(next));
    // Going back only while levels shrink by a good part keeps the total cost linear.
    for (std::size_t depth = levels_.size() - 2; levels_[depth].size() >= kWorthThinning; --depth) {
        Level &level = levels_[depth];
        const std::size_t before = level.bytes();
        level.drop_childless(levels_[depth + 1]);
        retired_bytes_ -= before - level.bytes();
        if (depth == 0 || level.bytes() > before - before / 8) break;
    }
}

}  // namespace albp
