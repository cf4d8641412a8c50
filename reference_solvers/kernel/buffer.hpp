// Storage for tables that may grow to gigabytes.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <memory>
#include <vector>

namespace albp {

struct FreeBuffer {
    void operator()(void *start) const;

    std::size_t bytes = 0;
};

// Large buffers lie in huge pages where the platform has them, since they are read at random.
void *allocate_buffer(std::size_t bytes);

template <class T>
using Buffer = std::unique_ptr<T[], FreeBuffer>;

// The elements are not initialised.
template <class T>
Buffer<T> make_buffer(std::size_t count) {
    return {static_cast<T *>(allocate_buffer(count * sizeof(T))), FreeBuffer{count * sizeof(T)}};
}

// Rows of equal width, in blocks of some megabytes, so that growing never copies more than one.
template <class T>
class Rows {
public:
    explicit Rows(int width)
        : width_(width),
          shift_(static_cast<int>(std::bit_width((kLeastBlock - 1) / (width * sizeof(T))))) {}

    T *operator[](std::size_t row) const {
        return blocks_[row >> shift_].get() + (row & (per_block() - 1)) * width_;
    }

    std::size_t capacity() const { return capacity_; }

    // Grows or shrinks to hold `rows`, and keeps the first `used` of them.
    void fit(std::size_t rows, std::size_t used) {
        if (const std::size_t first = std::min(std::bit_ceil(rows), per_block());
            first != std::min(capacity_, per_block())) {
            Buffer<T> block = make_buffer<T>(first * width_);
            if (used) std::copy_n(blocks_[0].get(), used * width_, block.get());
            blocks_.resize(1);
            blocks_[0] = std::move(block);
            capacity_ = first;
        }
        for (; capacity_ < rows; capacity_ += per_block())
            blocks_.push_back(make_buffer<T>(per_block() * width_));
        for (; blocks_.size() > 1 && capacity_ - per_block() >= rows; capacity_ -= per_block())
            blocks_.pop_back();
    }

private:
    static constexpr std::size_t kLeastBlock = 4 << 20;

    std::size_t per_block() const { return std::size_t{1} << shift_; }

    int width_, shift_;
    std::size_t capacity_ = 0;
    std::vector<Buffer<T>> blocks_;
};

}  // namespace albp
