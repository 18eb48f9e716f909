#include "core/network/actions.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/network/planning.h"

namespace switchplan {

std::string describe(const PlanAction& action) {
    using enum PlanAction::Kind;
    if (!action.placesDevice()) {
        return (action.kind == Harden ? "Harden " : "Build the tie ") + inQuotes(action.id);
    }
    const bool is_switch = action.type != Operation::Recloser && action.type != Operation::Fuse;
    const std::string device = fmt::format("{}{}", nameOf(action.type), is_switch ? " switch" : "");
    return action.kind == Move
               ? fmt::format("Move the {} from {} to {}", device, inQuotes(action.from.name()),
                             inQuotes(action.position.name()))
               : fmt::format("Install {} {} at {}", action.type == Operation::Automatic ? "an" : "a", device,
                             inQuotes(action.position.name()));
}

std::vector<PlanAction> Plan::actions() const {
    using enum PlanAction::Kind;
    std::vector<PlanAction> all;
    for (const NamedSwitch& added : switches) {
        all.push_back({added.from.empty() ? Install : Move,
                       added.type,
                       {added.line, added.at},
                       added.from,
                       {},
                       added.year});
    }
    for (const auto& [id, year] : projects) {
        all.push_back({.kind = Harden, .id = id, .year = year});
    }
    for (const std::string& id : ties) {
        all.push_back({.kind = Tie, .id = id, .year = tie_years.contains(id) ? tie_years.at(id) : 1});
    }
    std::ranges::stable_sort(all, {}, &PlanAction::year);
    return all;
}

void Plan::add(const PlanAction& action) {
    if (action.placesDevice()) {
        switches.push_back({action.position.line, action.position.at, action.type, action.year, action.from});
    } else if (action.kind == PlanAction::Kind::Harden) {
        projects[action.id] = action.year;
    } else {
        ties.push_back(action.id);
        if (action.year > 1) {
            tie_years[action.id] = action.year;
        }
    }
}

Plan Plan::until(std::size_t year) const {
    Plan part{name, {}, pricing, energy_cost};
    for (const PlanAction& action : actions()) {
        if (action.year <= year) {
            part.add(action);
        }
    }
    return part;
}

}  // namespace switchplan
