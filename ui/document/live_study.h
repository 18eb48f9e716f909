#pragma once

#include <map>
#include <optional>

#include "core/study/search/plan_search.h"
#include "ui/document/document.h"
#include "ui/worker/job_runner.h"

namespace switchplan::ui {

/// Keeps the optimum of the document's network up to date on the worker, and knows which p the user looks at.
class LiveStudy : public QObject {
    Q_OBJECT

public:
    struct Found {
        /// The network and the settings that it answers.
        SnapshotPtr snapshot;
        StudySettings asked;
        /// Grows while the search runs.
        std::shared_ptr<Optimization> optimization;
        /// The optimum of each other index, for each p. It follows once the search is complete.
        std::map<Index, std::vector<double>> own_best;
    };

    explicit LiveStudy(Document& document);

    const StudySettings& settings() const { return document_.study().settings; }
    void setSettings(const StudySettings& settings);
    /// Whether each edit starts the search. The exhaustive methods always wait for run().
    bool isLive() const { return is_live_; }
    void setLive(bool is_live);

    void run();
    void stop() { runner_.stop(); }
    bool isRunning() const { return runner_.isBusy(); }
    double progress() const { return runner_.progress(); }
    /// Also false while the other indices' optima are on their way.
    bool isIdle() const { return !runner_.isBusy() && !own_best_runner_.isBusy(); }

    /// Holds at least p = 0. Null before the first answer.
    const Found* result() const { return result_ ? &*result_ : nullptr; }
    /// Whether the result answers the network and the settings as they are now.
    bool isCurrent() const;
    /// An exhaustive method's best so far, while it runs.
    const std::optional<SearchProgress>& provisional() const { return provisional_; }
    /// Why the last run gave no answer, or what an exhaustive run has before it.
    const std::vector<std::string>& remarks() const { return remarks_; }

    std::size_t wantedP() const { return document_.study().shown_p.value_or(settings().max_switches); }
    /// The chosen p, or the highest that the result has.
    std::size_t shownP() const;
    void pickP(std::size_t p);

signals:
    void changed();

private:
    void reconsider();
    void estimate();
    void takeOptimum(Optimum optimum);
    void finish(const StudyStatus& status);
    void findOwnBest();

    Document& document_;
    StudySettings considered_;
    bool is_live_ = true;
    std::optional<Found> result_;
    /// The new result, until it has come far enough to replace the old one without a flicker.
    std::optional<Found> incoming_;
    std::optional<SearchProgress> provisional_;
    std::vector<std::string> remarks_;
    std::shared_ptr<SearchCache> cache_ = makeSearchCache();
    JobRunner runner_;
    JobRunner estimate_runner_;
    JobRunner own_best_runner_;
};

}  // namespace switchplan::ui
