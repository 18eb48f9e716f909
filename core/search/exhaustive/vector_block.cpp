#include "core/search/exhaustive/vector_block.h"

#include <algorithm>
#include <limits>
#include <memory>

#include "core/base/vector_dispatch.h"

namespace switchplan::exhaustive {
namespace {

constexpr std::size_t kCacheLineBytes = 64;
constexpr std::size_t kDoublesInCacheLine = kCacheLineBytes / sizeof(double);

/// Writes each pair's cost, without other[0], to the first column, and returns the least.
SWITCHPLAN_VECTOR_DISPATCH
double sumColumns(double* columns, std::size_t stride, std::size_t size, std::span<const double> other) {
    const double* so_far = columns + stride;
    double least = 0;
    for (std::size_t i = 1; i < other.size(); i += 2) {
        const double* const first = columns + (i + 1) * stride;
        const double* const second = first + stride;
        const double first_factor = other[i];
        const double second_factor = other[i + 1];
        least = std::numeric_limits<double>::infinity();
#pragma omp simd reduction(min : least)
        for (std::size_t v = 0; v < size; ++v) {
            const double sum = so_far[v] + first_factor * first[v] + second_factor * second[v];
            columns[v] = sum;
            least = sum < least ? sum : least;
        }
        so_far = columns;
    }
    return least;
}

}  // namespace

void VectorBlock::reset(std::size_t width, std::size_t capacity) {
    size_ = 0;
    // The extra cache line keeps the columns from sharing the cache's sets.
    stride_ = (capacity / kDoublesInCacheLine + 1) * kDoublesInCacheLine;
    const std::size_t count = (1 + width) * stride_;
    storage_.resize(std::max(storage_.size(), count + kDoublesInCacheLine));
    void* start = storage_.data();
    std::size_t room = storage_.size() * sizeof(double);
    columns_ = static_cast<double*>(std::align(kCacheLineBytes, count * sizeof(double), start, room));
}

void VectorBlock::add(std::span<const double> vector) {
    for (std::size_t i = 0; i < vector.size(); ++i) {
        columns_[(i + 1) * stride_ + size_] = vector[i];
    }
    ++size_;
}

std::optional<VectorBlock::Match> VectorBlock::cheapestWith(std::span<const double> other, double bound) {
    const double least = sumColumns(columns_, stride_, size_, other);
    if (least + other[0] >= bound) {
        return std::nullopt;
    }
    return Match{least + other[0],
                 static_cast<std::size_t>(std::find(columns_, columns_ + size_, least) - columns_)};
}

}  // namespace switchplan::exhaustive
