#include "core/search/programme/formulation.h"

#include <cmath>
#include <numeric>

#include "core/network/feeders.h"
#include "core/reliability/placement.h"
#include "core/search/programme/limited_block.h"

namespace switchplan::programme {
namespace {

using Of = Summand::Of;
using Kind = Item::Kind;

RowPtr shared(Row row) {
    return std::make_shared<const Row>(std::move(row));
}

Row rowOf(const Cap& cap, std::size_t year) {
    Row row{{cap.summand}, cap.most - cap.fixed[year], cap.unit};
    row.summands.front().year = year;
    return row;
}

}  // namespace

Models::Models(const Offer& offer, MemoryMeter& meter, const std::vector<ItemId>* only)
    : offer_(offer), models_(offer.feederCount()) {
    for (std::uint32_t f = 0; f < offer.feederCount(); ++f) {
        const ItemSet own = offer.itemsOf(f);
        std::vector<ItemId> items(only == nullptr ? own.end - own.begin : 0);
        std::iota(items.begin(), items.end(), own.begin);
        if (only != nullptr) {
            items.assign(std::ranges::lower_bound(*only, own.begin),
                         std::ranges::lower_bound(*only, own.end));
        }
        for (std::size_t year = 0; year < (offer.changesWithYears() ? offer.request().years() : 1); ++year) {
            models_[f].push_back(std::make_shared<const FeederModel>(offer, f, year, items, meter));
        }
    }
}

double Cap::figureOf(const Master& master, const Schedule& schedule) const {
    double highest = 0;
    for (std::size_t year = first_year; year < fixed.size(); ++year) {
        highest = std::max(highest, fixed[year] + master.sumOf(rowOf(*this, year), schedule));
    }
    return highest;
}

Formulation::Formulation(const Models& models, Request request)
    : offer_(models.offer()),
      request_(std::move(request)),
      year_weights_(request_.weightsOfYears(request_.years())) {
    for (std::uint32_t f = 0; f < offer_.feederCount(); ++f) {
        sum_before_ += models.of(f, 0)->columnOf({})->figures[figureOf(request_.index)];
    }
    for (std::size_t limit = 0; limit < request_.limits.size(); ++limit) {
        addCaps(limit, models);
    }
}

void Formulation::addCaps(std::size_t number, const Models& models) {
    using enum ReliabilityLimit::On;
    const ReliabilityLimit& limit = request_.limits[number];
    const Network& network = offer_.network();
    const Index index = limit.index();
    const auto add = [&](const std::string& subject, Summand summand, double before, auto fixed_in) {
        if ((!limit.id.empty() && limit.id != subject) || !std::isfinite(summand.factor)) {
            return;
        }
        Cap& cap = caps.emplace_back(
            Cap{number, subject, limit.most, limit.by_year.value_or(request_.years()) - 1, summand});
        for (std::size_t year = 0; year < request_.years(); ++year) {
            cap.fixed.push_back(fixed_in(offer_.treeIn(year)));
        }
        cap.unit = std::max({limit.most, 1e-3 * (before * summand.factor + cap.fixed.front()), 1e-9});
    };
    const auto per = [&](double customers) { return describe(index).isPerCustomer() ? 1 / customers : 1; };
    const auto of_node = [&](const ElementFigures& own) {
        return index == Index::Saifi ? own.frequency : own.outage_h;
    };
    double of_system = 0;
    for (std::uint32_t f = 0; f < offer_.feederCount(); ++f) {
        const switchplan::Feeder& feeder = offer_.treeIn(0).feeders()[f];
        const std::vector<double> before = models.of(f, 0)->columnOf({})->figures;
        of_system += before[figureOf(index)];
        if (limit.on == Feeder || limit.on == EveryFeeder) {
            const double factor = per(
                std::accumulate(feeder.elements.begin(), feeder.elements.end(), 0.0,
                                [](double sum, const Element& element) { return sum + element.customers; }));
            add(feederName(network, feeder), {Of::Figure, 0, factor, {}, figureOf(index), f},
                before[figureOf(index)], [&](const Tree& tree) {
                    return factor * upstreamOutages(tree.feeders()[f], tree.conditions()).of(index);
                });
        }
        for (std::size_t node = 0; limit.isOnNodes() && node < offer_.watchedIn(f).size(); ++node) {
            const Element& element = feeder.elements[offer_.watchedIn(f)[node]];
            if (limit.on == Node || element.load_kw + element.customers > 0) {
                add(network.nodes[element.position.at].id,
                    {Of::Figure, 0, 1, {}, figureOfNode(node, index), f}, before[figureOfNode(node, index)],
                    [&](const Tree& tree) {
                        return of_node(withUpstream({}, feeder, element, tree.conditions()));
                    });
            }
        }
    }
    for (const MainSupply& supply : offer_.treeIn(0).supplies()) {
        if (limit.on == Node || (limit.on == EveryLoad && supply.load_kw + supply.customers > 0)) {
            add(network.nodes[supply.node].id, {Of::Figure, 0, 0}, 0,
                [&](const Tree& tree) { return of_node(figuresOf(supply, tree.conditions())); });
        }
    }
    if (const double factor = per(offer_.treeIn(0).customers()); limit.on == System) {
        add({}, {Of::Figure, 0, factor, {}, figureOf(index)}, of_system,
            [&](const Tree& tree) { return factor * supplyOutages(tree).of(index); });
    }
}

Master Formulation::begin(const Models& models, Years years, bool has_hard_caps) const {
    Master master{offer_};
    std::map<std::pair<std::uint32_t, std::size_t>, std::vector<RowPtr>> of_blocks;
    for (const Cap& cap : has_hard_caps ? std::span(caps) : std::span<const Cap>()) {
        for (std::size_t year = std::max(years.first, cap.first_year); year < years.end; ++year) {
            const bool is_local = cap.summand.feeder && offer_.feederCount() > 1;
            (is_local ? of_blocks[{*cap.summand.feeder, year}] : master.lazy_rows)
                .push_back(shared(rowOf(cap, year)));
        }
    }
    for (std::uint32_t f = 0; f < offer_.feederCount(); ++f) {
        for (std::size_t year = years.first; year < years.end; ++year) {
            const auto limits = of_blocks.find({f, year});
            master.blocks.push_back(
                limits == of_blocks.end()
                    ? std::make_shared<Block>(models.of(f, year), year)
                    : std::make_shared<LimitedBlock>(models.of(f, year), year, limits->second));
            master.objective.push_back(models.of(f, year)->freePrices());
        }
    }
    addCounts(years, master);
    addLinks(years, master);
    addWishes(years, master);
    return master;
}

/// What one unit of the sum behind the index adds to a year's value.
double Formulation::weightOfIndex() const {
    if (request_.goal == Request::Goal::LeastIndex) {
        return describe(request_.index).isPerCustomer() ? 1 / offer_.treeIn(0).customers() : 1;
    }
    return request_.goal == Request::Goal::LeastCapital ? 0 : request_.energy_cost.value_or(1);
}

/// An item that is done by year y is done by all later ones too, so each year charges it the difference.
void Formulation::setObjective(Master& master) const {
    for (std::size_t b = 0; b < master.blocks.size(); ++b) {
        const std::size_t year = master.blocks[b]->year();
        const double weight = year_weights_[year] * weightOfIndex();
        const double of_capital =
            request_.discountIn(year + 1) - (year + 1 < request_.years() ? request_.discountIn(year + 2) : 0);
        Prices& prices = master.objective[b];
        prices.weights[figureOf(request_.index)] = weight;
        for (std::size_t i = 0; i < prices.items.size() && request_.goal != Request::Goal::LeastIndex; ++i) {
            const Item& item = offer_[prices.items[i]];
            prices.penalties[i] = request_.goal == Request::Goal::LeastCapital
                                      ? of_capital * item.capital
                                      : year_weights_[year] * item.yearly;
        }
        if (master.blocks[b]->feeder() == 0) {
            master.constant += weight * supplyOutages(offer_.treeIn(year)).of(request_.index);
        }
    }
}

/// A budget typically lowers the index by a good part, which gives the guess of its dual.
void Formulation::addBudgets(Years years, double spent_before, Master& master) const {
    const bool has_objective =
        !master.objective.empty() && master.objective.front().weights[figureOf(request_.index)] > 0;
    const double gain =
        request_.goal == Request::Goal::LeastIndex && has_objective ? 0.2 * sum_before_ * weightOfIndex() : 0;
    double later = 0;
    for (std::size_t year = std::min(years.end, request_.budgets.size()); year-- > years.first;) {
        const double budget = request_.budgets[year];
        const double so_far = std::accumulate(
            request_.budgets.begin(), request_.budgets.begin() + static_cast<std::ptrdiff_t>(year) + 1, 0.0);
        Row row{{{Of::Capital, year}},
                request_.carry_over ? so_far : budget + spent_before,
                so_far > 0 ? std::max(budget, so_far / 10) : 1};
        if (year > years.first && !request_.carry_over) {
            row.summands.push_back({Of::Capital, year - 1, -1});
        }
        row.first_dual = later + gain * year_weights_[year] / std::max(so_far, 1.0);
        later = request_.carry_over ? 0 : row.first_dual;
        master.rows.push_back(shared(std::move(row)));
    }
    if (const std::optional<double> budget = request_.yearly_budget) {
        master.rows.push_back(
            shared({{{Of::YearlyCost}}, *budget, std::max(*budget, 1.0), gain / std::max(*budget, 1.0)}));
    }
    if (const std::optional<std::size_t> most = request_.max_switches) {
        const auto count = static_cast<double>(*most);
        master.rows.push_back(
            shared({{{Of::Count, years.end - 1, 1, {ItemSet::groupsOf({Kind::New, Kind::Upgrade})}}},
                    count,
                    1,
                    request_.budget() ? 0 : gain / (count + 1)}));
    }
}

void Formulation::addCounts(Years years, Master& master) const {
    const auto at_most = [&](std::size_t most, ItemSet items) {
        master.lazy_rows.push_back(
            shared({{{Of::Count, years.end - 1, 1, items}}, static_cast<double>(most)}));
    };
    if (request_.max_ties && offer_.tieCount() > *request_.max_ties) {
        at_most(*request_.max_ties, {ItemSet::groupsOf({Kind::Tie})});
    }
    for (std::uint32_t f = 0; request_.max_per_feeder && f < offer_.feederCount(); ++f) {
        at_most(*request_.max_per_feeder, {ItemSet::groupsOf({Kind::New, Kind::Upgrade}),
                                           offer_.itemsOf(f).begin, offer_.itemsOf(f).end});
    }
}

/// As many switches of a type are moved in as are moved out, and the parts of a project or a tie go together.
void Formulation::addLinks(Years years, Master& master) const {
    const auto link = [&](ItemSet one, ItemSet other) {
        for (std::size_t year = years.first; year < years.end; ++year) {
            for (const double sign : {1, -1}) {
                master.lazy_rows.push_back(
                    shared({{{Of::Count, year, sign, one}, {Of::Count, year, -sign, other}}}));
            }
        }
    };
    for (const Operation type : {Operation::Manual, Operation::Remote}) {
        if (request_.allows(Request::Action::Move)) {
            link({1U << Item::groupOf(Kind::MoveIn, type)}, {1U << Item::groupOf(Kind::MoveOut, type)});
        }
    }
    for (ItemId item = 0; item < offer_.size(); ++item) {
        if (offer_[item].kind == Kind::FurtherPart) {
            link(ItemSet::only(offer_.partsOf(item).front()), ItemSet::only(item));
        }
    }
}

void Formulation::addWishes(Years years, Master& master) const {
    for (const PlanAction& action : request_.pinned) {
        for (const ItemId item : offer_.itemsFor(action)) {
            master.fixings.push_back({ItemSet::only(item), action.year - 1, true});
            if (action.year > 1) {
                master.fixings.push_back({ItemSet::only(item), action.year - 2});
            }
        }
    }
    for (const PlanAction& action : request_.banned) {
        // A ban on a move keeps that switch where it stands.
        if (const std::vector<ItemId> items = offer_.itemsFor(action); !items.empty()) {
            for (const ItemId item :
                 std::span(items).subspan(action.kind == PlanAction::Kind::Move ? 1 : 0)) {
                master.fixings.push_back({ItemSet::only(item), request_.years() - 1});
            }
        }
    }
    for (const auto& [position, site] : offer_.requiredSites()) {
        for (std::size_t year = years.first; year < years.end; ++year) {
            master.rows.push_back(shared({{{Of::Count, year, -1, site}}, -1}));
        }
    }
}

Master Formulation::whole(const Models& models) const {
    Master master = begin(models, {0, request_.years()}, true);
    setObjective(master);
    addBudgets({0, request_.years()}, 0, master);
    return master;
}

Master Formulation::oneYear(const Models& models, std::size_t year, const std::vector<ItemId>& done) const {
    Master master = begin(models, {year, year + 1}, true);
    double spent = 0;
    for (const ItemId item : done) {
        master.fixings.push_back({ItemSet::only(item), year, true});
        spent += offer_[item].capital;
    }
    setObjective(master);
    addBudgets({year, year + 1}, spent, master);
    return master;
}

Master Formulation::nearestMiss(const Models& models) const {
    Master master = begin(models, {0, request_.years()}, false);
    addBudgets({0, request_.years()}, 0, master);
    for (const Cap& cap : caps) {
        for (std::size_t year = cap.first_year; year < request_.years(); ++year) {
            Row row = rowOf(cap, year);
            row.excess = master.excess_prices.size();
            master.lazy_rows.push_back(shared(std::move(row)));
        }
        master.excess_prices.push_back(1 / cap.unit);
    }
    return master;
}

}  // namespace switchplan::programme
