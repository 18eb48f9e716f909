#include "core/study/prepare/tie_proposals.h"

#include <algorithm>
#include <cmath>

#include "core/base/error.h"
#include "core/layout/projection.h"
#include "core/network/candidates.h"
#include "core/network/costs.h"
#include "core/reliability/stages.h"

namespace switchplan {
namespace {

/// Distances on the map in km. Its scale is that of the typical line.
class Ruler {
public:
    explicit Ruler(const Network& network) : network_(network), projection_(network) {
        std::vector<double> scales;
        for (const Line& line : network.lines) {
            if (const std::optional<double> drawn = km(line.from, line.to);
                drawn > 0.0 && line.length_km > 0) {
                scales.push_back(line.length_km / *drawn);
            }
        }
        const auto middle = scales.begin() + std::ssize(scales) / 2;
        std::ranges::nth_element(scales, middle);
        km_per_unit_ = scales.empty() ? 0 : *middle;
    }

    /// Also the length of a typical line. 0 if the map has no scale.
    double kmPerUnit() const { return km_per_unit_; }
    std::optional<double> km(NodeIndex a, NodeIndex b) const {
        if (!network_.nodes[a].location || !network_.nodes[b].location) {
            return std::nullopt;
        }
        const Point from = projection_.pointOf(network_.nodes[a]);
        const Point to = projection_.pointOf(network_.nodes[b]);
        return km_per_unit_ *
               std::sqrt((to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y));
    }

private:
    const Network& network_;
    Projection projection_;
    double km_per_unit_ = 1;
};

class Proposer {
public:
    Proposer(const Network& network, const Tree& tree) : network_(network), tree_(tree), ruler_(network) {
        if (ruler_.kmPerUnit() == 0) {
            throw Error(
                "Ties cannot be proposed without a map. Give the nodes coordinates, and the lines lengths.");
        }
        for (std::uint32_t f = 0; f < tree.feeders().size(); ++f) {
            addFeeder(f);
        }
    }

    /// Takes the paths between the two as double-powered from now on.
    void connect(std::optional<Place> a, std::optional<Place> b) {
        for (const auto& [end, other] : {std::pair(a, b), std::pair(b, a)}) {
            const ElementIndex meets = end && other ? meeting(*end, *other) : kOutside;
            for (ElementIndex e = end ? end->element : kOutside; e > meets;
                 e = tree_[{end->feeder, e}].parent) {
                gains_[end->feeder][e] = 0;
            }
        }
    }

    std::optional<std::pair<Place, Place>> bestPair(const std::stop_token& stop) {
        constexpr std::size_t kMostStarts = 200;
        sumGains();
        std::ranges::stable_sort(tips_, std::greater(), [this](Place tip) { return sumAt(tip); });
        std::optional<std::pair<Place, Place>> best;
        double best_worth = 0;
        for (const Place a : std::span(tips_).first(std::min(tips_.size(), kMostStarts))) {
            if (stop.stop_requested()) {
                return std::nullopt;
            }
            for (const Place b : ends_) {
                // The tie's own switch costs as much as a typical line.
                const double cost =
                    *ruler_.km(tree_[a].position.at, tree_[b].position.at) + ruler_.kmPerUnit();
                if (a == b || sumAt(a) + sumAt(b) <= best_worth * cost || kilovoltsAt(a) != kilovoltsAt(b)) {
                    continue;
                }
                const ElementIndex meets = meeting(a, b);
                const double shared = meets == kOutside ? 0 : sumAt({a.feeder, meets});
                if (const double worth = (sumAt(a) + sumAt(b) - 2 * shared) / cost;
                    worth > best_worth && meets != b.element) {
                    best_worth = worth;
                    best.emplace(a, b);
                }
            }
        }
        return best;
    }

    /// An open line whose ends are both within a few spans of the two nodes.
    std::optional<LineIndex> tieBeside(NodeIndex a, NodeIndex b) const {
        constexpr double kNearKm = 0.1;
        const auto is_near = [&](NodeIndex one, NodeIndex other) {
            const std::optional<Place> place = tree_.placeOf(one);
            const std::optional<Place> other_place = tree_.placeOf(other);
            return place && other_place && place->feeder == other_place->feeder &&
                   ruler_.km(one, other).value_or(INFINITY) <= kNearKm &&
                   kmAlongLines(*place, *other_place) <= kNearKm;
        };
        for (const LineIndex index : network_.lines.indices()) {
            const Line& line = network_.lines[index];
            if (line.isOpen() && ((is_near(line.from, a) && is_near(line.to, b)) ||
                                  (is_near(line.from, b) && is_near(line.to, a)))) {
                return index;
            }
        }
        return std::nullopt;
    }

private:
    /// An element's gain is the energy that its parent's faults cost all behind it, where no tie can feed
    /// that.
    void addFeeder(std::uint32_t f) {
        const Feeder& feeder = tree_.feeders()[f];
        const std::vector<double> loads_kw = loadsBehind(feeder);
        const std::vector<ElementIndex> reach = makeStages(feeder, tree_.conditions(), {}).back().reach;
        std::vector<double>& gains = gains_.emplace_back(feeder.elements.size());
        std::vector<bool> has_end_behind(feeder.elements.size());
        for (ElementIndex e = feeder.size() - 1; e > 0; --e) {
            const Element& element = feeder.elements[e];
            const Failure& above = feeder.elements[element.parent].failure;
            gains[e] = reach[e] == kNoReach ? above.rate * above.repair_h * loads_kw[e] : 0;
            const bool is_end = !element.is_line && !element.barred && !element.at_supply &&
                                network_.nodes[element.position.at].location;
            if (is_end) {
                ends_.push_back({f, e});
            }
            if (is_end && !has_end_behind[e]) {
                tips_.push_back({f, e});
            }
            has_end_behind[element.parent] = has_end_behind[element.parent] || has_end_behind[e] || is_end;
        }
    }

    void sumGains() {
        sums_ = gains_;
        for (std::uint32_t f = 0; f < sums_.size(); ++f) {
            for (ElementIndex e = 1; e < std::ssize(sums_[f]); ++e) {
                sums_[f][e] += sums_[f][tree_[{f, e}].parent];
            }
        }
    }

    double kmAlongLines(Place a, Place b) const {
        double km = 0;
        for (const Place end : {a, b}) {
            for (ElementIndex e = end.element, top = meeting(a, b); e != top;
                 e = tree_[{end.feeder, e}].parent) {
                const Element& element = tree_[{end.feeder, e}];
                km += element.is_line ? network_.lines[element.position.line].length_km : 0;
            }
        }
        return km;
    }

    double sumAt(Place place) const { return sums_[place.feeder][place.element]; }
    std::optional<double> kilovoltsAt(Place place) const {
        return network_.nodes[tree_.feeders()[place.feeder].supply].voltage_kv;
    }
    ElementIndex meeting(Place a, Place b) const {
        return a.feeder == b.feeder ? tree_.feeders()[a.feeder].commonAncestor(a.element, b.element)
                                    : kOutside;
    }

    const Network& network_;
    const Tree& tree_;
    Ruler ruler_;
    /// The nodes at which a tie may end, and those of them with no other behind.
    std::vector<Place> ends_;
    std::vector<Place> tips_;
    /// By feeder and element: the gains, and their sums from the supply.
    std::vector<std::vector<double>> gains_;
    std::vector<std::vector<double>> sums_;
};

}  // namespace

std::size_t proposeTies(Network& network, const Tree& tree, const ProposalRequest& request,
                        const Control& control) {
    Proposer proposer(network, tree);
    const auto place_of = [&](const std::string& id) {
        const std::optional<NodeIndex> node = findNode(network, id);
        return node ? tree.placeOf(*node) : std::nullopt;
    };
    for (const CandidateTie& candidate : network.settings.candidate_ties) {
        proposer.connect(place_of(candidate.from), place_of(candidate.to));
    }
    for (std::size_t found = 0; found < request.count;) {
        const std::optional<std::pair<Place, Place>> pair = proposer.bestPair(control.stop);
        if (!pair) {
            return found;
        }
        proposer.connect(pair->first, pair->second);
        std::vector<CandidateTie>& candidates = network.settings.candidate_ties;
        const NodeIndex a = tree[pair->first].position.at;
        const NodeIndex b = tree[pair->second].position.at;
        if (const std::optional<LineIndex> beside = proposer.tieBeside(a, b); !beside) {
            candidates.push_back(candidateBetween(network, a, b, request));
            ++found;
        } else if (const Line& tie = network.lines[*beside];
                   tree.operatingTimes().of(request.operation) < tree.operatingTimes().of(*tie.tie) &&
                   std::ranges::count(candidates, tie.id, &CandidateTie::upgrades) == 0) {
            candidates.push_back(
                {.line = {.id = freeCandidateId(network), .tie = request.operation}, .upgrades = tie.id});
            ++found;
        }
    }
    return request.count;
}

bool priceProposals(std::span<CandidateTie> proposals, const Request& request, Pricing catalogue) {
    catalogue.discount_rate = request.discount_rate;
    std::vector<Operation> fast = catalogue.types();
    std::erase_if(fast,
                  [&](Operation type) { return type > request.tie_type && type != Operation::Recloser; });
    for (CandidateTie& tie : proposals) {
        const auto cost_of = [&](Operation type) { return costOf(catalogue, type, tie.isUpgrade()); };
        const Cost of_switch =
            fast.empty()
                ? Cost()
                : cost_of(std::ranges::min(fast, {}, [&](Operation type) { return cost_of(type).yearly; }));
        const double years = catalogue.presentValue(tie.lifetime_years);
        if (request.tie_capital_per_km > 0 || (request.countsCapital() && of_switch.purchase)) {
            const double capital = request.tie_capital_per_km * tie.line.length_km +
                                   years * std::exchange(tie.price, 0) +
                                   (of_switch.purchase ? of_switch.capital() : years * of_switch.yearly);
            tie.capital = std::min(std::round(capital), kHighestPrice);
        } else {
            tie.price = std::min(std::round(100 * (tie.price + of_switch.yearly)) / 100, kHighestPrice);
        }
    }
    return !fast.empty();
}

CandidateTie candidateBetween(const Network& network, NodeIndex from, NodeIndex to,
                              const ProposalRequest& request) {
    const Ruler ruler(network);
    const std::optional<double> drawn_km = ruler.kmPerUnit() > 0 ? ruler.km(from, to) : std::nullopt;
    const double length_km = drawn_km ? std::max(std::ceil(1000 * *drawn_km), 1.0) / 1000 : 1;
    Line line{.id = freeCandidateId(network), .length_km = length_km, .tie = request.operation};
    const auto model = std::ranges::max_element(network.lines, {}, [&](const Line& other) {
        return other.from == from || other.to == from ? other.length_km : 0;
    });
    if (model != network.lines.end() && (model->from == from || model->to == from) && model->length_km > 0) {
        line.type = model->type;
        line.repair_h = model->repair_h;
        line.ampacity_a = model->ampacity_a;
        line.phases = model->phases;
        for (const auto amount : {&Line::failure_rate, &Line::temporary_rate, &Line::r_ohm, &Line::x_ohm}) {
            if (const std::optional<double> whole = *model.*amount) {
                line.*amount = std::round(1e6 * *whole * length_km / model->length_km) / 1e6;
            }
        }
    }
    return {line,
            network.nodes[from].id,
            network.nodes[to].id,
            {},
            std::min(std::round(100 * request.price_per_km * length_km) / 100, kHighestPrice)};
}

}  // namespace switchplan
