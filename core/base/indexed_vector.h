#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace switchplan {

/// The array offset behind a typed index.
template <typename Index>
constexpr std::size_t offset(Index index) {
    return static_cast<std::size_t>(index);
}

/// The typed indices from 0 up to a count, for range-based loops.
template <typename Index>
class IndexRange {
public:
    struct Iterator {
        std::size_t at;

        Index operator*() const { return static_cast<Index>(at); }
        void operator++() { ++at; }
        bool operator==(const Iterator&) const = default;
    };

    explicit IndexRange(std::size_t count) : count_(count) {}
    Iterator begin() const { return {0}; }
    Iterator end() const { return {count_}; }

private:
    std::size_t count_;
};

/// A vector that only its own kind of index can subscript, so that a node's index never picks a line.
template <typename Index, typename Value>
class IndexedVector : public std::vector<Value> {
    using Base = std::vector<Value>;

public:
    using Base::Base;

    decltype(auto) operator[](Index index) { return Base::operator[](offset(index)); }
    decltype(auto) operator[](Index index) const { return Base::operator[](offset(index)); }

    Index add(Value value) {
        Base::push_back(std::move(value));
        return static_cast<Index>(Base::size() - 1);
    }

    IndexRange<Index> indices() const { return IndexRange<Index>(Base::size()); }
};

}  // namespace switchplan
