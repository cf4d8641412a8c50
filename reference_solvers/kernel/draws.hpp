// Seeded random numbers. They use no library function, so they are the same on every platform.
#pragma once

#include <array>
#include <cstdint>

namespace albp {

// For x > 0, by the series of 2 artanh((x - 1) / (x + 1)).
constexpr double natural_log(double x) {
    int doublings = 0;
    for (; x < 0.75; x *= 2) ++doublings;
    for (; x > 1.5; x /= 2) --doublings;
    const double y = (x - 1) / (x + 1);
    double sum = 0, power = y;
    for (int odd = 1; odd < 20; odd += 2, power *= y * y) sum += power / odd;
    return 2 * sum - doublings * 0.6931471805599453;
}

class Draws {
public:
    explicit Draws(std::uint64_t seed) : state_(seed * 0xd1342543de82ef95 + 1) {}

    // Uniform from 0 to count - 1.
    int below(int count) {
        return static_cast<int>(std::uint64_t{next()} * static_cast<std::uint32_t>(count) >> 32);
    }

    // Exponential with mean 1.
    float exponential() { return kQuantiles[next() >> 22]; }

private:
    static constexpr std::array<float, 1024> kQuantiles = [] {
        std::array<float, 1024> quantiles{};
        for (int at = 0; at < 1024; ++at)
            quantiles[at] = static_cast<float>(-natural_log((at + 0.5) / 1024));
        return quantiles;
    }();

    // The upper half of a linear congruential generator with Knuth's constants.
    std::uint32_t next() {
        state_ = state_ * 6364136223846793005 + 1442695040888963407;
        return static_cast<std::uint32_t>(state_ >> 32);
    }

    std::uint64_t state_;
};

}  // namespace albp
