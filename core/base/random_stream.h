#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <string_view>

namespace switchplan {

/// Seeded random numbers (SplitMix64) that are the same with any library. Each key gives a stream of its own,
/// so no result depends on the order in which threads draw.
class RandomStream {
public:
    explicit RandomStream(std::uint64_t seed) : state_(seed) {}

    RandomStream of(std::uint64_t key) const {
        return RandomStream(RandomStream(RandomStream(state_).next() ^ key).next());
    }
    RandomStream of(std::string_view key) const {
        RandomStream stream = of(key.size());
        for (const char letter : key) {
            stream = stream.of(static_cast<unsigned char>(letter));
        }
        return stream;
    }

    std::uint64_t next() {
        std::uint64_t bits = state_ += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31U);
    }
    /// Between 0 and 1, and neither.
    double uniform() { return (static_cast<double>(next() >> 12U) + 0.5) * 0x1p-52; }
    double normal() {
        const double radius = std::sqrt(-2 * std::log(uniform()));
        return radius * std::cos(2 * std::numbers::pi * uniform());
    }

private:
    std::uint64_t state_;
};

}  // namespace switchplan
