#include "core/network/tree.h"

#include <algorithm>
#include <set>

#include "core/base/error.h"
#include "core/network/back_feed.h"
#include "core/network/named_switches.h"
#include "core/network/problems.h"
#include "core/network/walk.h"

namespace switchplan {
namespace {

/// A position is double-powered if a tie has one end behind it and meets the feeder above it.
void markDoublePowered(Feeder& feeder) {
    std::vector<ElementIndex> highest_meeting(feeder.elements.size(), feeder.size());
    for (const TieEnd& tie : feeder.ties) {
        highest_meeting[tie.element] = std::min(highest_meeting[tie.element], tie.meets);
    }
    for (ElementIndex e = feeder.size() - 1; e >= 0; --e) {
        Element& element = feeder.elements[e];
        element.double_powered = highest_meeting[e] < e;
        if (e > 0) {
            highest_meeting[element.parent] = std::min(highest_meeting[element.parent], highest_meeting[e]);
        }
    }
}

}  // namespace

ElementIndex Feeder::commonAncestor(ElementIndex a, ElementIndex b) const {
    ElementIndex ancestor = std::min(a, b);
    while (elements[ancestor].end <= std::max(a, b)) {
        ancestor = elements[ancestor].parent;
    }
    return ancestor;
}

void Feeder::scaleFailures(double rate_factor, double repair_factor) {
    for (Element& element : elements) {
        element.failure.rate *= rate_factor;
        element.failure.temporary_rate *= rate_factor;
        element.failure.repair_h *= repair_factor;
    }
}

class Tree::Builder {
public:
    Builder(Tree& tree, const Network& network, const Adjacency& adjacency)
        : tree_(tree), network_(network), adjacency_(adjacency) {}

    void build() {
        tree_.node_places_.resize(network_.nodes.size());
        tree_.line_places_.resize(network_.lines.size());
        takeConditions();
        for (const NodeIndex node : network_.nodes.indices()) {
            if (network_.nodes[node].kind == NodeKind::Supply) {
                addSupply(node);
            }
        }
        addDevices();
        addSites();
        addTies();
        applyFits();
        std::ranges::for_each(tree_.feeders_, markDoublePowered);
    }

private:
    void takeConditions() {
        const NetworkSettings& settings = network_.settings;
        tree_.conditions_ = {.times = settings.operating_times,
                             .protection = settings.protection,
                             .has_costs = hasCosts(settings.sectors)};
        for (const auto& [name, sector] : settings.sectors) {
            sector_places_[name] = static_cast<std::uint16_t>(tree_.conditions_.sectors.size());
            tree_.conditions_.sectors.push_back(sector);
        }
    }

    std::uint16_t sectorOf(const Node& node) const {
        const auto found = sector_places_.find(node.sector.empty() ? kDefaultSector : node.sector);
        return found == sector_places_.end() ? std::uint16_t{0} : found->second;
    }

    void addSupply(NodeIndex index) {
        const Node& node = network_.nodes[index];
        tree_.supplies_.push_back(
            {index, failureOf(network_, node), node.load_kw, node.customers, sectorOf(node)});
        tree_.conditions_.has_temporary_faults |= node.temporary_rate > 0;
        tree_.load_kw_ += node.load_kw;
        tree_.customers_ += node.customers;
        for (const LineIndex line : adjacency_.linesAt(index)) {
            if (!network_.lines[line].isOpen()) {
                addFeeder({line, index});
            }
        }
    }

    void addFeeder(Position head) {
        tree_.feeders_.push_back({head.at, tree_.supplies_.back().failure});
        std::vector<std::pair<Position, ElementIndex>> pending{{head, kOutside}};
        while (!pending.empty()) {
            const auto [start, parent] = pending.back();
            pending.pop_back();
            const Line& line = network_.lines[start.line];
            const Place line_place = append(
                {.parent = parent, .position = start, .failure = failureOf(network_, line), .is_line = true});
            tree_.line_places_[start.line] = line_place;
            if (line.isOpen()) {
                continue;
            }
            const NodeIndex far = line.otherEnd(start.at);
            const Node& node = network_.nodes[far];
            const Place node_place = append({.parent = line_place.element,
                                             .position = {start.line, far},
                                             .failure = failureOf(network_, node),
                                             .load_kw = node.load_kw,
                                             .customers = node.customers,
                                             .sector = sectorOf(node)});
            tree_.node_places_[far] = node_place;
            const std::span<const LineIndex> lines = adjacency_.linesAt(far);
            for (auto next = lines.rbegin(); next != lines.rend(); ++next) {
                const Line& branch = network_.lines[*next];
                if (*next != start.line && (!branch.isOpen() || (branch.from == far && branch.to != far))) {
                    pending.push_back({{*next, far}, node_place.element});
                }
            }
        }

        Feeder& feeder = tree_.feeders_.back();
        feeder.elements = elements_;
        elements_.clear();
        feeder.elements.front().device = DeviceType::Breaker;
        for (ElementIndex e = feeder.size() - 1; e > 0; --e) {
            Element& parent = feeder.elements[feeder.elements[e].parent];
            parent.end = std::max(parent.end, feeder.elements[e].end);
        }
    }

    Place append(Element element) {
        const auto index = static_cast<ElementIndex>(elements_.size());
        const NodeKind kind = network_.nodes[element.position.at].kind;
        element.at_supply = kind == NodeKind::Supply || kind == NodeKind::AltSupply;
        element.end = index + 1;
        elements_.push_back(element);
        tree_.load_kw_ += element.load_kw;
        tree_.customers_ += element.customers;
        tree_.conditions_.has_temporary_faults |= element.failure.temporary_rate > 0;
        ++tree_.element_count_;
        return {static_cast<std::uint32_t>(tree_.feeders_.size() - 1), index};
    }

    Element* elementBelow(Position position) {
        const std::optional<Place> place = tree_.placeBelow(position);
        return place ? &tree_.feeders_[place->feeder].elements[place->element] : nullptr;
    }

    void addDevices() {
        const auto rank = [this](DeviceType type) {
            return std::pair(tree_.operatingTimes().of(type), type);
        };
        for (const Device& device : network_.devices) {
            Element* const element = elementBelow(device.position);
            if (element == nullptr) {
                continue;
            }
            if (!element->device || rank(device.type) < rank(*element->device)) {
                element->device = device.type;
            }
            if (element->parent == kOutside && device.type == DeviceType::Recloser) {
                tree_.feeders_[tree_.placeBelow(device.position)->feeder].starts_with_recloser = true;
            }
        }
        for (const Bar& bar : network_.barred) {
            if (Element* const element = elementBelow(bar.position)) {
                element->barred = true;
            }
        }
    }

    void addSites() {
        for (const auto& [position, site] : sitesOf(network_)) {
            Element* const element = elementBelow(position);
            if (element == nullptr) {
                continue;
            }
            for (const Operation type : allValues<Operation>()) {
                const bool is_refused = (site->fixed && element->device) ||
                                        (site->types && std::ranges::count(*site->types, type) == 0);
                element->refused_types |= static_cast<std::uint8_t>(is_refused ? 1U << offset(type) : 0U);
            }
        }
    }

    void applyFits() {
        for (Feeder& feeder : tree_.feeders_) {
            if (const FeederFit* const fit =
                    network_.settings.calibration.fitOf(network_.lines[feeder.firstLine()].id)) {
                feeder.scaleFailures(fit->rate_factor, fit->repair_factor);
                feeder.upstream = {fit->upstream_rate, fit->upstream_repair_h};
            }
        }
    }

    void addTies() {
        for (const NodeIndex index : network_.nodes.indices()) {
            const Node& node = network_.nodes[index];
            if (node.kind == NodeKind::AltSupply) {
                addTieEnd(tree_.node_places_[index], {.tie = index, .operation = node.tie}, node.capacity_kw);
            }
        }
        for (const LineIndex index : network_.lines.indices()) {
            if (network_.lines[index].isOpen()) {
                addOpenLine(index);
            }
        }
    }

    void addOpenLine(LineIndex index) {
        const Line& line = network_.lines[index];
        const std::optional<Place> hanging = tree_.line_places_[index];
        const std::optional<Place> open_end = tree_.node_places_[line.to];
        TieEnd end{.tie = index, .operation = *line.tie};
        if (hanging && open_end && hanging->feeder == open_end->feeder) {
            end.meets = tree_.feeders_[hanging->feeder].commonAncestor(hanging->element, open_end->element);
        }
        addTieEnd(hanging, end, line.capacity_kw);
        const NodeKind source = network_.nodes[line.from].kind;
        if (hanging || source == NodeKind::Supply || source == NodeKind::AltSupply) {
            addTieEnd(open_end, end, line.capacity_kw);
        }
    }

    void addTieEnd(std::optional<Place> place, TieEnd end, std::optional<double> capacity_kw) {
        if (place) {
            end.element = place->element;
            end.capacity_kw = capacity_kw.value_or(end.capacity_kw);
            tree_.feeders_[place->feeder].ties.push_back(std::move(end));
        }
    }

    Tree& tree_;
    const Network& network_;
    const Adjacency& adjacency_;
    /// Of the feeder that is being added, whose size is not yet known.
    std::vector<Element> elements_;
    std::map<std::string_view, std::uint16_t> sector_places_;
};

DeviceType Conditions::deviceWith(std::optional<DeviceType> standing, Operation added) const {
    return standing && times.of(*standing) <= times.of(added) ? *standing : deviceTypeOf(added);
}

Tree::Tree(const Network& network) {
    const Adjacency adjacency(network);
    ErrorList errors;
    for (const Problem& problem : findErrors(network, adjacency)) {
        errors.add(diagnosticOf(problem, network));
    }
    errors.throwIfAny();
    Builder(*this, network, adjacency).build();
    if (network.settings.flow.is_on) {
        checkBackFeeds(Grid(network, *this));
    }
}

Tree Tree::ofChecked(const Network& network, const Adjacency& adjacency) {
    Tree tree;
    Builder(tree, network, adjacency).build();
    return tree;
}

std::optional<Place> Tree::placeOf(NodeOrLine element) const {
    if (const auto* const node = std::get_if<NodeIndex>(&element)) {
        return node_places_[*node];
    }
    return line_places_[std::get<LineIndex>(element)];
}

std::optional<Place> Tree::placeBelow(Position position) const {
    for (const std::optional<Place>& place : {line_places_[position.line], node_places_[position.at]}) {
        if (place && (*this)[*place].position == position) {
            return place;
        }
    }
    return std::nullopt;
}

bool Tree::isAdmissible(Place place, Operation type, bool upgrade_only) const {
    const Element& element = (*this)[place];
    const bool is_as_fast =
        element.device && conditions_.times.of(*element.device) <= conditions_.times.of(type);
    if (element.at_supply || element.barred || is_as_fast ||
        ((element.refused_types >> offset(type)) & 1) != 0) {
        return false;
    }
    if (type == Operation::Fuse) {
        return element.is_line && !element.device && !element.double_powered && !upgrade_only;
    }
    if (upgrade_only) {
        return element.device.has_value();
    }
    if (element.is_line || element.double_powered) {
        return true;
    }
    // On a single-powered line the far end is never the better one, so it serves only where the other is
    // ruled out.
    const Element& line = (*this)[{place.feeder, element.parent}];
    return line.barred || (line.at_supply && line.parent != kOutside);
}

std::vector<Place> Tree::admissiblePlaces(Operation type, bool upgrade_only) const {
    std::vector<Place> places;
    for (std::uint32_t f = 0; f < feeders_.size(); ++f) {
        for (ElementIndex e = 0; e < feeders_[f].size(); ++e) {
            if (isAdmissible({f, e}, type, upgrade_only)) {
                places.push_back({f, e});
            }
        }
    }
    return places;
}

std::vector<NodeOrLine> Tree::ties() const {
    std::set<NodeOrLine> ties;
    for (const Feeder& feeder : feeders_) {
        for (const TieEnd& end : feeder.ties) {
            ties.insert(end.tie);
        }
    }
    return {ties.begin(), ties.end()};
}

Tree Tree::withFeedersOnly(std::vector<std::uint32_t> kept) const {
    std::ranges::sort(kept);
    kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
    Tree tree;
    tree.conditions_ = conditions_;
    tree.node_places_.resize(node_places_.size());
    tree.line_places_.resize(line_places_.size());
    for (const MainSupply& supply : supplies_) {
        tree.supplies_.push_back({supply.node, supply.failure});
    }
    for (const std::uint32_t f : kept) {
        Place place{static_cast<std::uint32_t>(tree.feeders_.size())};
        for (const Element& element : tree.feeders_.emplace_back(feeders_.at(f)).elements) {
            (element.is_line ? tree.line_places_[element.position.line]
                             : tree.node_places_[element.position.at]) = place;
            tree.load_kw_ += element.load_kw;
            tree.customers_ += element.customers;
            ++tree.element_count_;
            ++place.element;
        }
    }
    return tree;
}

Tree Tree::shareOf(std::vector<std::uint32_t> kept) const {
    Tree tree = withFeedersOnly(std::move(kept));
    tree.customers_ = customers_;
    for (Feeder& feeder : tree.feeders_) {
        feeder.upstream = {};
    }
    return tree;
}

void Tree::scaleRates(std::uint32_t feeder, std::span<const double> factors) {
    std::vector<Element>& elements = feeders_[feeder].elements;
    for (std::size_t e = 0; e < elements.size(); ++e) {
        elements[e].failure.rate *= factors[e];
        elements[e].failure.temporary_rate *= factors[e];
    }
}

void Tree::checkBackFeeds(const Grid& grid) {
    for (std::uint32_t f = 0; f < feeders_.size(); ++f) {
        for (TieEnd& end : feeders_[f].ties) {
            end.refused = BackFeed(grid, f, end).refused();
        }
    }
}

void Tree::changeTies(std::span<const TieChange> changes) {
    const OperatingTimes& times = conditions_.times;
    for (const TieChange& change : changes) {
        const bool is_omitted = change.kind == TieChange::Kind::Omitted;
        const bool is_upgraded = change.kind == TieChange::Kind::Upgraded;
        if (const std::optional<Place> place = placeOf(change.tie); place && !is_upgraded) {
            Element& line = feeders_[place->feeder].elements[place->element];
            line.failure = {};
            line.barred = is_omitted;
        }
        for (Feeder& feeder : feeders_) {
            std::erase_if(feeder.ties,
                          [&](const TieEnd& end) { return is_omitted && end.tie == change.tie; });
            for (TieEnd& end : feeder.ties) {
                if (is_upgraded && end.tie == change.tie &&
                    times.of(change.operation) < times.of(end.operation)) {
                    end.operation = change.operation;
                }
            }
        }
    }
    std::ranges::for_each(feeders_, markDoublePowered);
}

Tree Tree::withTiesOnly(const std::vector<NodeOrLine>& kept) const {
    const std::set<NodeOrLine> usable(kept.begin(), kept.end());
    Tree tree = *this;
    for (Feeder& feeder : tree.feeders_) {
        std::erase_if(feeder.ties, [&](const TieEnd& end) { return !usable.contains(end.tie); });
        markDoublePowered(feeder);
    }
    return tree;
}

}  // namespace switchplan
