#include <mutex>
#include <numeric>
#include <set>

#include "core/base/parallel.h"
#include "core/network/costs.h"
#include "core/network/saved_studies.h"
#include "core/reliability/evaluation.h"
#include "core/reliability/placement.h"
#include "core/search/exact/exact_search.h"
#include "core/study/risk/risk_parts.h"
#include "core/study/search/common_steps.h"
#include "core/study/search/plan_search.h"

namespace switchplan::risk {
namespace {

/// Each rate is multiplied by three lognormal errors of mean 1 and equal size: its type's, its feeder's and
/// its own. A line's own is that of each kilometre along its run from one fork to the next, and a run is
/// known by the node at its end. So nothing depends on where lines are cut.
class RateErrors {
public:
    RateErrors(const Network& network, const Tree& tree, const RiskRequest& request, const Control& control)
        : network_(network),
          random_(RandomStream(request.seed).of("rates")),
          variance_(std::log1p(request.rate_error * request.rate_error) / 3) {
        for (const Feeder& feeder : tree.feeders()) {
            addFeeder(feeder, control);
        }
        numbers_.clear();
    }

    std::size_t bytes() const {
        std::size_t sum = bytesOf(streams_);
        for (const FeederErrors& errors : feeders_) {
            sum += bytesOf(errors.parts);
        }
        return sum;
    }

    void applyTo(Tree& tree, std::size_t draw) const {
        std::vector<double> errors;
        errors.reserve(streams_.size());
        for (const RandomStream stream : streams_) {
            errors.push_back(std::exp(std::sqrt(variance_) * stream.of(draw).normal() - variance_ / 2));
        }
        for (std::uint32_t f = 0; f < feeders_.size(); ++f) {
            std::vector<double> factors(tree.feeders()[f].elements.size());
            for (const Part& part : feeders_[f].parts) {
                factors[part.element] +=
                    part.share * errors[part.own] * errors[part.type] * errors[feeders_[f].shared];
            }
            tree.scaleRates(f, variance_ > 0 ? factors : std::vector<double>(factors.size(), 1));
        }
    }

private:
    struct Part {
        ElementIndex element = 0;
        double share = 1;
        std::size_t own = 0;
        std::size_t type = 0;
    };
    struct FeederErrors {
        std::size_t shared = 0;
        std::vector<Part> parts;
    };

    std::size_t streamOf(const std::string& kind, const std::string& name, std::size_t number = 0) {
        const RandomStream stream = random_.of(kind).of(name).of(number);
        const auto [entry, is_new] = numbers_.try_emplace(RandomStream(stream).next(), streams_.size());
        if (is_new) {
            streams_.push_back(stream);
        }
        return entry->second;
    }

    void addFeeder(const Feeder& feeder, const Control& control) {
        constexpr double kLongestLineKm = 1000;
        const std::vector<Element>& elements = feeder.elements;
        const auto goes_on = [&](ElementIndex e) {
            return e + 1 < elements[e].end && elements[e + 1].end == elements[e].end;
        };
        std::vector<const std::string*> runs(elements.size());
        for (ElementIndex e = feeder.size() - 1; e >= 0; --e) {
            const Position position = elements[e].position;
            runs[e] =
                goes_on(e)
                    ? runs[e + 1]
                    : &network_.nodes[elements[e].is_line ? network_.lines[position.line].to : position.at]
                           .id;
        }
        FeederErrors& errors = feeders_.emplace_back(FeederErrors{streamOf("feeder", *runs.front())});
        double start_km = 0;
        for (ElementIndex e = 0; e < feeder.size(); ++e) {
            control.throwIfStopped();
            const Element& element = elements[e];
            const Line& line = network_.lines[element.position.line];
            const Node& node = network_.nodes[element.position.at];
            const double km = element.is_line ? std::min(line.length_km, kLongestLineKm) : 0;
            const bool fails = element.failure.rate + element.failure.temporary_rate > 0;
            const std::size_t type = element.is_line ? streamOf("line type", line.type)
                                                     : streamOf("node kind", std::string(nameOf(node.kind)));
            if (fails && start_km + km == start_km) {
                errors.parts.push_back(
                    {e, 1, streamOf(element.is_line ? "line" : "node", element.is_line ? line.id : node.id),
                     type});
            }
            for (auto cell = static_cast<std::size_t>(start_km);
                 fails && start_km + km > std::max(start_km, static_cast<double>(cell)); ++cell) {
                const double within_km = std::min(start_km + km, static_cast<double>(cell + 1)) -
                                         std::max(start_km, static_cast<double>(cell));
                errors.parts.push_back({e, within_km / km, streamOf("run", *runs[e], cell), type});
            }
            start_km = goes_on(e) ? start_km + km : 0;
        }
    }

    const Network& network_;
    RandomStream random_;
    /// Of each error's logarithm.
    double variance_;
    /// Each stream's place, by its first number.
    std::map<std::uint64_t, std::size_t> numbers_;
    std::vector<RandomStream> streams_;
    std::vector<FeederErrors> feeders_;
};

/// The nodes within kNearKm of line. A line that fails and has no length may be of any.
std::set<NodeIndex> nodesNear(const Network& network, const Tree& tree, Position position) {
    const Place place = *tree.placeBelow(position);
    const std::vector<Element>& elements = tree.feeders()[place.feeder].elements;
    const auto km_of = [&](ElementIndex e) {
        const double km = elements[e].is_line ? network.lines[elements[e].position.line].length_km : 0;
        return elements[e].is_line && km == 0 && elements[e].failure.rate > 0 ? INFINITY : km;
    };
    // For each element, from the switch to the position above it.
    std::vector<double> km(elements.size(), NAN);
    km[place.element] = 0;
    for (ElementIndex e = place.element; e > 0; e = elements[e].parent) {
        km[elements[e].parent] = km[e] + km_of(elements[e].parent);
    }
    std::set<NodeIndex> near;
    for (ElementIndex e = 0; e < std::ssize(elements); ++e) {
        const ElementIndex parent = elements[e].parent;
        km[e] = std::isnan(km[e]) ? km[parent] + km_of(parent) : km[e];
        if (km[e] <= SwitchRisk::kNearKm) {
            near.insert(elements[e].position.at);
        }
    }
    return near;
}

using Solver = std::function<std::vector<Switch>(const Tree&, const Resources&)>;

/// Finds the best plan of the same size: of as many switches, or for several types of the same cost.
Solver solverFor(const Tree& tree, const std::vector<Switch>& plan, const RiskRequest& request) {
    StudySettings settings = request.settings;
    settings.method = Method::Exact;
    settings.values_only = false;
    if (std::ranges::adjacent_find(plan, std::not_equal_to(), &Switch::type) == plan.end()) {
        settings.device = plan.empty() ? settings.device : plan.front().type;
        const Baseline baseline = baselineOf(tree, settings, 1);
        settings.max_switches = std::min(plan.size(), baseline.most_switches);
        return [settings, baseline](const Tree& drawn, const Resources& resources) {
            SearchContext context(drawn, resources, baseline);
            std::vector<Position> last;
            searchExactly(
                context, settings, [&](Optimum optimum) { last = std::move(optimum.switches); },
                settings.max_switches);
            return switchesAt(last, settings.device);
        };
    }
    const Pricing& pricing = request.pricing;
    if (!std::ranges::all_of(plan, [&](const Switch& added) {
            return pricing.offers(added.type) && added.type != Operation::Fuse;
        })) {
        return {};
    }
    Request budget = requestOf(settings);
    budget.types = pricing.types();
    std::erase(budget.types, Operation::Fuse);
    std::ranges::sort(budget.types);
    budget.max_switches.reset();
    budget.yearly_budget = appraise(pricing, itemsOf(tree, plan), {}, {}).switch_cost;
    return [budget, &pricing](const Tree& drawn, const Resources& resources) {
        const Optimization found = searchPlans({drawn, budget, pricing}, resources);
        resources.control.throwIfStopped();
        return found.status.isComplete() ? found.switchesOf(found.best)
                                         : throw MemoryLimitReached(resources.memory_bytes);
    };
}

/// What the plan loses against the best, as a share of that.
double regretIn(const Tree& drawn, const std::vector<Switch>& plan, const std::vector<Switch>& best,
                Index index) {
    if (best == plan) {
        return 0;
    }
    // One evaluator serves both, as setting it up is most of the work.
    std::vector<Switch> both = plan;
    both.insert(both.end(), best.begin(), best.end());
    const Placement all(drawn, both);
    const Placement of_plan(drawn, plan);
    const Placement of_best(drawn, best);
    double least = supplyOutages(drawn).of(index);
    double planned = least;
    for (std::size_t f = 0; f < drawn.feeders().size(); ++f) {
        const FeederEvaluator evaluator = all.evaluator(f);
        least += evaluator.outages(of_best.in(f)).of(index);
        planned += evaluator.outages(of_plan.in(f)).of(index);
    }
    // An optimum of nothing at all leaves only the plan's own index to measure by.
    return isClearlyBelow(least, planned) ? (planned - least) / (least > 0 ? least : planned) : 0;
}

/// Calls `work(draw, resources)` on as many threads as the memory allows, each with `own_bytes` outside its
/// search. Where a search finds its share too small, the rest is done by fewer threads.
void forEachDraw(std::size_t draws, std::size_t own_bytes, const Resources& resources, MemoryMeter& meter,
                 const std::function<void(std::size_t, const Resources&)>& work) {
    std::vector<std::uint8_t> is_done(draws);
    const std::size_t fitting = std::max<std::size_t>(meter.freeBytes() / (2 * own_bytes + 1), 1);
    for (std::size_t threads = std::min<std::size_t>(threadCount(resources.threads), fitting);;
         threads /= 2) {
        const MemoryClaim memory(meter, threads * own_bytes);
        const Resources each{1, meter.freeBytes() / threads, {resources.control.stop}};
        try {
            parallelFor(draws, static_cast<unsigned>(threads), [&](std::size_t draw) {
                if (is_done[draw] == 0) {
                    work(draw, each);
                    is_done[draw] = 1;
                }
            });
            return;
        } catch (const MemoryLimitReached&) {
            if (threads == 1) {
                memory.refuse();
            }
        }
    }
}

Regret regretOf(std::vector<double> regrets, const Control& control) {
    const auto count = static_cast<double>(regrets.size());
    const double mean = std::accumulate(regrets.begin(), regrets.end(), 0.0) / count;
    double squares = 0;
    for (const double regret : regrets) {
        squares += (regret - mean) * (regret - mean);
    }
    sortUnlessStopped(regrets, control);
    return {{mean, std::sqrt(squares / std::max(count - 1, 1.0) / count)}, quantileOf(regrets, 0.9)};
}

}  // namespace

void sampleRateUncertainty(const Network& network, const Tree& tree, PlanRisk& risk,
                           const Resources& resources, MemoryMeter& meter) {
    const Control& control = resources.control;
    const RiskRequest& request = risk.request;
    std::vector<Switch> plan;
    std::vector<std::set<NodeIndex>> near;
    for (const SwitchRisk& each : risk.switches) {
        control.throwIfStopped();
        plan.push_back(each.planned);
        near.push_back(nodesNear(network, tree, each.planned.position));
    }
    const Solver solve = solverFor(tree, plan, request);
    if (!solve) {
        risk.status.add(
            {"no_prices_for_regret", Severity::Notice,
             "The plan has several types and no prices, so there is no optimum to compare it with."});
    }
    if (!solve || request.draws == 0) {
        return;
    }
    const RateErrors errors(network, tree, request, control);
    const MemoryClaim memory(meter, errors.bytes() + request.draws * (sizeof(double) + 1));
    const std::size_t tree_bytes =
        tree.elementCount() * sizeof(Element) +
        (network.nodes.size() + network.lines.size()) * sizeof(std::optional<Place>);
    std::vector<double> regrets(request.draws);
    std::vector<std::size_t> chosen(plan.size());
    std::mutex mutex;
    double done = 0;
    forEachDraw(request.draws, tree_bytes + workingBytesOf(tree), resources, meter,
                [&](std::size_t draw, const Resources& own) {
                    control.throwIfStopped();
                    Tree drawn = tree;
                    drawn.limitToIndex(request.settings.index);
                    errors.applyTo(drawn, draw);
                    const std::vector<Switch> best = solve(drawn, own);
                    regrets[draw] = regretIn(drawn, plan, best, request.settings.index);
                    const std::scoped_lock lock(mutex);
                    for (std::size_t i = 0; i < plan.size(); ++i) {
                        const auto is_near = [&](const Switch& other) {
                            return near[i].contains(other.position.at);
                        };
                        chosen[i] += std::ranges::any_of(best, is_near) ? 1 : 0;
                    }
                    control.report(++done / static_cast<double>(request.draws));
                });
    risk.regret = regretOf(std::move(regrets), control);
    for (std::size_t i = 0; i < plan.size(); ++i) {
        risk.switches[i].chosen_share = shareOf(chosen[i], request.draws);
    }
}

}  // namespace switchplan::risk
