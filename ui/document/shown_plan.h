#pragma once

#include <set>

#include "core/study/assess/assess.h"
#include "ui/document/live_study.h"

namespace switchplan::ui {

/// The one plan that is on the screen, and so is exported, reported, kept and installed. It is the one that
/// Planning::shown names. All positions refer to snapshot().
class ShownPlan : public QObject {
    Q_OBJECT

public:
    enum class State : std::uint8_t { None, Current, Provisional, OutOfDate };
    using Source = PlanChoice::Source;

    ShownPlan(Document& document, LiveStudy& study);

    /// Unless it is current, it has only its switches, its indices and the one that was minimised.
    const Result& plan() const { return plan_; }
    /// The same with all its years. plan() has only the work up to year().
    const Result& whole() const { return whole_ ? *whole_ : plan_; }
    /// Set while an earlier year than the last is shown. Year 0 is today.
    std::optional<std::size_t> year() const { return whole_ ? year_ : std::nullopt; }
    void showYear(std::size_t year);
    State state() const { return state_; }
    Source source() const { return source_; }
    /// The document's network as it is now, with any ties that the plan builds.
    const SnapshotPtr& snapshot() const { return plan_.built ? plan_.built : document_.snapshot(); }
    /// "5 switches, optimal".
    QString caption() const;

    /// A page tells what its saved study gives for the network as it is: nothing if the study is refused.
    void offer(const std::string& study, std::optional<Result> result, bool is_provisional = false);
    /// It no longer knows.
    void withdraw(const std::string& study);

    /// What a study in view points out about the plan, until the network or the plan changes.
    const ElementSet& shaded() const { return shaded_; }
    void shade(const std::vector<NodeOrLine>& elements);

    /// They are kept while another plan is shown.
    std::vector<Switch> trials() const;
    bool isTried(Position position) const;
    void toggleTrial(Position position);
    void clearTrials();
    /// The optimum for as many switches as are tried. Null unless it is known.
    const Optimum* rivalOfTrials() const;

    /// Whether the plan is that of a study which can be told to keep some of its work, or to do without.
    bool canPin() const;
    void pin(const std::vector<PlanAction>& work);
    void ban(const std::vector<PlanAction>& work);

    bool canInstallPlan() const {
        return state_ == State::Current &&
               !(plan_.switches.empty() && plan_.plan.ties.empty() && plan_.plan.projects.empty());
    }
    void installPlan();

signals:
    void changed();
    void shadingChanged();

private:
    void update();
    void takeOptimum();
    void takeYear();
    void wish(const QString& step_name, const std::vector<PlanAction>& work,
              std::vector<PlanAction> Request::*list);
    void setOutOfDate();
    void refresh();
    void followEdit(const Snapshot& before);

    Document& document_;
    LiveStudy& study_;
    Result plan_;
    std::optional<Result> whole_;
    std::optional<std::size_t> year_;
    State state_ = State::None;
    Source source_ = Source::Optimum;
    std::map<std::string, std::optional<Result>> offers_;
    std::set<std::string> provisional_offers_;
    /// The plan follows the live study, or else it changes only with the document and the offers.
    bool is_live_ = true;
    bool follows_search_ = true;
    ElementSet shaded_;
};

}  // namespace switchplan::ui
