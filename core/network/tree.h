#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "core/network/network.h"

namespace switchplan {

/// An element's place in its feeder. Elements are numbered depth first from the feeder's first line, 0, so an
/// ancestor has the lower number, and the elements behind `e` run from `e` to `end - 1`.
using ElementIndex = std::int32_t;
/// Above every element of the feeder: the first line's parent, and where a tie from elsewhere meets the
/// feeder.
inline constexpr ElementIndex kOutside = -1;

/// A node or a line of a feeder, with the position above it: a line's supply-side end, or the far end of a
/// node's line.
struct Element {
    ElementIndex parent = kOutside;
    ElementIndex end = 0;
    Position position;
    Failure failure;
    double load_kw = 0;
    double customers = 0;
    bool is_line = false;

    /// The fastest device at the position, and of those the first in DeviceType. The first line's is the
    /// feeder's breaker.
    std::optional<DeviceType> device;
    bool barred = false;
    /// The position is at a main or alternative supply, where a new switch changes nothing.
    bool at_supply = false;
    bool double_powered = false;
    /// Its place in Conditions::sectors.
    std::uint16_t sector = 0;
    /// One bit for each Operation that the position's site rules out.
    std::uint8_t refused_types = 0;

    NodeOrLine source() const { return is_line ? NodeOrLine(position.line) : NodeOrLine(position.at); }
};

/// Where a tie can feed into a feeder.
struct TieEnd {
    /// The alternative supply or the open line.
    NodeOrLine tie;
    ElementIndex element = 0;
    /// For a ring, the nearest common ancestor of its two ends.
    ElementIndex meets = kOutside;
    Operation operation = Operation::Automatic;
    double capacity_kw = std::numeric_limits<double>::infinity();
    /// The elements, in rising order, for which feeding all behind their position fails the electrical check.
    std::vector<ElementIndex> refused;

    bool canCarry(double load_kw) const {
        constexpr double kRounding = 1e-12;  // 0.1 + 0.2 kW must fit a capacity of 0.3 kW.
        return load_kw <= capacity_kw * (1 + kRounding);
    }
    bool refuses(ElementIndex top) const { return std::ranges::binary_search(refused, top); }
};

struct Feeder {
    NodeIndex supply{};
    /// Counts in the feeder's first zone.
    Failure supply_failure;
    std::vector<Element> elements;
    std::vector<TieEnd> ties;
    /// The breaker is a recloser, which counts among those in series.
    bool starts_with_recloser = false;
    /// Puts out all of the feeder, whatever its switches and ties.
    Failure upstream;

    /// Multiplies the figures of all elements.
    void scaleFailures(double rate_factor, double repair_factor);
    LineIndex firstLine() const { return elements.front().position.line; }
    ElementIndex size() const { return static_cast<ElementIndex>(elements.size()); }
    ElementIndex commonAncestor(ElementIndex a, ElementIndex b) const;
};

struct MainSupply {
    NodeIndex node{};
    Failure failure;
    double load_kw = 0;
    double customers = 0;
    std::uint16_t sector = 0;
};

/// What holds for all feeders alike.
struct Conditions {
    OperatingTimes times;
    Protection protection;
    /// The first costs nothing, and is that of the elements which have none.
    std::vector<Sector> sectors = std::vector<Sector>(1);
    bool has_costs = false;
    bool has_temporary_faults = false;
    /// If set, evaluations may leave the other indices at 0, which saves most of their time.
    std::optional<Index> only_index;

    double fuseReplacementHours() const { return protection.fuse_replacement_h.value_or(times.manual_h); }
    /// What stands at a position once a switch is added there. It replaces only a slower device.
    DeviceType deviceWith(std::optional<DeviceType> standing, Operation added) const;
};

struct Place {
    std::uint32_t feeder = 0;
    ElementIndex element = 0;

    auto operator<=>(const Place&) const = default;
};

class Adjacency;
class Grid;

/// The supplied part of a valid network, rooted at its main supplies. It holds copies of all figures that a
/// study needs, and refers to the network only by index.
class Tree {
public:
    /// Throws Error if the network has a loop, a bad figure or no main supply, or if it asks for the
    /// electrical check and has no power flow.
    explicit Tree(const Network& network);
    /// For a network in which findErrors() has found nothing. It takes every back-feed on trust.
    static Tree ofChecked(const Network& network, const Adjacency& adjacency);

    const std::vector<Feeder>& feeders() const { return feeders_; }
    const std::vector<MainSupply>& supplies() const { return supplies_; }
    const OperatingTimes& operatingTimes() const { return conditions_.times; }
    const Conditions& conditions() const { return conditions_; }
    /// All customers and load that a main supply reaches.
    double customers() const { return customers_; }
    double loadKw() const { return load_kw_; }
    std::size_t elementCount() const { return element_count_; }

    const Element& operator[](Place place) const { return feeders_[place.feeder].elements[place.element]; }
    /// None for a main supply and for what is not supplied.
    std::optional<Place> placeOf(NodeOrLine element) const;
    /// The element below the position. None for an open end and for what is not supplied.
    std::optional<Place> placeBelow(Position position) const;

    /// Whether a new device of this type may go above the element. With `upgrade_only`, it must replace a
    /// slower one. The load and the devices behind a fuse are not looked at.
    bool isAdmissible(Place place, Operation type, bool upgrade_only = false) const;
    /// Feeder by feeder, depth first.
    std::vector<Place> admissiblePlaces(Operation type, bool upgrade_only = false) const;

    /// The alternative supplies, then the open lines, that can feed into a feeder, each in the file's order.
    std::vector<NodeOrLine> ties() const;
    /// The same network with only these ties able to supply.
    Tree withTiesOnly(const std::vector<NodeOrLine>& kept) const;
    /// These feeders alone, in the tree's order, with their customers and no others. Their ties still supply.
    Tree withFeedersOnly(std::vector<std::uint32_t> kept) const;
    /// The same feeders as a part of this network: its indices are their share of the whole's, without what
    /// comes from upstream.
    Tree shareOf(std::vector<std::uint32_t> kept) const;

    /// Multiplies the rates of each element of the feeder by its factor.
    void scaleRates(std::uint32_t feeder, std::span<const double> factors);
    void limitToIndex(Index index) { conditions_.only_index = index; }

    /// Leaves the ties only the back-feeds that pass the electrical check. The grid must be this tree's.
    void checkBackFeeds(const Grid& grid);
    /// What becomes of a tie, in a tree that has all the ties that could be built.
    struct TieChange {
        enum class Kind : std::uint8_t {
            /// The open line is not there: it gives no supply, never fails and takes no switch.
            Omitted,
            Faultless,
            /// It closes by `operation`, if that is faster.
            Upgraded,
        };

        NodeOrLine tie;
        Kind kind = Kind::Omitted;
        Operation operation = Operation::Automatic;
    };
    void changeTies(std::span<const TieChange> changes);

private:
    class Builder;

    Tree() = default;

    std::vector<Feeder> feeders_;
    std::vector<MainSupply> supplies_;
    IndexedVector<NodeIndex, std::optional<Place>> node_places_;
    IndexedVector<LineIndex, std::optional<Place>> line_places_;
    Conditions conditions_;
    double customers_ = 0;
    double load_kw_ = 0;
    std::size_t element_count_ = 0;
};

}  // namespace switchplan
