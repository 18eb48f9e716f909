#include "core/search/programme/offer.h"

#include <numeric>
#include <set>

#include "core/network/named_switches.h"
#include "core/reliability/stages.h"
#include "core/search/memory_meter.h"

namespace switchplan::programme {

std::uint32_t ItemSet::groupsOf(std::initializer_list<Item::Kind> kinds) {
    std::uint32_t groups = 0;
    for (const Item::Kind kind : kinds) {
        groups |= ((1U << kNames<Operation>.size()) - 1) << Item::groupOf(kind, Operation::Automatic);
    }
    return groups;
}

/// Lists the items.
class Offer::Lister {
public:
    Lister(Offer& offer, const Pricing& pricing, std::optional<double> max_fuse_load_kw)
        : offer_(offer),
          request_(offer.request_),
          pricing_(pricing),
          max_fuse_load_kw_(max_fuse_load_kw.value_or(kInfinity)),
          sites_(sitesOf(offer.network())) {
        if (offer.tieCount() > 0) {
            with_all_ties_ =
                offer.choices_.front().treeWith(TieChoices::States(offer.tieCount(), TieChoices::State::In));
        }
        for (const Device& device : offer.network().devices) {
            ++devices_at_[device.position];
        }
        for (const Feeder& feeder : tree().feeders()) {
            for (const Element& element : feeder.elements) {
                if (const std::optional<Operation> type = movableAt(element)) {
                    movable_types_.insert(*type);
                }
            }
        }
    }

    void addFeeder(std::uint32_t f) {
        const Feeder& feeder = tree().feeders()[f];
        const std::vector<bool> fits_fuse = placesForFuses(f);
        std::vector<bool> is_behind_fuse(feeder.elements.size());
        std::vector<ItemId> first_items(feeder.elements.size() + 1, offer_.size());
        for (ElementIndex e = 1; e < feeder.size(); ++e) {
            const ElementIndex parent = feeder.elements[e].parent;
            is_behind_fuse[e] = is_behind_fuse[parent] || feeder.elements[parent].device == DeviceType::Fuse;
            addPosition({f, e}, fits_fuse[e], is_behind_fuse[e]);
            first_items[e + 1] = offer_.size();
        }
        for (Item& item : std::span(offer_.items_).subspan(first_items.front())) {
            item.end = first_items[feeder.elements[item.element].end];
        }
        for (std::uint32_t p = 0; p < offer_.projects_.size() && request_.allows(Request::Action::Harden);
             ++p) {
            const Hardening& project = offer_.projects_[p];
            if (std::ranges::any_of(project.lines, [&](LineIndex line) {
                    const std::optional<Place> place = tree().placeOf(line);
                    return place && place->feeder == f;
                })) {
                addPart({.kind = Item::Kind::Project, .feeder = f, .source = p}, costOf(pricing_, project));
            }
        }
        for (std::uint32_t c = 0; c < offer_.tieCount(); ++c) {
            const TieChoices::Candidate& candidate = offer_.choices_.front().candidates()[c];
            if (std::ranges::count(candidate.feeders, f) > 0) {
                addPart({.kind = Item::Kind::Tie, .feeder = f, .source = c, .is_of_tie = true},
                        costOf(pricing_, *candidate.given));
            }
        }
    }

private:
    /// All that any choice of ties makes admissible is admissible here, but for fuses.
    const Tree& tree() const { return with_all_ties_ ? *with_all_ties_ : offer_.treeIn(0); }

    const WorkSite& siteAt(Position position) const {
        const auto found = sites_.find(position);
        return found == sites_.end() ? usual_site_ : *found->second;
    }

    std::optional<Operation> movableAt(const Element& element) const {
        const Operation type = element.device == DeviceType::Remote ? Operation::Remote : Operation::Manual;
        const bool is_movable = request_.allows(Request::Action::Move) &&
                                element.device == deviceTypeOf(type) && pricing_.move_prices.contains(type) &&
                                !siteAt(element.position).fixed && !siteAt(element.position).required &&
                                devices_at_.at(element.position) == 1;
        return is_movable ? std::optional(type) : std::nullopt;
    }

    std::vector<bool> placesForFuses(std::uint32_t f) const {
        const Feeder& feeder = tree().feeders()[f];
        const std::vector<double> loads_kw = loadsBehind(feeder);
        std::vector<bool> fits(feeder.elements.size());
        std::vector<bool> has_recloser(feeder.elements.size());
        for (ElementIndex e = feeder.size() - 1; e > 0; --e) {
            const Element& element = feeder.elements[e];
            fits[e] = !has_recloser[e] && TieEnd{.capacity_kw = max_fuse_load_kw_}.canCarry(loads_kw[e]) &&
                      offer_.treeIn(0).isAdmissible({f, e}, Operation::Fuse, request_.upgrade_only);
            has_recloser[element.parent] = has_recloser[element.parent] || has_recloser[e] ||
                                           element.device == DeviceType::Recloser ||
                                           element.device == DeviceType::Breaker;
        }
        return fits;
    }

    void addPosition(Place place, bool fits_fuse, bool is_behind_fuse) {
        using enum Item::Kind;
        const Element& element = tree()[place];
        const double extra_price = siteAt(element.position).extra_price;
        for (const Operation type : request_.types) {
            const bool fits = type == Operation::Fuse
                                  ? fits_fuse
                                  : tree().isAdmissible(place, type, request_.upgrade_only) &&
                                        !(type == Operation::Recloser && is_behind_fuse);
            if (fits && request_.allows(Request::Action::Install)) {
                add({element.device && pricing_.upgrade_prices.contains(type) ? Upgrade : New, type,
                     place.feeder, place.element},
                    costOf(pricing_, type, element.device.has_value(), extra_price));
            }
        }
        for (const Operation type : movable_types_) {
            if (!element.device && tree().isAdmissible(place, type, request_.upgrade_only)) {
                add({MoveIn, type, place.feeder, place.element}, costOfMove(pricing_, type, extra_price));
            }
        }
        if (const std::optional<Operation> type = movableAt(element)) {
            add({MoveOut, *type, place.feeder, place.element}, {});
        }
    }

    void addPart(Item item, const Cost& cost) {
        std::vector<ItemId>& parts = offer_.parts_[{item.is_of_tie, item.source}];
        item.kind = parts.empty() ? item.kind : Item::Kind::FurtherPart;
        item.element = tree().feeders()[item.feeder].size();
        item.end = offer_.size() + 1;
        parts.push_back(offer_.size());
        add(item, parts.size() == 1 ? cost : Cost());
    }

    void add(Item item, const Cost& cost) {
        item.capital = cost.capital();
        item.yearly = cost.yearly;
        offer_.items_.push_back(item);
    }

    Offer& offer_;
    const Request& request_;
    const Pricing& pricing_;
    double max_fuse_load_kw_;
    std::map<Position, const WorkSite*> sites_;
    WorkSite usual_site_;
    std::optional<Tree> with_all_ties_;
    std::map<Position, int> devices_at_;
    std::set<Operation> movable_types_;
};

Offer::Offer(const Network& network, const Tree& tree, const Request& request, const Pricing& pricing,
             std::optional<double> max_fuse_load_kw, std::span<const Hardening> projects,
             const Control& control)
    : network_(network), tree_(tree), request_(request), projects_(projects) {
    makeTrees(control);
    Lister lister(*this, pricing, max_fuse_load_kw);
    for (std::uint32_t f = 0; f < feederCount(); ++f) {
        control.throwIfStopped();
        starts_.push_back(size());
        lister.addFeeder(f);
    }
    starts_.push_back(size());
    findWatchedNodes();
}

void Offer::makeTrees(const Control& control) {
    const bool has_ties = request_.allows(Request::Action::Tie) && !network_.settings.candidate_ties.empty();
    const std::size_t count = request_.load_growth != 0 ? request_.years() : 1;
    for (std::size_t year = 1; year <= count && (has_ties || count > 1); ++year) {
        control.throwIfStopped();
        if (year > 1 || !has_ties) {
            Network& grown = grown_.emplace_back(network_);
            growLoads(grown, request_.loadFactorIn(year));
            grown.settings.candidate_ties.resize(has_ties ? grown.settings.candidate_ties.size() : 0);
        }
        const TieChoices& choices = choices_.emplace_back(grown_.empty() ? network_ : grown_.back(), tree_);
        trees_.push_back(choices.treeWith(TieChoices::States(tieCount())));
    }
}

void Offer::findWatchedNodes() {
    std::set<std::string_view> ids;
    bool watches_loads = false;
    for (const ReliabilityLimit& limit : request_.limits) {
        watches_loads |= limit.on == ReliabilityLimit::On::EveryLoad;
        if (limit.on == ReliabilityLimit::On::Node) {
            ids.insert(limit.id);
        }
    }
    for (const Feeder& feeder : treeIn(0).feeders()) {
        std::vector<ElementIndex>& watched = watched_.emplace_back();
        for (ElementIndex e = 0; e < feeder.size() && (watches_loads || !ids.empty()); ++e) {
            const Element& element = feeder.elements[e];
            if (!element.is_line && ((watches_loads && element.load_kw + element.customers > 0) ||
                                     ids.contains(network().nodes[element.position.at].id))) {
                watched.push_back(e);
            }
        }
    }
}

Tree Offer::shareOf(std::uint32_t feeder, std::size_t year, const TieChoices::States& ties) const {
    return choices_.empty() ? tree_.shareOf({feeder})
                            : choices_[std::min(year, choices_.size() - 1)].shareWith(ties, {feeder});
}

ItemSet Offer::itemsAt(Place place) const {
    const auto own = std::span(items_).first(starts_[place.feeder + 1]).subspan(starts_[place.feeder]);
    const auto first_at = [&](ElementIndex element) {
        return starts_[place.feeder] +
               static_cast<ItemId>(std::ranges::lower_bound(own, element, {}, &Item::element) - own.begin());
    };
    return {~0U, first_at(place.element), first_at(place.element + 1)};
}

std::vector<ItemId> Offer::partsOf(ItemId item) const {
    return items_[item].isAtPosition() ? std::vector{item}
                                       : parts_.at({items_[item].is_of_tie, items_[item].source});
}

std::optional<Place> Offer::placeOf(const NamedPosition& position) const {
    const std::optional<Position> found = positionsNamed(network(), {&position, 1}).front();
    return found ? treeIn(0).placeBelow(*found) : std::nullopt;
}

std::vector<std::pair<NamedPosition, ItemSet>> Offer::requiredSites() const {
    std::vector<std::pair<NamedPosition, ItemSet>> required;
    for (const auto& [position, site] : sitesOf(network())) {
        const std::optional<Place> place = treeIn(0).placeBelow(position);
        const ItemSet items = place ? itemsAt(*place) : ItemSet{0, 0, 0};
        const bool is_studied = place || treeIn(0).placeOf(position.line) || treeIn(0).placeOf(position.at);
        if (site->required && is_studied &&
            (items.begin < items.end || !place || !treeIn(0)[*place].device)) {
            required.emplace_back(site->position, items);
        }
    }
    return required;
}

PlanAction Offer::actionOf(ItemId id) const {
    using enum PlanAction::Kind;
    const Item& item = items_[id];
    if (!item.isAtPosition()) {
        return {
            .kind = item.is_of_tie ? Tie : Harden,
            .id = item.is_of_tie ? choices_.front().candidates()[item.source].given->id() : project(item).id};
    }
    const NamedPosition name = nameOf(network(), treeIn(0)[{item.feeder, item.element}].position);
    if (item.kind == Item::Kind::MoveOut) {
        return {.kind = Move, .type = item.type, .from = name};
    }
    return {item.kind == Item::Kind::MoveIn ? Move : Install, item.type, name};
}

std::vector<ItemId> Offer::itemsFor(const PlanAction& action) const {
    if (!action.placesDevice()) {
        for (const auto& [source, parts] : parts_) {
            if (const PlanAction own = actionOf(parts.front());
                own.kind == action.kind && own.id == action.id) {
                return parts;
            }
        }
        return {};
    }
    std::vector<ItemId> found;
    const auto add = [&](const NamedPosition& position, bool places_device) {
        const std::optional<Place> place = placeOf(position);
        const ItemSet here = place ? itemsAt(*place) : ItemSet{0, 0, 0};
        for (ItemId id = here.begin; id < here.end; ++id) {
            if (items_[id].type == action.type && items_[id].placesDevice() == places_device &&
                actionOf(id).kind == action.kind) {
                found.push_back(id);
            }
        }
    };
    add(action.position, true);
    add(action.from, false);
    return found.size() == (action.kind == PlanAction::Kind::Move ? 2 : 1) ? found : std::vector<ItemId>();
}

std::size_t Offer::bytes() const {
    const std::size_t of_network = bytesOf<Node>(network_.nodes) + bytesOf<Line>(network_.lines);
    return bytesOf(items_) + (grown_.size() + choices_.size()) * of_network +
           2 * trees_.size() * tree_.elementCount() * sizeof(Element);
}

}  // namespace switchplan::programme
