#include "core/network/flow_checks.h"

#include <set>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/network/fields.h"
#include "core/network/problems.h"

namespace switchplan {
namespace {

void checkConductor(const Conductor& conductor, const std::string& place, std::vector<std::string>& errors) {
    for (const ConductorFigure& figure : kConductorFigures) {
        const std::optional<double> value = conductor.*figure.member;
        const bool is_negative = value.value_or(0) < 0;
        if (is_negative || !figure.description().allows(value)) {
            errors.push_back(fmt::format("{}: {} is {}. Give {}.", place, figure.key, exactNumber(*value),
                                         is_negative ? "no negative number" : figure.description().range()));
        }
    }
}

std::string_view faultOfCandidate(const CandidateTie& candidate) {
    if (candidate.isUpgrade() == !candidate.from.empty() ||
        (candidate.isUpgrade() && !candidate.to.empty())) {
        return "needs either the node that it starts from, or the tie that it upgrades. Give one of them.";
    }
    if (!(candidate.price >= 0 && candidate.price <= kHighestPrice)) {
        return "has a price out of range. Give a number from 0 to 1e9.";
    }
    if (const double capital = candidate.capital.value_or(0);
        !(capital >= 0 && capital <= kHighestPrice && candidate.lifetime_years >= 1 &&
          candidate.lifetime_years <= 1000)) {
        return "has a capital or a lifetime out of range. Give a capital up to 1e9, and from 1 to 1,000 "
               "years.";
    }
    if (!candidate.line.tie || !hasFiguresInRange(candidate.line)) {
        return "has a figure out of range, or no way to be closed. Correct it.";
    }
    return {};
}

}  // namespace

std::vector<std::string> flowErrorsOf(const NetworkSettings& settings) {
    std::vector<std::string> errors;
    if (const double limit = settings.flow.min_voltage_pu; !(limit >= 0 && limit <= limits::kHighestPu)) {
        errors.push_back(
            fmt::format("The lowest voltage allowed, min_voltage_pu, is {}. Give a share of the nominal "
                        "voltage, such as 0.9.",
                        exactNumber(limit)));
    }
    if (const double factor = settings.flow.peak_factor; factor == 0 || !isValidFigure(factor)) {
        errors.push_back(
            fmt::format("The peak_factor is {}. Give a number above 0, such as 1.5.", exactNumber(factor)));
    }
    checkConductor(settings.defaults.line_conductor, "The defaults", errors);
    for (const auto& [name, type] : settings.line_types) {
        checkConductor(type.conductor, "Line type " + inQuotes(name), errors);
    }
    std::set<std::string_view> ids;
    for (const CandidateTie& candidate : settings.candidate_ties) {
        const bool has_own_id = !candidate.id().empty() && ids.insert(candidate.id()).second;
        const std::string_view fault =
            has_own_id ? faultOfCandidate(candidate) : "has no id of its own. Give it one.";
        if (!fault.empty()) {
            errors.push_back(fmt::format("The candidate tie {} {}", inQuotes(candidate.id()), fault));
        }
    }
    return errors;
}

}  // namespace switchplan
