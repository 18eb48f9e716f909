#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/network/actions.h"
#include "core/network/unknown_key.h"

namespace switchplan {

inline constexpr std::size_t kMostYears = 50;
/// A time limit that never ends.
inline constexpr double kNoTimeLimit = 1e9;

/// The most that a figure may be.
struct ReliabilityLimit {
    enum class On : std::uint8_t { System, Feeder, EveryFeeder, Node, EveryLoad };
    /// The last two are those of a node.
    enum class Figure : std::uint8_t { Saifi, Saidi, Aens, Frequency, OutageHours };

    On on = On::System;
    /// Of a node, or of a feeder's first line.
    std::string id;
    Figure figure = Figure::Saidi;
    double most = 0;
    /// It holds from this year on, or else in the last.
    std::optional<std::size_t> by_year;

    bool isOnNodes() const { return on >= On::Node; }
    /// The index that sums the figure.
    Index index() const;
    bool operator==(const ReliabilityLimit&) const = default;
};

/// "SAIDI of every feeder".
std::string describe(const ReliabilityLimit& limit);
std::string_view unitOf(const ReliabilityLimit& limit);

/// A planner's question. It is plain data, the same in a file, on the command line and in the window.
/// docs/requests.md describes each field.
struct Request {
    enum class Goal : std::uint8_t { LeastIndex, LeastCapital, LeastTotalCost };
    using Action = PlanAction::Kind;

    std::string name;
    Goal goal = Goal::LeastIndex;
    Index index = Index::Aens;
    /// The first lines of the feeders to study; none for all.
    std::vector<std::string> feeders;
    /// If empty, those of the catalogue, or else automatic switches.
    std::vector<Operation> types;
    /// If empty, all that the network has prices for.
    std::vector<Action> actions;

    /// If not set, 10 for the least index without a budget or a target.
    std::optional<std::size_t> max_switches;
    std::optional<std::size_t> max_ties;
    std::optional<std::size_t> max_in_series;
    std::optional<std::size_t> max_per_feeder;
    /// Only replace slower devices that already stand.
    bool upgrade_only = false;
    /// Turns the electrical check on, with this limit.
    std::optional<double> min_voltage_pu;

    /// The capital of each year.
    std::vector<double> budgets;
    /// What a year does not spend may be spent later.
    bool carry_over = false;
    /// In place of that, the most that the work may cost a year.
    std::optional<double> yearly_budget;
    double discount_rate = 0;
    std::size_t horizon_years = 20;
    /// A year, as a share.
    double load_growth = 0;
    /// Of a kWh not supplied. If not set, outages cost what the sectors say.
    std::optional<double> energy_cost;

    std::vector<ReliabilityLimit> limits;
    /// Work that the plan must have in its year, and work that it may not have in any.
    std::vector<PlanAction> pinned;
    std::vector<PlanAction> banned;

    /// Asks for the fewest switches that bring the index down to this.
    std::optional<double> target;
    /// Asks for the Pareto front of `index` and this one.
    std::optional<Index> second_index;

    /// Adds so many candidate ties between nodes that lie near each other, at this yearly price or capital.
    std::size_t proposed_ties = 0;
    double tie_price_per_km = 0;
    double tie_capital_per_km = 0;
    Operation tie_type = Operation::Automatic;
    /// Adds a project for each stretch of line, for the measures that have none.
    bool propose_projects = false;

    Method method = Method::Exact;
    double time_limit_s = 60;
    /// The search for a programme ends once its gap is this small.
    double max_gap = 0;
    /// With prices, also finds the best plans for other amounts of money.
    bool curve = false;
    /// Without prices, the optimum is found for each number of switches up to this or `max_switches`.
    std::optional<std::size_t> curve_up_to;
    /// Finds those optima's values, but no plan. No file holds it.
    bool values_only = false;
    /// Preparing sets it if the request goes to the search for programmes. No file holds it.
    bool is_programme = false;
    /// It comes from a command of release 2, and gets that release's answer. No file holds it.
    bool is_released = false;

    /// A saved study keeps them, but cannot be run with them.
    UnknownKeys unknown;

    /// The first budget, of capital or for a year.
    std::optional<double> budget() const { return budgets.empty() ? yearly_budget : budgets.front(); }
    bool needsPrices() const { return goal != Goal::LeastIndex || budget(); }
    bool countsCapital() const { return goal == Goal::LeastCapital || !budgets.empty(); }
    bool allows(Action action) const;

    std::size_t years() const { return budgets.empty() ? 1 : budgets.size(); }
    /// Years are counted from 1, where both factors are 1.
    double loadFactorIn(std::size_t year) const;
    double discountIn(std::size_t year) const;
    /// The share of each of so many years in a mean over the horizon. The last stands for all that follow.
    std::vector<double> weightsOfYears(std::size_t count) const;

    bool operator==(const Request&) const = default;
};

template <>
inline constexpr auto kNames<Request::Goal> = std::to_array<std::string_view>({"least_index", "least_capital",
                                                                               "least_total_cost"});
template <>
inline constexpr auto kNames<ReliabilityLimit::On> =
    std::to_array<std::string_view>({"system", "feeder", "every_feeder", "node", "every_load"});
template <>
inline constexpr auto kNames<ReliabilityLimit::Figure> =
    std::to_array<std::string_view>({"saifi", "saidi", "aens", "frequency", "outage_h"});

}  // namespace switchplan
