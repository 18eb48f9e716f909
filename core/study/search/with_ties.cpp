#include <algorithm>

#include "core/base/deadline.h"
#include "core/network/saved_studies.h"
#include "core/reliability/evaluation.h"
#include "core/reliability/placement.h"
#include "core/search/exact/exact_search.h"
#include "core/study/search/common_steps.h"
#include "core/study/search/methods.h"

namespace switchplan {
namespace {

/// The search's network with all candidates, the plan's network with its own, and the trees of both.
std::size_t bytesOfCopies(const Network& network, const Tree& tree) {
    std::size_t bytes = bytesOf<Node>(network.nodes) + bytesOf<Line>(network.lines) +
                        2 * tree.elementCount() * (sizeof(Element) + sizeof(std::optional<Place>));
    for (const Line& line : network.lines) {
        bytes += bytesOf(line.path);
    }
    return 2 * bytes;
}

/// The branch and bound knows values only. This gives it its goal, and finds the switches for its choices.
class TieStudy {
public:
    using States = TieChoices::States;

    TieStudy(const SearchTask& task, double seconds, const Resources& resources, Optimization& found)
        : task_(task),
          seconds_(seconds),
          resources_(resources),
          found_(found),
          settings_(settingsOf(task.request)),
          choices_(*task.network, task.tree) {
        if (!countsSwitches(task.request)) {
            priced_.emplace(task, tiesOf(States(choices_.candidates().size(), TieChoices::State::In)));
        }
        found_.with_candidates = choices_.network();
        if (choices_.candidates().empty() && task.request.max_ties != 0) {
            own_.push_back(noCandidateTies());
        }
    }

    const Diagnostics& diagnostics() const { return own_; }

    /// False if the time was too short.
    bool run() {
        const std::optional<double> target = task_.request.target;
        if (!target) {
            return choose();
        }
        const Baseline best_case =
            baselineOf(choices_.treeWith(States(choices_.candidates().size(), TieChoices::State::Undecided)),
                       settings_, 1);
        const bool is_hopeless =
            best_case.is_floor_lowest && isClearlyBelow(*target, found_.valueOf(best_case.floor));
        const std::size_t most =
            is_hopeless ? 0 : std::min(settings_.max_switches, best_case.admissible_positions);
        for (std::size_t limit = 8;; limit *= 4) {
            settings_.max_switches = std::min(limit, most);
            const bool is_proven = choose();
            const auto reached = std::ranges::find_if(found_.optima, [&](const Optimum& optimum) {
                return !isClearlyBelow(*target, found_.valueOf(optimum.indices));
            });
            if (reached != found_.optima.end()) {
                found_.optima.erase(reached + 1, found_.optima.end());
                found_.settings.max_switches = found_.optima.size() - 1;
                return is_proven;
            }
            if (!is_proven || limit >= most) {
                found_.is_target_unreachable =
                    is_hopeless || (is_proven && most == best_case.admissible_positions);
                return is_proven;
            }
        }
    }

private:
    bool choose() {
        const auto start = std::chrono::steady_clock::now();
        placed_.reset();
        place({{States(choices_.candidates().size())}}, false, resources_);
        const double seconds_to_place = secondsSince(start);
        // What could not be placed in the moment after a stop is placed as soon as it is found.
        const auto keep = [&](const std::vector<ties::Answer>& answers) {
            if (seconds_to_place * static_cast<double>(answers.size()) > kGraceSeconds / 2) {
                place(answers, false, resources_);
            }
        };
        const ties::Outcome outcome =
            ties::search(choices_, goal(), task_.request.max_ties.value_or(SIZE_MAX),
                         seconds_ - secondsSince(start_), resources_, keep);
        const Control none;
        const Deadline grace(none, outcome.is_complete ? kNoTimeLimit : kGraceSeconds);
        Resources last = resources_;
        last.control = outcome.is_complete ? Control{resources_.control.stop} : grace.control();
        bool is_complete = outcome.is_complete;
        try {
            if (!is_complete || !task_.request.curve) {
                place(outcome.answers, false, last);
            }
            if (task_.request.curve) {
                place(outcome.answers, true, last);
            }
        } catch (const Stopped&) {
            is_complete = false;
        }
        setBounds(outcome.answers);
        return is_complete;
    }

    ties::Goal goal() const {
        Resources of_share{1, resources_.memory_bytes, {resources_.control.stop}, nullptr, resources_.meter};
        const Indices fixed = Indices::from(supplyOutages(task_.tree), task_.tree.customers());
        ties::Goal goal{.fixed_value = objectiveOf(task_.request, fixed, 0), .asks_each_amount = !priced_};
        for (const TieChoices::Candidate& candidate : choices_.candidates()) {
            goal.costs.push_back(priced_ ? priced_->outlayOf(*candidate.given) : ties::Outlay());
        }
        if (priced_) {
            goal.limit = priced_->limit();
            goal.solve = [=, this](const Tree& share) { return priced_->frontierOf(share, of_share); };
        } else {
            goal.limit.most = static_cast<std::int64_t>(
                std::min(settings_.max_switches, 2 * choices_.network()->lines.size()));
            goal.solve = [=, this](const Tree& share) { return frontierOfCounts(share, of_share); };
        }
        return goal;
    }

    ties::Frontier frontierOfCounts(const Tree& share, const Resources& resources) const {
        ties::Frontier frontier;
        for (const double value : leastValues(share, settings_, resources)) {
            frontier.push_back({std::ssize(frontier), value});
        }
        return frontier;
    }

    std::vector<CandidateTie> tiesOf(const States& states) const {
        std::vector<CandidateTie> built;
        for (std::size_t c = 0; c < states.size(); ++c) {
            if (states[c] == TieChoices::State::In) {
                built.push_back(*choices_.candidates()[c].given);
            }
        }
        return built;
    }

    Optimization switchesFor(const States& states, std::size_t most, bool with_curve,
                             Resources resources) const {
        resources.control.on_progress = {};
        const Tree tree = choices_.treeWith(states);
        const std::vector<CandidateTie> built = tiesOf(states);
        StudySettings settings = settings_;
        settings.max_switches = most;
        Optimization found = priced_ ? priced_->run(tree, built, with_curve, resources)
                                     : searchByCount(tree, settings, std::nullopt, resources);
        for (Optimum& optimum : found.optima) {
            optimum.ties.resize(built.size());
            std::ranges::transform(built, optimum.ties.begin(), &CandidateTie::id);
        }
        if (with_curve && priced_ && !built.empty()) {
            found.optima.insert(found.optima.begin(), {.indices = found_.before});
            found.appraisals.insert(found.appraisals.begin(), found.appraisals.empty() ? 0 : 1, {});
            ++found.best;
        }
        return found;
    }

    /// Makes the plans of these answers the result. They count as unproven until setBounds(). Throws Stopped
    /// or MemoryLimitReached, and then an earlier result stays.
    void place(const std::vector<ties::Answer>& answers, bool with_curve, const Resources& resources) {
        std::vector<States> choices(answers.size());
        std::ranges::transform(answers, choices.begin(), &ties::Answer::states);
        if (answers.empty() || (!with_curve && placed_ == choices)) {
            return;
        }
        Optimization found = switchesFor(choices.back(), settings_.max_switches, with_curve, resources);
        std::map<States, Optimization> others;
        for (std::size_t p = std::min(choices.size(), found.optima.size()); !priced_ && p-- > 0;) {
            if (choices[p] != choices.back() && !others.contains(choices[p])) {
                requireComplete((others[choices[p]] = switchesFor(choices[p], p, false, resources)).status);
            }
            found.optima[p] =
                choices[p] == choices.back() ? found.optima[p] : others[choices[p]].optima.at(p);
        }
        const StudyStatus status = found.status;
        if (status.isComplete() || found_.optima.empty()) {
            found.before = found_.before;
            found.with_candidates = found_.with_candidates;
            found_ = std::move(found);
            placed_ = choices;
            setBounds({});
        }
        requireComplete(status);
    }

    void requireComplete(const StudyStatus& status) const {
        if (status.ending == StudyStatus::Ending::Stopped) {
            throw Stopped();
        }
        if (!status.isComplete()) {
            throw MemoryLimitReached(resources_.memory_bytes);
        }
    }

    /// The result may be of earlier answers than these.
    void setBounds(const std::vector<ties::Answer>& answers) {
        for (std::size_t q = 0; q < (priced_ ? 1 : found_.optima.size()); ++q) {
            const std::size_t point = priced_ ? found_.best : q;
            Optimum& optimum = found_.optima[point];
            const double value =
                objectiveOf(task_.request, optimum.indices,
                            found_.appraisals.empty() ? 0 : found_.appraisals[point].switch_cost);
            optimum.proven = q < answers.size() && !answers[q].bound && q < placed_->size() &&
                             (*placed_)[q] == answers[q].states;
            optimum.bound =
                q < answers.size() ? std::min(answers[q].bound.value_or(answers[q].value), value) : 0;
            optimum.bound = optimum.proven ? std::nullopt : optimum.bound;
        }
    }

    const SearchTask& task_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    double seconds_;
    const Resources& resources_;
    Optimization& found_;
    StudySettings settings_;
    TieChoices choices_;
    std::optional<PricedSearch> priced_;
    /// The choices that the result is of.
    std::optional<std::vector<States>> placed_;
    Diagnostics own_;
};

}  // namespace

Diagnostic noCandidateTies() {
    return {.code = "no_candidate_ties",
            .severity = Severity::Warning,
            .text = "There is no candidate tie to build in the feeders that are studied.",
            .remedy = Remedy{"To add some", {{Setting::CandidateTies}}}};
}

Optimization searchWithTies(const SearchTask& task, double seconds, const Resources& resources) {
    Optimization found{.settings = settingsOf(task.request), .before = indicesWith(task.tree)};
    MemoryMeter meter(resources.memory_bytes);
    Resources shared = resources;
    shared.meter = &meter;
    StudyStatus ending;
    Diagnostics diagnostics;
    runGuarded(ending, [&] {
        resources.control.throwIfStopped();
        const MemoryClaim copies(meter, bytesOfCopies(*task.network, task.tree));
        TieStudy study(task, seconds, shared, found);
        diagnostics = study.diagnostics();
        if (!study.run()) {
            throw Stopped();
        }
    });
    found.status.ending = ending.ending;
    found.status.failure = ending.failure;
    for (const Diagnostic& diagnostic : diagnostics) {
        found.status.add(diagnostic);
    }
    return found;
}

}  // namespace switchplan
