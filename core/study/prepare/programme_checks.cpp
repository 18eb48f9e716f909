#include "core/study/prepare/programme_checks.h"

#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/network/feeders.h"
#include "core/network/named_switches.h"
#include "core/network/problems.h"
#include "core/study/prepare/snapshot.h"

namespace switchplan {
namespace {

/// Why the limit cannot be held, as the end of a sentence.
std::optional<std::string> flawOf(const ReliabilityLimit& limit, const PreparedStudy& study) {
    using enum ReliabilityLimit::On;
    const Tree& tree = study.tree();
    const bool names_one = limit.on == Feeder || limit.on == Node;
    if (limit.isOnNodes() != (limit.figure >= ReliabilityLimit::Figure::Frequency)) {
        return limit.isOnNodes() ? R"(is of a node, which has "frequency" and "outage_h". Give one of those.)"
                                 : R"(is not of a node. Give "saifi", "saidi" or "aens".)";
    }
    if (names_one == limit.id.empty()) {
        return names_one ? R"(has no "id". Say which one it is about.)"
                         : R"(has an "id", but is about all. Remove it, or change "on".)";
    }
    if (!isValidFigure(limit.most) || limit.by_year == 0U || limit.by_year > study.request.years()) {
        return fmt::format(
            R"(is out of range. Give a figure from 0 to 1e15, and a "by_year" from 1 to {}, the number of budgets.)",
            study.request.years());
    }
    double customers = tree.customers();
    if (limit.on == Node) {
        const std::optional<NodeIndex> node = findNode(study.network(), limit.id);
        const bool is_studied = node && (tree.placeOf(*node) ||
                                         std::ranges::count(tree.supplies(), *node, &MainSupply::node) > 0);
        return is_studied
                   ? std::nullopt
                   : std::optional(node ? "is of a node that is not supplied or not studied. Name another."
                                        : "names a node that the network does not have. Correct the id.");
    }
    if (limit.on == Feeder) {
        const std::optional<std::uint32_t> feeder = findFeeder(study.network(), tree, limit.id);
        if (!feeder) {
            return "names a line that starts none of the feeders that are studied. Correct the id.";
        }
        customers = tree.withFeedersOnly({*feeder}).customers();
    }
    return customers == 0 && !limit.isOnNodes() && limit.index() != Index::Aens
               ? std::optional(R"(is for each customer, and there is none. Limit "aens" instead.)")
               : std::nullopt;
}

/// The search with rows of money has a row for each amount that the prices can add up to.
bool hasManyAmounts(const Request& request, const Pricing& catalogue) {
    constexpr double kManyRows = 1000;
    constexpr double kMillionths = 1e6;
    std::int64_t step = 0;
    for (const Operation type : request.types) {
        for (const bool is_upgrade : {false, true}) {
            step = std::gcd(
                step, std::llround(kMillionths *
                                   std::min(catalogue.capital(type, is_upgrade).value_or(0), kHighestPrice)));
        }
    }
    return request.types.size() > 1 &&
           request.budgets.front() * kMillionths > kManyRows * static_cast<double>(step);
}

void tellOfSites(PreparedStudy& study, Diagnostics& errors) {
    const Network& network = study.network();
    std::vector<NamedPosition> names(network.settings.sites.size());
    std::ranges::transform(network.settings.sites, names.begin(), &WorkSite::position);
    const std::vector<std::optional<Position>> positions = positionsNamed(network, names);
    std::vector<std::string> required;
    for (std::size_t i = 0; i < names.size(); ++i) {
        const bool is_required = network.settings.sites[i].required;
        required.insert(required.end(), is_required ? 1 : 0, names[i].name());
        const bool is_on_candidate =
            std::ranges::count(network.settings.candidate_ties, names[i].line, &CandidateTie::id) > 0;
        if (!positions[i] &&
            (!is_on_candidate || (is_required && !study.request.allows(Request::Action::Tie)))) {
            const bool is_error = is_required && study.request.is_programme;
            (is_error ? errors : study.diagnostics)
                .push_back(
                    {"site_missing",
                     is_error ? Severity::Error : Severity::Warning,
                     fmt::format("The {}site {} is no end of a line of the network. Correct or remove it.",
                                 is_required ? "required " : "", inQuotes(names[i].name())),
                     {.line = names[i].line, .node = names[i].at}});
        }
    }
    if (!required.empty() && !study.request.is_programme) {
        study.diagnostics.push_back({"required_sites_unused", Severity::Warning,
                                     fmt::format("The required sites {} count only in a programme, and not "
                                                 "where the optimum is found for each number of switches.",
                                                 quotedList(required))});
    }
}

}  // namespace

std::optional<std::string_view> fieldThatNeedsCounts(const Request& request) {
    for (const auto& [field, is_set] : {std::pair{"target", request.target.has_value()},
                                        {"second_index", request.second_index.has_value()},
                                        {"method", request.method != Method::Exact},
                                        {"curve_up_to", request.curve_up_to.has_value()}}) {
        if (is_set) {
            return field;
        }
    }
    return std::nullopt;
}

bool isProgramme(const Request& request, const NetworkSettings& settings, const Pricing& catalogue) {
    using enum PlanAction::Kind;
    const bool has_site_of_note =
        !fieldThatNeedsCounts(request) && std::ranges::any_of(settings.sites, [&](const WorkSite& site) {
            return site.required || (site.extra_price > 0 && request.needsPrices());
        });
    const bool is_faster = !request.is_released && request.goal == Request::Goal::LeastIndex &&
                           !request.budgets.empty() &&
                           (request.allows(Tie) || (!request.curve && hasManyAmounts(request, catalogue)));
    return has_site_of_note || is_faster || request.goal == Request::Goal::LeastCapital ||
           request.years() > 1 || !request.limits.empty() || !request.pinned.empty() ||
           !request.banned.empty() || request.allows(Move) || request.allows(Harden) ||
           std::ranges::count(request.types, Operation::Fuse) > 0;
}

void checkProgramme(PreparedStudy& study) {
    const Request& request = study.request;
    Diagnostics errors;
    const auto refuse = [&](std::string_view field, std::string text) {
        errors.push_back(
            Diagnostic{"request_refused", Severity::Error, std::move(text)}.with("field", field));
    };
    for (const ReliabilityLimit& limit : request.limits) {
        if (const std::optional<std::string> flaw = flawOf(limit, study)) {
            refuse("limits", fmt::format("The limit on {} {}", describe(limit), *flaw));
        }
    }
    for (const PlanAction& action : request.pinned) {
        if (action.year < 1 || action.year > request.years()) {
            refuse("pinned",
                   fmt::format("This is pinned in year {}, which has no budget: {}. Give it an earlier year.",
                               action.year, describe(action)));
        }
    }
    tellOfSites(study, errors);
    if (!errors.empty()) {
        throw Error(std::move(errors));
    }
    const auto tell_if = [&](bool is_so, const char* code, Severity severity, std::string text) {
        if (is_so) {
            study.diagnostics.push_back({code, severity, std::move(text)});
        }
    };
    tell_if(request.allows(Request::Action::Harden) && study.projects->empty(), "no_projects",
            Severity::Warning,
            "There is no project to harden. Add some, or let them be proposed for a measure with a price per "
            "km.");
    tell_if(request.allows(Request::Action::Move) && study.catalogue.pricing.move_prices.empty(),
            "no_move_prices", Severity::Warning,
            "No switch is moved, as no type has a price for that. Add one to the catalogue.");
    tell_if(request.goal == Request::Goal::LeastCapital && request.limits.empty(), "no_limits",
            Severity::Warning,
            "The least capital is asked for, but no limit is set, so only the required work is done. Add a "
            "limit.");
    tell_if(request.load_growth != 0 && request.years() == 1, "load_growth_unused", Severity::Notice,
            "The loads grow from the second year on, and this plan has only one.");
    tell_if(
        request.is_programme && !request.needsPrices() &&
            (request.allows(Request::Action::Move) || !study.projects->empty()),
        "work_without_budget", Severity::Notice,
        "There is no budget, so every move and project that lowers the index is taken, whatever it costs.");
}

}  // namespace switchplan
