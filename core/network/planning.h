#pragma once

#include <map>
#include <string>
#include <variant>
#include <vector>

#include "core/network/names.h"
#include "core/network/pricing.h"
#include "core/network/request.h"
#include "core/network/works.h"

/// A planner's work on a network, which is saved with it but changes none of its figures. It names elements
/// by their ids, so it outlives the deletion of one and is whole again when that is undone.
namespace switchplan {

struct NamedSwitch {
    std::string line;
    std::string at;
    Operation type = Operation::Automatic;
    std::size_t year = 1;
    /// Where it stands today, if it is moved.
    NamedPosition from;

    bool operator==(const NamedSwitch&) const = default;
};

/// An index against p, kept to compare later results with.
struct KeptCurve {
    std::string name;
    Index index = Index::Aens;
    std::vector<double> values;

    bool operator==(const KeptCurve&) const = default;
};

/// The work to do, by the ids of the elements.
struct Plan {
    std::string name;
    std::vector<NamedSwitch> switches;
    /// If the plan came from a study with prices.
    Pricing pricing;
    std::optional<double> energy_cost;
    /// The ids of the candidates that it builds.
    std::vector<std::string> ties;
    /// By id: the year of each tie that is not built in the first, and the projects with their years.
    std::map<std::string, std::size_t> tie_years;
    std::map<std::string, std::size_t> projects;

    /// All its work, year by year.
    std::vector<PlanAction> actions() const;
    void add(const PlanAction& action);
    /// The work up to and in this year.
    Plan until(std::size_t year) const;
    bool empty() const { return switches.empty() && ties.empty() && projects.empty(); }

    bool operator==(const Plan&) const = default;
};
using KeptPlan = Plan;

/// What can be bought.
struct Catalogue {
    std::string currency;
    /// Its discount rate does not count, as each request has its own.
    Pricing pricing;
    /// By the object that held them: "" for the catalogue itself, "devices", or a type's name.
    std::map<std::string, UnknownKeys> unknown;
    /// The most load that a new fuse may have behind it.
    std::optional<double> max_fuse_load_kw;
    std::map<std::string, Measure> measures;

    bool operator==(const Catalogue&) const = default;
};

/// Which plan the window shows.
struct PlanChoice {
    enum class Source : std::uint8_t { Optimum, Trials, Kept, Study };

    Source source = Source::Optimum;
    /// The name of a saved study.
    std::string study;
    /// Counted from 0: which of the kept plans, or which point of the study's curve if not its best.
    std::optional<std::size_t> item;

    bool operator==(const PlanChoice&) const = default;
};

template <>
inline constexpr auto kNames<PlanChoice::Source> = std::to_array<std::string_view>({"optimum", "trials",
                                                                                    "kept_plan", "study"});

struct Planning {
    using Input = std::variant<double, std::string>;

    /// The first lines of the feeders to which studies are limited; none for the whole network.
    std::vector<std::string> feeders;
    std::vector<NamedSwitch> trials;
    std::vector<KeptCurve> curves;
    std::vector<Plan> plans;
    /// What was entered in the window and belongs to no request, by name.
    std::map<std::string, Input, std::less<>> inputs;
    Catalogue catalogue;
    /// Each has a name of its own.
    std::vector<Request> studies;
    PlanChoice shown;

    bool operator==(const Planning&) const = default;
};

/// How the window showed the network.
struct SavedView {
    bool shows_schematic = false;
    /// The first line of the feeder that is shown alone, or empty.
    std::string feeder;
    std::vector<std::string> open_studies;
    /// The one of them that was in view, or empty.
    std::string study;

    bool operator==(const SavedView&) const = default;
};

}  // namespace switchplan
