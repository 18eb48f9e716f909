#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace switchplan::exact {

/// A sequence of items, such as the switches of a partial placement, as a handle into Traces.
enum class Trace : std::uint32_t { Empty = 0 };

/// An arena of sequences that share their parts, so that joining two placements costs eight bytes.
class Traces {
public:
    /// Items and arena entries are each limited to this many.
    static constexpr std::uint32_t kCapacity = 1U << 31U;

    static Trace single(std::uint32_t item) { return static_cast<Trace>(item | kCapacity); }

    Trace concatenate(Trace first, Trace second) {
        if (first == Trace::Empty || second == Trace::Empty) {
            return first == Trace::Empty ? second : first;
        }
        pairs_.push_back({first, second});
        return static_cast<Trace>(pairs_.size());
    }

    /// Calls `visit(item)` for the items in order.
    template <typename Visit>
    void forEach(Trace trace, Visit visit) const {
        if (trace == Trace::Empty) {
            return;
        }
        std::vector<Trace> pending{trace};
        while (!pending.empty()) {
            auto handle = static_cast<std::uint32_t>(pending.back());
            pending.pop_back();
            while (handle < kCapacity) {
                pending.push_back(pairs_[handle - 1].second);
                handle = static_cast<std::uint32_t>(pairs_[handle - 1].first);
            }
            visit(handle - kCapacity);
        }
    }

    /// Spells out many traces that are alike, by copying the parts that it has spelled out before.
    class Speller {
    public:
        explicit Speller(const Traces& traces) : traces_(traces) {}

        /// The trace's items, valid until the next call.
        std::span<const std::uint32_t> spell(Trace trace);

    private:
        struct Known {
            Trace trace = Trace::Empty;
            std::size_t begin = 0;
            std::size_t end = 0;
        };

        const Traces& traces_;
        std::vector<std::uint32_t> items_;
        std::vector<Known> known_;
        std::vector<Known> pending_;
    };

    bool isNearlyFull() const { return pairs_.size() > kCapacity / 2; }
    std::size_t bytes() const { return pairs_.capacity() * sizeof(Pair); }

private:
    struct Pair {
        Trace first;
        Trace second;
    };

    std::vector<Pair> pairs_;
};

}  // namespace switchplan::exact
