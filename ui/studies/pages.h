#pragma once

#include <QCoreApplication>

#include "ui/studies/study_page.h"

/// The further studies, one page each.
namespace switchplan::ui {

/// Runs the saved study of this name, and offers its plan to the canvas.
class RequestPage : public StudyPage {
    Q_DECLARE_TR_FUNCTIONS(RequestPage)

public:
    /// Saves the study if it is new, and shows its plan.
    void choose() override;

protected:
    RequestPage(Workspace& workspace, std::string name);

    Request request() const override;
    void change(const std::function<void(Request&)>& change);
    /// What a new study of this page starts with, besides pageStudy().
    virtual void propose(Request& /*study*/, Catalogue& /*catalogue*/) const {}
    using CountMember = std::optional<std::size_t> Request::*;
    QDoubleSpinBox* countInput(const QString& name, const QString& tooltip, CountMember member);
    /// Adds the most new ties, which shows once there are candidates.
    void addTieInput(const QString& name);

private:
    std::size_t candidates() const { return document().network().settings.candidate_ties.size(); }
    Study study() override;
    std::string savedName() const override { return name_; }
    void store(Work& work, const std::function<void(Request&)>& change) const;

    std::string name_;
};

/// A study of the plan that is shown, which starts again whenever that changes.
class ShownPlanPage : public StudyPage {
protected:
    explicit ShownPlanPage(Workspace& workspace);

    virtual Details details() const = 0;

private:
    Study study() final;

    Plan plan_;
};

/// For a study without inputs. With `takes_p` its request is for the p on the slider, and a table comes
/// first.
StudyPage* makePlainPage(Workspace& workspace, StudyPage::Study study, bool takes_p = false);
StudyPage* makeSavedStudyPage(Workspace& workspace, const std::string& name);

StudyPage* makeProgrammePage(Workspace& workspace, const std::string& name);
StudyPage* makeBackFeedsPage(Workspace& workspace);
StudyPage* makeNewTiesPage(Workspace& workspace);
StudyPage* makeTradeoffPage(Workspace& workspace);
StudyPage* makeInvestPage(Workspace& workspace);
StudyPage* makeTargetPage(Workspace& workspace);
StudyPage* makeExplainPage(Workspace& workspace);
StudyPage* makeRiskPage(Workspace& workspace);

}  // namespace switchplan::ui
