#pragma once

#include <deque>
#include <limits>
#include <memory>

#include "core/network/projects.h"
#include "core/search/ties/tie_choices.h"

/// The search for a capital programme: branch and price, with the exact search as its pricing step.
/// docs/algorithms.md explains it.
namespace switchplan::programme {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

using ItemId = std::uint32_t;

/// Something that can be done on one feeder. A move is two items, and so is a tie between two feeders.
struct Item {
    /// An upgrade without a price of its own counts as new.
    enum class Kind : std::uint8_t { New, Upgrade, MoveIn, MoveOut, Project, Tie, FurtherPart };

    Kind kind = Kind::New;
    Operation type = Operation::Automatic;
    std::uint32_t feeder = 0;
    ElementIndex element = 0;
    /// The items at and behind its element end before this one.
    ItemId end = 0;
    /// For a project or a tie: which one. The first of its items has the price.
    std::uint32_t source = 0;
    bool is_of_tie = false;
    double capital = 0;
    double yearly = 0;

    bool isAtPosition() const { return kind <= Kind::MoveOut; }
    bool placesDevice() const { return kind <= Kind::MoveIn; }
    /// Items of one group differ only in where they are.
    int group() const { return groupOf(kind, type); }
    static constexpr int groupOf(Kind kind, Operation type) {
        return static_cast<int>(kind) * static_cast<int>(kNames<Operation>.size()) + static_cast<int>(type);
    }
};
inline constexpr int kGroups = Item::groupOf(Item::Kind::FurtherPart, Operation::Automatic) + 1;

/// The items of some groups within a range of ids.
struct ItemSet {
    std::uint32_t groups = ~0U;
    ItemId begin = 0;
    ItemId end = std::numeric_limits<ItemId>::max();

    static ItemSet only(ItemId item) { return {~0U, item, item + 1}; }
    /// All of these kinds, of any type.
    static std::uint32_t groupsOf(std::initializer_list<Item::Kind> kinds);
    bool hasGroupOf(const Item& item) const { return ((groups >> item.group()) & 1) != 0; }
};
static_assert(kGroups <= 32);

/// All the work that a request allows, and the network on which it would be done. Feeder by feeder the items
/// are first those at positions, depth first, then the projects and the ties.
class Offer {
public:
    /// All arguments must outlive the object. The tree is the network's, or some of its feeders.
    Offer(const Network& network, const Tree& tree, const Request& request, const Pricing& pricing,
          std::optional<double> max_fuse_load_kw, std::span<const Hardening> projects,
          const Control& control);

    const Request& request() const { return request_; }
    /// With all candidate ties built, if any may be.
    const Network& network() const { return choices_.empty() ? network_ : *choices_.front().network(); }
    /// Null unless ties may be built.
    std::shared_ptr<const Network> networkWithCandidates() const {
        return request_.allows(Request::Action::Tie) && !choices_.empty() ? choices_.front().network()
                                                                          : nullptr;
    }
    /// Without any work. Years are counted from 0.
    const Tree& treeIn(std::size_t year) const {
        return trees_.empty() ? tree_ : trees_[std::min(year, trees_.size() - 1)];
    }
    bool changesWithYears() const { return trees_.size() > 1; }
    std::size_t feederCount() const { return tree_.feeders().size(); }
    /// The feeder alone, with these states of all candidate ties.
    Tree shareOf(std::uint32_t feeder, std::size_t year, const TieChoices::States& ties) const;
    std::size_t tieCount() const { return choices_.empty() ? 0 : choices_.front().candidates().size(); }
    const Hardening& project(const Item& item) const { return projects_[item.source]; }

    const Item& operator[](ItemId item) const { return items_[item]; }
    ItemId size() const { return static_cast<ItemId>(items_.size()); }
    ItemSet itemsOf(std::uint32_t feeder) const { return {~0U, starts_[feeder], starts_[feeder + 1]}; }
    ItemSet itemsAt(Place place) const;
    /// All items of the same project or tie, or else the item alone.
    std::vector<ItemId> partsOf(ItemId item) const;
    /// The items that make up the action, or none if it is not on offer.
    std::vector<ItemId> itemsFor(const PlanAction& action) const;
    /// A switch that is moved away is named only by `from`.
    PlanAction actionOf(ItemId id) const;
    std::optional<Place> placeOf(const NamedPosition& position) const;
    /// Each with the items that would give it a device. A site outside the studied feeders is left out, and
    /// so is one whose device nothing on offer could replace.
    std::vector<std::pair<NamedPosition, ItemSet>> requiredSites() const;

    /// The nodes of a feeder that have a limit, in rising order.
    const std::vector<ElementIndex>& watchedIn(std::uint32_t feeder) const { return watched_[feeder]; }
    std::size_t bytes() const;

private:
    class Lister;

    void makeTrees(const Control& control);
    void findWatchedNodes();

    const Network& network_;
    const Tree& tree_;
    const Request& request_;
    std::span<const Hardening> projects_;
    /// One for each year if the loads grow. They are empty where `network_` and `tree_` serve.
    std::deque<Network> grown_;
    std::vector<TieChoices> choices_;
    std::vector<Tree> trees_;
    std::vector<Item> items_;
    std::vector<ItemId> starts_;
    /// By whether it is a tie, and by source.
    std::map<std::pair<bool, std::uint32_t>, std::vector<ItemId>> parts_;
    std::vector<std::vector<ElementIndex>> watched_;
};

}  // namespace switchplan::programme
