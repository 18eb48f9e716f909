#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <vector>

#include "core/search/search.h"

namespace switchplan {

/// The memory that all threads of one study hold.
class MemoryMeter {
public:
    explicit MemoryMeter(std::size_t limit_bytes) : limit_bytes_(limit_bytes) {}
    /// Measures one piece of work on one thread, and passes each charge on to the study's meter.
    explicit MemoryMeter(MemoryMeter* whole) : limit_bytes_(whole->limit_bytes_), whole_(whole) {}

    std::size_t freeBytes() const { return limit_bytes_ - std::min<std::size_t>(used_bytes_, limit_bytes_); }
    /// Only for the meter of a piece of work.
    std::size_t peakBytes() const { return peak_bytes_; }

private:
    friend class MemoryClaim;

    /// Returns whether the study is still within its limit.
    bool charge(std::size_t bytes) {
        const std::size_t used = used_bytes_ += bytes;
        if (whole_ == nullptr) {
            return used <= limit_bytes_;
        }
        peak_bytes_ = std::max(peak_bytes_, used);
        return whole_->charge(bytes);
    }

    void release(std::size_t bytes) {
        used_bytes_ -= bytes;
        if (whole_ != nullptr) {
            whole_->release(bytes);
        }
    }

    std::size_t limit_bytes_;
    MemoryMeter* whole_ = nullptr;
    std::atomic<std::size_t> used_bytes_ = 0;
    std::size_t peak_bytes_ = 0;
};

/// One holder's share of a meter, given back when it goes. Several threads may add to it at once.
class MemoryClaim {
public:
    explicit MemoryClaim(MemoryMeter& meter) : meter_(meter) {}
    MemoryClaim(MemoryMeter& meter, std::size_t bytes) : MemoryClaim(meter) { add(bytes); }
    MemoryClaim(const MemoryClaim&) = delete;
    MemoryClaim& operator=(const MemoryClaim&) = delete;
    ~MemoryClaim() { giveBackAll(); }

    /// Throws MemoryLimitReached, and claims nothing more, if the meter would pass its limit.
    void add(std::size_t bytes) {
        if (!meter_.charge(bytes)) {
            meter_.release(bytes);
            refuse();
        }
        bytes_ += bytes;
    }

    /// Raises the claim to `bytes`, if it is lower.
    void raiseTo(std::size_t bytes) {
        if (bytes > bytes_) {
            add(bytes - bytes_);
        }
    }

    /// Gives back at most what it holds.
    void giveBack(std::size_t bytes) {
        bytes = std::min<std::size_t>(bytes, bytes_);
        bytes_ -= bytes;
        meter_.release(bytes);
    }

    void giveBackAll() { giveBack(bytes_); }

    [[noreturn]] void refuse() const { throw MemoryLimitReached(meter_.limit_bytes_); }

private:
    MemoryMeter& meter_;
    std::atomic<std::size_t> bytes_ = 0;
};

template <typename Value>
std::size_t bytesOf(const std::vector<Value>& values) {
    return values.capacity() * sizeof(Value);
}

/// What an optimum takes in a list, which may have room for as many again.
inline std::size_t bytesOf(const Optimum& optimum) {
    return 2 * sizeof(Optimum) + bytesOf(optimum.switches);
}

}  // namespace switchplan
