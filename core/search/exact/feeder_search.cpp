#include "core/search/exact/feeder_search.h"

#include "core/search/exact/project_sweep.h"
#include "core/search/exact/rules.h"
#include "core/search/exact/tie_free_search.h"

namespace switchplan::exact {
namespace {

FeederSolution solveSites(const FeederProblem& given, const Allowance& allowance, MemoryMeter& meter,
                          const Control& control, const SweepHooks& hooks) {
    const std::optional<RuledProblem> ruled = applyRules(given, allowance);
    const Allowance& own = ruled ? ruled->allowance : allowance;
    MemoryClaim memory(meter, ruled ? ruled->problem.bytes() : 0);
    const Sites sites(ruled ? ruled->problem : given, memory);
    Traces traces(!allowance.values_only);
    TableSteps steps(own, traces, meter, control);
    LabelTable head = own.values_only && suitsTieFreeSearch(sites)
                          ? searchTieFree(sites, own.units, memory, control)
                          : (given.stretches.empty() ? sweep(sites, steps, memory, hooks)
                                                     : sweepWithProjects(sites, steps, memory));
    if (own.tally == Tally()) {
        steps.sift(head, {});
    } else {
        forgetSwitchCounts(own.tally, head);
        TableSteps(allowance, traces, meter, control).sift(head, {});
    }

    FeederSolution solution{head.trimmed()};
    memory.add(traces.bytes());
    solution.traces = traces.extract(solution.head.traces);
    return solution;
}

}  // namespace

FeederProblem withPayingOptionsOnly(const FeederProblem& problem, const Toll& toll, MemoryMeter& meter) {
    MemoryClaim memory(meter);
    const Sites sites(problem, memory);
    std::vector<Mask> paying(problem.sites.size());
    for (int o = 0; o < std::ssize(problem.options); ++o) {
        const double price = toll.of(problem.options[o].units);
        for (int s = 1; s < sites.size(); ++s) {
            if (holds(sites[s].options, o) && sites.mostGain(s, o) > price + problem.penaltyAt(s, o)) {
                paying[s] |= 1U << o;
            }
        }
    }
    FeederProblem narrowed = problem.narrowedTo(paying);
    std::vector<double> most_gains(problem.project_penalties.size());
    for (const FeederProblem::Stretch& stretch : problem.stretches) {
        for (int p = 0; p < std::ssize(stretch.projects); ++p) {
            for (int t = 0; t < problem.terms; ++t) {
                most_gains[stretch.projects[p]] +=
                    sites.term(stretch.site, t).whole.weight *
                    std::max(0.0, stretch.exposures[t] - stretch.exposures[problem.slotOf(p + 1, t)]);
            }
        }
    }
    narrowed.dropProjects(
        [&](int project) { return most_gains[project] <= problem.project_penalties[project]; });
    return narrowed;
}

FeederSolution solveFeeder(const FeederProblem& problem, const Allowance& allowance, MemoryMeter& meter,
                           const Control& control, const SweepHooks& hooks) {
    MemoryMeter own_meter(&meter);
    const bool has_price =
        allowance.toll || !problem.site_penalties.empty() || !problem.stretches.empty() ||
        std::ranges::any_of(problem.options, [](const SwitchOption& of) { return of.penalty > 0; });
    FeederSolution solution;
    if (has_price && problem.objectives == 1) {
        MemoryClaim memory(own_meter);
        const FeederProblem paying =
            withPayingOptionsOnly(problem, allowance.toll.value_or(Toll()), own_meter);
        memory.add(paying.bytes());
        solution = solveSites(paying, allowance, own_meter, control, hooks);
    } else {
        solution = solveSites(problem, allowance, own_meter, control, hooks);
    }
    solution.working_bytes = own_meter.peakBytes();
    return solution;
}

}  // namespace switchplan::exact
