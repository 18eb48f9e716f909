#include "ui/document/live_study.h"

namespace switchplan::ui {

LiveStudy::LiveStudy(Document& document) : document_(document) {
    connect(&document, &Document::replaced, this, [this] {
        result_.reset();
        reconsider();
    });
    connect(&document, &Document::edited, this, [this](const Snapshot& before) {
        if (before.tree != document_.snapshot()->tree || !before.tree) {
            reconsider();
        }
    });
    connect(&document, &Document::planningChanged, this, [this] {
        if (settings() != considered_) {
            reconsider();
        } else {
            emit changed();
        }
    });
    for (const JobRunner* const runner : {&runner_, &estimate_runner_, &own_best_runner_}) {
        connect(runner, &JobRunner::delivered, this, &LiveStudy::changed);
        connect(runner, &JobRunner::failed, this,
                [this](const Diagnostics& errors) { remarks_ = sentencesOf(errors); });
    }
}

void LiveStudy::setSettings(const StudySettings& settings) {
    document_.changeWork(tr("Change the Study"), [&](Work& work) {
        PlanChoice& shown = work.planning.shown;
        // A page in view follows the settings, and so do trials. Otherwise the user is asking about the
        // optimum.
        if (settings != work.study.settings && shown.source != PlanChoice::Source::Trials &&
            (shown.study.empty() || shown.study != document_.view().study)) {
            shown = {};
        }
        work.study.settings = settings;
    });
}

void LiveStudy::setLive(bool is_live) {
    is_live_ = is_live;
    if (is_live && !isCurrent() && !isRunning()) {
        reconsider();
    }
    emit changed();
}

bool LiveStudy::isCurrent() const {
    return result_ && result_->snapshot->tree == document_.snapshot()->tree && result_->asked == settings();
}

std::size_t LiveStudy::shownP() const {
    return result_ ? std::min(wantedP(), result_->optimization->optima.size() - 1) : 0;
}

void LiveStudy::pickP(std::size_t p) {
    document_.changeShown([p](Work& work) {
        work.study.shown_p = p;
        work.planning.shown = {};
    });
}

void LiveStudy::reconsider() {
    for (JobRunner* const runner : {&runner_, &estimate_runner_, &own_best_runner_}) {
        runner->cancel();
    }
    considered_ = settings();
    provisional_.reset();
    remarks_.clear();
    if (settings().method != Method::Exact) {
        estimate();
    } else if (is_live_) {
        run();
        return;
    }
    emit changed();
}

void LiveStudy::estimate() {
    if (document_.tree() != nullptr) {
        estimate_runner_.fetch(
            [snapshot = document_.snapshot(), settings = settings()](const Control& control) {
                return describeExhaustiveRun(*snapshot->tree, settings, {.control = control});
            },
            [this](const Diagnostics& notices) { remarks_ = sentencesOf(notices); });
    }
}

void LiveStudy::run() {
    own_best_runner_.cancel();
    estimate_runner_.cancel();
    if (document_.tree() != nullptr) {
        runner_.start([this, snapshot = document_.snapshot(), settings = settings(),
                       prepare =
                           document_.preparation(document_.mainRequest())](const JobRunner::Context& job) {
            const OptimizeObserver observer{
                [&](const Optimization& start) {
                    job.post(
                        [this, result = Found{snapshot, settings, std::make_shared<Optimization>(start)}] {
                            incoming_ = result;
                            remarks_.clear();
                        });
                },
                [&](const Optimum& optimum) { job.post([this, optimum] { takeOptimum(optimum); }); },
                [&](const SearchProgress& progress) {
                    job.post([this, progress] { provisional_ = progress; });
                }};
            const Resources resources{.control = job.control, .cache = cache_};
            const PreparedStudy study = prepare(job.control);
            job.post(
                [this, status = searchPlans({study.tree(), study.request, study.pricing}, resources, observer)
                                    .status] { finish(status); });
        });
        incoming_.reset();
        runner_.waitBriefly();
    }
    if (isRunning() || document_.tree() == nullptr) {
        emit changed();
    }
}

void LiveStudy::takeOptimum(Optimum optimum) {
    const std::size_t p = optimum.p();
    Optimization& growing = *(incoming_ ? incoming_ : result_)->optimization;
    if (growing.is_too_slow && p > 0) {
        return;  // All placements are equally useless, so none is offered.
    }
    growing.optima.push_back(std::move(optimum));
    provisional_.reset();
    if (incoming_ && (!result_ || p >= wantedP() || settings().method != Method::Exact)) {
        result_ = std::exchange(incoming_, std::nullopt);
    }
}

void LiveStudy::finish(const StudyStatus& status) {
    provisional_.reset();
    if (!status.failure.empty()) {
        remarks_ = {status.failure};
    }
    if (incoming_ && !incoming_->optimization->optima.empty()) {
        result_ = std::exchange(incoming_, std::nullopt);
    }
    if (!incoming_ && isCurrent()) {
        result_->optimization->status = status;
        if (status.isComplete()) {
            findOwnBest();
        }
    }
}

void LiveStudy::findOwnBest() {
    own_best_runner_.start([this, snapshot = result_->snapshot,
                            solved = result_->optimization->settings](const JobRunner::Context& job) {
        std::map<Index, std::vector<double>> own_best = bestOfOtherIndices(
            *snapshot->tree, solved, {.threads = 1, .control = {job.control.stop}, .cache = cache_});
        job.post([this, own_best = std::move(own_best)] { result_->own_best = own_best; });
    });
}

}  // namespace switchplan::ui
