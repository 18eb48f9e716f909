#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>

#include "core/search/search.h"

namespace switchplan::exact {

/// The memory that all threads of one search hold.
struct MemoryMeter {
    std::size_t limit_bytes = 0;
    std::atomic<std::size_t> used_bytes = 0;
};

/// One holder's share of a meter, given back when it goes.
class MemoryClaim {
public:
    explicit MemoryClaim(MemoryMeter& meter) : meter_(meter) {}
    MemoryClaim(const MemoryClaim&) = delete;
    MemoryClaim& operator=(const MemoryClaim&) = delete;
    ~MemoryClaim() { meter_.used_bytes -= bytes_; }

    /// Raises the claim to `bytes`, if it is lower. Throws MemoryLimitReached if the meter passes its limit.
    void raiseTo(std::size_t bytes) {
        if (bytes > bytes_) {
            add(bytes - bytes_);
        }
    }

    void add(std::size_t bytes) {
        bytes_ += bytes;
        if ((meter_.used_bytes += bytes) > meter_.limit_bytes) {
            refuse();
        }
    }

    /// Gives back at most what it holds.
    void giveBack(std::size_t bytes) {
        bytes = std::min(bytes, bytes_);
        bytes_ -= bytes;
        meter_.used_bytes -= bytes;
    }

    [[noreturn]] void refuse() const { throw MemoryLimitReached(meter_.limit_bytes); }

private:
    MemoryMeter& meter_;
    std::size_t bytes_ = 0;
};

}  // namespace switchplan::exact
