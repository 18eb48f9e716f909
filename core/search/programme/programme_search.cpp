#include "core/search/programme/programme_search.h"

#include <numeric>

#include "core/base/deadline.h"
#include "core/search/programme/attempt.h"
#include "core/search/programme/schedules.h"

namespace switchplan::programme {
namespace {

/// The formulation must outlive the function.
Attempt::MakeMaster wholeOf(const Formulation& formulation) {
    return [&](const Models& models) { return formulation.whole(models); };
}

Attempt::MakeMaster nearestMissOf(const Formulation& formulation) {
    return [&](const Models& models) { return formulation.nearestMiss(models); };
}

class ProgrammeSearch {
public:
    ProgrammeSearch(const Offer& offer, const Means& means, double seconds, Found& found,
                    const std::function<void()>& on_better)
        : offer_(offer),
          request_(offer.request()),
          means_(means),
          seconds_(seconds),
          found_(found),
          on_better_(on_better),
          models_(offer, means.meter),
          formulation_(models_, request_),
          attempt_(models_, wholeOf(formulation_), means),
          main_(attempt_.search()) {
        main_.on_better = [this] { tell(); };
    }

    void run() {
        offerWork({std::vector<ItemId>()});
        try {
            searchBest();
            if (main_.best().empty()) {
                explainMisses();
            }
        } catch (...) {
            conclude(kSecondsAfterStop);
            throw;
        }
        conclude(kInfinity);
        if (request_.curve && found_.keeps_limits) {
            addCurve();
        }
    }

private:
    static constexpr double kSecondsAfterStop = 0.03;

    double elapsed() const { return secondsSince(start_); }

    void publish() {
        found_.bound = std::max(0.0, main_.bound());
        if (!main_.best().empty()) {
            found_.plan = planOf(main_.master(), main_.best());
            found_.keeps_limits = true;
            found_.value = main_.value();
        }
    }

    void tell() {
        constexpr double kSecondsBetween = 0.2;
        const std::pair now(main_.value(), main_.bound());
        if (on_better_ && !main_.best().empty() && now != told_ && elapsed() >= next_telling_) {
            const double began = elapsed();
            publish();
            on_better_();
            told_ = now;
            next_telling_ = elapsed() + std::max(kSecondsBetween, 5 * (elapsed() - began));
        }
    }

    void conclude(double seconds) {
        publish();
        if (!main_.best().empty()) {
            found_.plan = planOf(main_.master(), withoutIdleWork(main_.master(), main_.best(), seconds));
        }
    }

    /// By year. The last stands for all that follow.
    void offerWork(const std::vector<std::vector<ItemId>>& work) {
        const Schedule schedule = scheduleWith(
            main_.master(), [&](std::size_t year) -> const auto& {
                return work[std::min(year, work.size() - 1)];
            });
        attempt_.offer(schedule);
    }

    void searchBest() {
        constexpr std::size_t kStepsBeforeNearestMiss = 150;
        if (request_.years() > 1 && request_.goal != Request::Goal::LeastCapital) {
            spendYearByYear(models_, false);
        }
        const double seconds = request_.curve ? 0.75 * seconds_ : kInfinity;
        for (std::size_t steps = 1; !main_.isWithin(request_.max_gap) && attempt_.step(); ++steps) {
            if (request_.years() > 1 && request_.goal != Request::Goal::LeastCapital &&
                main_.lastYear() != aim_ && !main_.isWithin(0)) {
                aim_ = main_.lastYear();
                spendYearByYear(Models(offer_, means_.meter, &aim_), true);
            }
            if (main_.best().empty() && !nearest_ &&
                (steps == kStepsBeforeNearestMiss || elapsed() > seconds_ / 2)) {
                findNearestMiss();
            }
            if (!main_.best().empty() && elapsed() > seconds) {
                found_.was_cut_short = !main_.isWithin(request_.max_gap);
                break;
            }
            tell();
        }
    }

    /// Each year's budget is spent at its best in turn. That gives a first programme, and one to be no worse
    /// than.
    /// With only the items that a blend has in its last year, the early years lead to a better end.
    void spendYearByYear(const Models& early, bool is_brief) {
        constexpr std::size_t kBriefSteps = 12;
        std::vector<std::vector<ItemId>> work;
        for (std::size_t year = 0; year < request_.years(); ++year) {
            BranchAndPrice alone(formulation_.oneYear(year + 1 < request_.years() ? early : models_, year,
                                                      work.empty() ? std::vector<ItemId>() : work.back()),
                                 means_);
            const double until =
                elapsed() + (seconds_ / 3 - elapsed()) / static_cast<double>(request_.years() - year);
            for (std::size_t steps = 0; (is_brief ? steps < kBriefSteps : elapsed() < until) &&
                                        !alone.isWithin(request_.max_gap) && alone.step();
                 ++steps) {
            }
            if (alone.best().empty()) {
                return;
            }
            work.push_back(itemsOf(alone.best()));
            offerWork(work);
        }
    }

    void findNearestMiss() {
        constexpr std::size_t kSteps = 400;
        nearest_.emplace(models_, nearestMissOf(formulation_), means_);
        nearest_->search().on_better = [this] {
            found_.plan = planOf(nearest_->master(), nearest_->best());
            attempt_.offer(nearest_->best());
        };
        nearest_->offer(scheduleWith(
            nearest_->master(), [none = std::vector<ItemId>()](std::size_t) -> const auto& { return none; }));
        for (std::size_t steps = 0;
             (steps < kSteps || nearest_->best().empty()) && main_.best().empty() && nearest_->step();
             ++steps) {
        }
    }

    /// The plan becomes the best for the goal among those that miss by as little as the nearest.
    void explainMisses() {
        constexpr std::size_t kSteps = 200;
        constexpr std::size_t kMostExplained = 12;
        if (!nearest_) {
            findNearestMiss();
        }
        const Schedule& nearest = nearest_->best();
        if (nearest.empty() || !main_.best().empty()) {
            return;
        }
        Formulation eased = formulation_;
        std::vector<Cap> missed;
        for (Cap& cap : eased.caps) {
            if (const double figure = cap.figureOf(nearest_->master(), nearest);
                figure > cap.most + 1e-11 * cap.unit) {
                missed.push_back(cap);
                found_.misses.push_back({cap.limit, cap.subject, figure,
                                         eased.caps.size() == 1 && nearest_->search().isWithin(0)});
                cap.most = figure * (1 + 1e-12);
            }
        }
        Attempt cheapest(models_, wholeOf(eased), means_);
        cheapest.offer(nearest);
        cheapest.run(kSteps);
        if (!cheapest.best().empty()) {
            found_.plan =
                planOf(cheapest.master(), withoutIdleWork(cheapest.master(), cheapest.best(), kInfinity));
        }
        for (std::size_t m = 0; m < std::min(missed.size(), kMostExplained) && eased.caps.size() > 1; ++m) {
            Formulation alone = formulation_;
            alone.caps = {missed[m]};
            alone.caps.front().most = 0;
            Attempt lowest(models_, nearestMissOf(alone), means_);
            lowest.offer(nearest);
            lowest.run(kSteps);
            found_.misses[m].best = missed[m].figureOf(lowest.master(), lowest.best());
            found_.misses[m].is_proven = lowest.search().isWithin(0);
        }
    }

    /// The least index for shares and multiples of the budgets, or else of what the plan costs.
    void addCurve() {
        constexpr std::size_t kSteps = 12;
        Request usual = request_;
        usual.goal = Request::Goal::LeastIndex;
        usual.limits.clear();
        if (!usual.budget()) {
            double capital = 0;
            double yearly = 0;
            for (const ItemId item : itemsOf(main_.best())) {
                capital += offer_[item].capital;
                yearly += offer_[item].yearly;
            }
            usual.budgets.assign(capital > 0 ? 1 : 0, capital);
            usual.yearly_budget = capital > 0 ? std::nullopt : std::optional(yearly);
        }
        // One year with all the money tells what capital can buy, and is far quicker.
        usual.budgets.assign(usual.budgets.empty() ? 0 : 1,
                             std::accumulate(usual.budgets.begin(), usual.budgets.end(), 0.0));
        usual.pinned.clear();
        for (const double factor : {0.0, 0.125, 0.25, 0.5, 0.75, 1.5, 2.0}) {
            Request other = usual;
            (other.budgets.empty() ? *other.yearly_budget : other.budgets.front()) *= factor;
            const Formulation changed(models_, other);
            Attempt search(models_, wholeOf(changed), means_);
            search.run(kSteps, 0.005);
            if (!search.best().empty()) {
                found_.others.push_back(planOf(search.master(), search.best()));
            }
        }
    }

    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    const Offer& offer_;
    const Request& request_;
    const Means& means_;
    double seconds_;
    Found& found_;
    const std::function<void()>& on_better_;
    Models models_;
    Formulation formulation_;
    Attempt attempt_;
    BranchAndPrice& main_;
    std::optional<Attempt> nearest_;
    /// The items that the years were last spent towards.
    std::vector<ItemId> aim_;
    std::pair<double, double> told_;
    double next_telling_ = 0.05;
};

}  // namespace

void search(const Offer& offer, const Means& means, double seconds, Found& found,
            const std::function<void()>& on_better) {
    ProgrammeSearch(offer, means, seconds, found, on_better).run();
}

}  // namespace switchplan::programme
