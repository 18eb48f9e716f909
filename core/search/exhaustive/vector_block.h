#pragma once

#include <optional>
#include <span>
#include <vector>

namespace switchplan::exhaustive {

/// The vectors of many halves, stored number by number, so that vector instructions pair them all with one
/// other half. See seam.h.
class VectorBlock {
public:
    struct Match {
        double cost = 0;
        std::size_t index = 0;
    };

    /// Empties the block and makes room for `capacity` vectors.
    void reset(std::size_t width, std::size_t capacity);
    void add(std::span<const double> vector);
    std::size_t size() const { return size_; }

    /// Evaluates every pair, and returns the first of the cheapest if it costs less than `bound`.
    std::optional<Match> cheapestWith(std::span<const double> other, double bound);

private:
    std::size_t size_ = 0;
    std::size_t stride_ = 0;
    std::vector<double> storage_;
    /// The part of the storage that starts on a cache line: a column for the sums, then one for each number.
    double* columns_ = nullptr;
};

}  // namespace switchplan::exhaustive
