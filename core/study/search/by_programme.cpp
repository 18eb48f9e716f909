#include <fmt/format.h>

#include "core/base/deadline.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/network/saved_studies.h"
#include "core/reliability/evaluation.h"
#include "core/search/programme/programme_search.h"
#include "core/study/search/common_steps.h"
#include "core/study/search/methods.h"

namespace switchplan {
namespace {

Diagnostic refusal(std::string_view field, std::string text) {
    return Diagnostic{"request_refused", Severity::Error, std::move(text)}.with("field", field);
}

void checkWishes(const programme::Offer& offer, StudyStatus& status, Diagnostics& errors) {
    const Request& request = offer.request();
    for (const PlanAction& action : request.pinned) {
        if (offer.itemsFor(action).empty()) {
            errors.push_back(refusal(
                "pinned",
                fmt::format(
                    R"(The request pins work that it does not allow, or that cannot be done: {}. Remove it from "pinned".)",
                    describe(action))));
        }
    }
    for (const PlanAction& action : request.banned) {
        if (offer.itemsFor(action).empty()) {
            status.add({"ban_without_effect", Severity::Notice,
                        fmt::format("This is banned, but could not be done anyway: {}.", describe(action))});
        }
    }
}

void checkRequiredSites(const programme::Offer& offer, Diagnostics& errors) {
    const Request& request = offer.request();
    std::vector<std::string> names;
    double least = 0;
    for (const auto& [position, items] : offer.requiredSites()) {
        names.push_back(position.name());
        double cheapest = programme::kInfinity;
        for (programme::ItemId item = items.begin; item < items.end; ++item) {
            cheapest = std::min(cheapest, request.budgets.empty() ? offer[item].yearly : offer[item].capital);
        }
        if (items.begin == items.end) {
            errors.push_back({"required_site_refused",
                              Severity::Error,
                              fmt::format("The site {} is required, but no device that the request allows "
                                          "may go there. Change the site, or allow other types.",
                                          inQuotes(position.name())),
                              {.line = position.line, .node = position.at}});
        } else {
            least += cheapest;
        }
    }
    if (request.budget() && isClearlyBelow(*request.budget(), least)) {
        errors.push_back(
            {"required_site_refused", Severity::Error,
             fmt::format("The required sites {} cost at least {}, and the first year's budget is {}. Raise "
                         "it, or require fewer sites.",
                         quotedList(names, 20), readableNumber(least), readableNumber(*request.budget()))});
    }
}

Error conflictOfWishes(const programme::Offer& offer) {
    std::vector<std::string> names;
    for (const auto& site : offer.requiredSites()) {
        names.push_back(site.first.name());
    }
    for (const PlanAction& action : offer.request().pinned) {
        names.push_back(action.placesDevice() ? action.position.name() : action.id);
    }
    return Error(Diagnostic{
        "required_work_refused", Severity::Error,
        fmt::format("No plan can have all the required sites and the pinned work ({}) within the budgets, "
                    "the bans and the most switches and ties. Ask for less of it, or allow more.",
                    quotedList(names, 20))});
}

void describeFound(const programme::Found& found, Optimization& described) {
    described.optima.clear();
    for (const Plan& plan : found.others) {
        described.optima.push_back({.proven = false, .bound = 0, .programme = plan});
    }
    described.best = described.optima.size();
    const bool is_proven = found.keeps_limits && found.bound >= found.value * (1 - 1e-9);
    described.is_infeasible = found.bound == programme::kInfinity;
    described.optima.push_back(
        {.proven = is_proven,
         .bound = is_proven || described.is_infeasible ? std::nullopt : std::optional(found.bound),
         .programme = found.plan.value_or(Plan())});

    described.misses.clear();
    for (const programme::Miss& miss : found.misses) {
        described.misses.push_back({miss.limit, miss.subject, miss.best, miss.is_proven});
    }
}

}  // namespace

Optimization searchProgramme(const SearchTask& task, const Resources& resources,
                             const OptimizeObserver& observer) {
    const auto start = std::chrono::steady_clock::now();
    Optimization described{.settings = settingsOf(task.request), .before = indicesWith(task.tree)};
    MemoryMeter meter(resources.memory_bytes);
    programme::Found found;
    runGuarded(described.status, [&] {
        const programme::Offer offer(*task.network, task.tree, task.request, task.pricing,
                                     task.max_fuse_load_kw, task.projects, resources.control);
        const MemoryClaim memory(meter, offer.bytes());
        described.with_candidates = offer.networkWithCandidates();
        if (buildsTies(task.request) && offer.tieCount() == 0 && task.request.max_ties != 0) {
            described.status.add(noCandidateTies());
        }
        Diagnostics errors;
        checkWishes(offer, described.status, errors);
        checkRequiredSites(offer, errors);
        if (!errors.empty()) {
            throw Error(std::move(errors));
        }
        const std::function<void()> tell = [&] {
            describeFound(found, described);
            observer.on_better(described);
        };
        const Control control{resources.control.stop};
        programme::search(offer, {meter, control, threadCount(resources.threads)},
                          task.request.time_limit_s - secondsSince(start), found,
                          observer.on_better ? tell : std::function<void()>());
        if (!found.plan) {
            throw conflictOfWishes(offer);
        }
        if (found.was_cut_short) {
            throw Stopped();
        }
    });
    describeFound(found, described);
    described.has_no_plan =
        !found.plan && (!task.request.pinned.empty() ||
                        std::ranges::any_of(task.network->settings.sites, &WorkSite::required));
    return described;
}

}  // namespace switchplan
