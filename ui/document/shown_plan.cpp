#include "ui/document/shown_plan.h"

#include <set>

#include "core/network/named_switches.h"
#include "core/results/answer.h"
#include "core/study/prepare/programme_checks.h"
#include "ui/common/text.h"
#include "ui/document/renumbering.h"

namespace switchplan::ui {

namespace {

Result sketchOf(Index index, const Indices& before, const Indices& indices, std::vector<Switch> switches) {
    return {.study = {.request = {.index = index}},
            .before = before,
            .indices = indices,
            .switches = std::move(switches)};
}

}  // namespace

ShownPlan::ShownPlan(Document& document, LiveStudy& study) : document_(document), study_(study) {
    // These come before the study hears of the change, so that no one is told of positions that are gone.
    connect(&document, &Document::renumbered, this, &ShownPlan::followEdit);
    connect(&document, &Document::emptied, this, [this] {
        offers_.clear();
        plan_ = {};
        whole_.reset();
        year_.reset();
        state_ = State::None;
        is_live_ = true;
    });
    connect(&document, &Document::planningChanged, this, [this] {
        follows_search_ = !study_.isRunning() || study_.settings().method == Method::Exact;
        refresh();
    });
    connect(&document, &Document::edited, this, &ShownPlan::refresh);
    connect(&study, &LiveStudy::changed, this, [this] {
        follows_search_ = follows_search_ || !study_.isRunning();
        is_live_ ? refresh() : emit changed();
    });
}

QString ShownPlan::caption() const {
    if (whole_) {
        return year_ == 0U ? tr("Today, before the plan")
                           : tr("By year %1 of %2: %3")
                                 .arg(*year_)
                                 .arg(whole_->years.size())
                                 .arg(toQt(sizeOf(plan_)));
    }
    if (state_ == State::Current || (state_ == State::Provisional && plan_.search)) {
        return toQt(sizeOf(plan_) + ", " + meritOf(plan_));
    }
    return state_ == State::None
               ? QString()
               : tr("%1, %2").arg(switchCountText(plan_.switches.size()),
                                  state_ == State::OutOfDate ? tr("out of date") : tr("best so far"));
}

void ShownPlan::offer(const std::string& study, std::optional<Result> result, bool is_provisional) {
    offers_[study] = std::move(result);
    is_provisional ? static_cast<void>(provisional_offers_.insert(study))
                   : static_cast<void>(provisional_offers_.erase(study));
    refresh();
}

void ShownPlan::withdraw(const std::string& study) {
    if (offers_.erase(study) > 0) {
        refresh();
    }
}

void ShownPlan::shade(const std::vector<NodeOrLine>& elements) {
    shaded_ = {};
    for (const NodeOrLine element : std::set(elements.begin(), elements.end())) {
        const auto* const node = std::get_if<NodeIndex>(&element);
        node != nullptr ? shaded_.nodes.push_back(*node)
                        : shaded_.lines.push_back(std::get<LineIndex>(element));
    }
    emit shadingChanged();
}

void ShownPlan::showYear(std::size_t year) {
    year_ = year < whole().years.size() ? std::optional(year) : std::nullopt;
    if (whole_) {
        plan_ = *std::exchange(whole_, std::nullopt);
    }
    takeYear();
    emit changed();
}

void ShownPlan::takeYear() {
    if (!year_ || plan_.years.size() < 2 || *year_ >= plan_.years.size()) {
        return;
    }
    const Result then = resultInYear(whole_.emplace(plan_), std::max<std::size_t>(*year_, 1), *year_);
    std::tie(plan_.plan, plan_.built, plan_.switches, plan_.indices) =
        std::tie(then.plan, then.built, then.switches, then.indices);
    std::erase_if(plan_.actions, [this](const Result::Work& work) { return work.action.year > *year_; });
}

bool ShownPlan::canPin() const {
    const Request* const study = findStudy(document_.planning(), document_.planning().shown.study);
    return source_ == Source::Study && state_ != State::OutOfDate && study != nullptr &&
           !fieldThatNeedsCounts(*study) && (study->name == kProgrammeStudy || !pageStudy(study->name, {}));
}

void ShownPlan::pin(const std::vector<PlanAction>& work) {
    wish(tr("Pin"), work, &Request::pinned);
}

void ShownPlan::ban(const std::vector<PlanAction>& work) {
    wish(tr("Ban"), work, &Request::banned);
}

void ShownPlan::wish(const QString& step_name, const std::vector<PlanAction>& work,
                     std::vector<PlanAction> Request::*list) {
    if (!canPin()) {
        return;
    }
    document_.changeWork(step_name, [&](Work& changed) {
        Request study = *findStudy(changed.planning, changed.planning.shown.study);
        for (const PlanAction& action : work) {
            std::erase(study.pinned, action);
            (study.*list).push_back(action);
        }
        saveStudy(changed.planning, study);
        changed.planning.shown.item.reset();
    });
}

void ShownPlan::refresh() {
    whole_.reset();
    update();
    takeYear();
    emit changed();
}

void ShownPlan::update() {
    const ShownStudy shown = shownStudy(document_.study(), document_.planning());
    const auto offer = offers_.find(shown.request.name);
    const bool is_study = !shown.request.name.empty() && (offer == offers_.end() || offer->second);
    is_live_ = !shown.plan && !is_study;
    source_ = is_live_ ? Source::Optimum : document_.planning().shown.source;
    if (document_.tree() == nullptr || (is_study && offer == offers_.end())) {
        setOutOfDate();
        return;
    }
    try {
        if (is_live_) {
            takeOptimum();
            return;
        }
        PreparedStudy study = is_study ? offer->second->study : document_.prepare(shown.request);
        // Nodes may have been moved since.
        study.snapshot = &study.tree() == document_.tree() ? document_.snapshot() : study.snapshot;
        if (is_study && !shown.point && study.snapshot == offer->second->study.snapshot) {
            plan_ = *offer->second;
        } else {
            plan_ =
                is_study ? resultAt(study, offer->second->search, shown.point) : assess(study, *shown.plan);
        }
        state_ = is_study && provisional_offers_.contains(shown.request.name) ? State::Provisional
                                                                              : State::Current;
    } catch (const Error&) {
        setOutOfDate();  // The live study, or the table of plans, says why.
    }
}

void ShownPlan::takeOptimum() {
    const LiveStudy::Found* const found = study_.result();
    if (const std::optional<SearchProgress>& progress = study_.provisional(); progress && follows_search_) {
        const Optimum& best = progress->best_so_far;
        plan_ = sketchOf(study_.settings().index, found != nullptr ? found->optimization->before : Indices(),
                         best.indices, switchesAt(best.switches, study_.settings().device));
        state_ = State::Provisional;
    } else if (study_.isCurrent()) {
        Request request = document_.mainRequest();
        request.max_switches = study_.shownP();
        plan_ = resultAt(document_.prepare(request), found->optimization);
        state_ = State::Current;
    } else if (found != nullptr) {
        const Optimization& old = *found->optimization;
        plan_ = sketchOf(found->asked.index, old.before, old.optima[study_.shownP()].indices,
                         old.switchesOf(study_.shownP()));
        Renumbering(found->snapshot->network, document_.network()).apply(plan_.switches);
        state_ = State::OutOfDate;
    }
}

void ShownPlan::setOutOfDate() {
    whole_.reset();
    const std::size_t lines = plan_.built ? plan_.study.network().lines.size() : SIZE_MAX;
    std::erase_if(plan_.switches, [&](const Switch& added) { return offset(added.position.line) >= lines; });
    plan_ = sketchOf(plan_.study.request.index, plan_.before, plan_.indices, plan_.switches);
    state_ = state_ == State::None ? state_ : State::OutOfDate;
}

void ShownPlan::followEdit(const Snapshot& before) {
    setOutOfDate();
    Renumbering(before.network, document_.network()).apply(plan_.switches);
    if (before.tree.get() != document_.tree()) {
        offers_.clear();
    }
}

std::vector<Switch> ShownPlan::trials() const {
    std::vector<Switch> tried = switchesNamed(document_.network(), document_.planning().trials);
    for (Switch& trial : tried) {
        trial.type = study_.settings().device;
    }
    return tried;
}

const Optimum* ShownPlan::rivalOfTrials() const {
    const std::size_t count = trials().size();
    return study_.isCurrent() && count < study_.result()->optimization->optima.size()
               ? &study_.result()->optimization->optima[count]
               : nullptr;
}

bool ShownPlan::isTried(Position position) const {
    return std::ranges::count(trials(), position, &Switch::position) > 0;
}

void ShownPlan::toggleTrial(Position position) {
    std::vector<Switch> tried = trials();
    if (std::erase_if(tried, [&](const Switch& trial) { return trial.position == position; }) == 0) {
        tried.push_back({position, study_.settings().device});
    }
    document_.changeWork(tr("Try a Switch"), [&](Work& work) {
        work.planning.trials = namesOf(document_.network(), tried);
        work.planning.shown = {tried.empty() ? Source::Optimum : Source::Trials};
        work.study.settings.max_switches = std::max(work.study.settings.max_switches, tried.size());
        work.study.shown_p = tried.empty() ? work.study.shown_p : tried.size();
    });
}

void ShownPlan::clearTrials() {
    document_.changeWork(tr("Clear the Trial Switches"), [this](Work& work) {
        work.planning.trials.clear();
        work.planning.shown = source_ == Source::Trials ? PlanChoice() : work.planning.shown;
    });
}

void ShownPlan::installPlan() {
    if (canInstallPlan()) {
        document_.edit(
            plan_.plan.ties.empty()
                ? (plan_.plan.projects.empty() ? tr("Install Switches") : tr("Install the Plan"))
                : tr("Install Switches and Ties"),
            [this](Network& network) { applyPlan(network, plan_); },
            [this](Work& work) {
                work.planning.trials.resize(source_ == Source::Trials ? 0 : work.planning.trials.size());
                for (Request& study : work.planning.studies) {
                    std::erase_if(study.pinned, [this](const PlanAction& action) {
                        return std::ranges::count(plan_.actions, action, &Result::Work::action) > 0;
                    });
                }
                work.planning.shown = source_ == Source::Study ? work.planning.shown : PlanChoice();
            });
    }
}

}  // namespace switchplan::ui
