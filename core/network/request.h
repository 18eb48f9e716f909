#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/network/names.h"
#include "core/network/unknown_key.h"

namespace switchplan {

/// A time limit that never ends.
inline constexpr double kNoTimeLimit = 1e9;

/// A planner's question. It is plain data, the same in a file, on the command line and in the window.
/// docs/requests.md describes each field.
struct Request {
    enum class Goal : std::uint8_t { LeastIndex, LeastCapital, LeastTotalCost };
    enum class Action : std::uint8_t { Install, Move, Harden, Tie };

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

    /// The capital of each year. There may be one year.
    std::vector<double> budgets;
    /// In place of that, the most that the work may cost a year.
    std::optional<double> yearly_budget;
    double discount_rate = 0;
    /// Of a kWh not supplied. If not set, outages cost what the sectors say.
    std::optional<double> energy_cost;

    /// Asks for the fewest switches that bring the index down to this.
    std::optional<double> target;
    /// Asks for the Pareto front of `index` and this one.
    std::optional<Index> second_index;

    /// Adds so many candidate ties between nodes that lie near each other, at this yearly price.
    std::size_t proposed_ties = 0;
    double tie_price_per_km = 0;
    Operation tie_type = Operation::Automatic;

    Method method = Method::Exact;
    double time_limit_s = 60;
    /// With prices, also finds the best plans for other amounts of money.
    bool curve = false;
    /// Without prices, the optimum is found for each number of switches up to this or `max_switches`.
    std::optional<std::size_t> curve_up_to;
    /// Finds those optima's values, but no plan. No file holds it.
    bool values_only = false;

    /// A saved study keeps them, but cannot be run with them.
    UnknownKeys unknown;

    /// The one budget, of capital or for a year.
    std::optional<double> budget() const { return budgets.empty() ? yearly_budget : budgets.front(); }
    bool needsPrices() const { return goal != Goal::LeastIndex || budget(); }

    bool operator==(const Request&) const = default;
};

template <>
inline constexpr auto kNames<Request::Goal> = std::to_array<std::string_view>({"least_index", "least_capital",
                                                                               "least_total_cost"});
template <>
inline constexpr auto kNames<Request::Action> = std::to_array<std::string_view>({"install", "move", "harden",
                                                                                 "tie"});

}  // namespace switchplan
