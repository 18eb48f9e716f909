#include "ui/common/text.h"
#include "ui/studies/pages.h"

namespace switchplan::ui {

ShownPlanPage::ShownPlanPage(Workspace& workspace) : StudyPage(workspace) {
    connect(&workspace.shown, &ShownPlan::changed, this, [this, &shown = workspace.shown] {
        if (std::exchange(plan_, shown.plan().plan) != shown.plan().plan) {
            inputsChanged();
        }
    });
}

StudyPage::Study ShownPlanPage::study() {
    plan_ = workspace().shown.plan().plan;
    if (workspace().shown.state() != ShownPlan::State::Current) {
        return {};
    }
    return [result = workspace().shown.plan(), details = details()](const PreparedStudy&,
                                                                    const Resources& resources) mutable {
        result.outcome = {};
        addDetails(result, details, resources);
        if (!result.risk && !result.explanation) {
            throw Stopped();
        }
        StudyResult shown = result.risk ? resultOf(*result.built, *result.risk, Audience::People)
                                        : resultOf(*result.built, Explained{result}, Audience::People);
        shown.plan = std::move(result);
        return shown;
    };
}

namespace {

class ExplainPage final : public ShownPlanPage {
    Q_DECLARE_TR_FUNCTIONS(ExplainPage)

public:
    explicit ExplainPage(Workspace& workspace) : ShownPlanPage(workspace) {
        offerTables(tr("What each switch gains"));
    }

private:
    Details details() const override { return {.ranked = 25}; }
};

class RiskPage final : public ShownPlanPage {
    Q_DECLARE_TR_FUNCTIONS(RiskPage)

public:
    explicit RiskPage(Workspace& workspace)
        : ShownPlanPage(workspace),
          error_(savedInput([] { return "rate_error_percent"; },
                            tr("The standard deviation of each failure rate"), 50, 1)),
          draws_(savedInput([] { return "risk_draws"; },
                            tr("How often the rates are drawn, and the optimum is found anew"), 200, 0)),
          target_(savedInput([this] { return "year_target_" + std::string(nameOf(index())); },
                             tr("The most that one year's index may be. 0 is no target."), 0, 4)) {
        error_->setSuffix(tr(" %"));
        error_->setMaximum(1000);
        draws_->setMaximum(100'000);
        auto* const label = new QLabel;
        onShowingInputs([=, this] { label->setText(tr("%1 target").arg(displayName(index()))); });
        inputs()->addRow(tr("Rates off by"), error_);
        inputs()->addRow(tr("Draws"), draws_);
        inputs()->addRow(label, target_);
        offerTables(tr("A bad year"));
        showAnswerBesideInputs(25);
        connect(&workspace.document, &Document::planningChanged, this, [this] {
            if (std::exchange(inputs_, document().planning().inputs) != document().planning().inputs) {
                inputsChanged();
            }
        });
    }

private:
    Index index() const { return workspace().shown.plan().study.request.index; }

    QDoubleSpinBox* savedInput(const std::function<std::string()>& name, const QString& tooltip,
                               double proposed, int decimals) {
        return numberInput(
            toQt(name()), tooltip, decimals, [=, this] { return document().input(name(), proposed); },
            [=, this](double value) {
                document().changeWork(tr("Change the Study"),
                                      [&](Work& work) { work.planning.inputs[name()] = value; });
            });
    }

    Details details() const override {
        return {.risk = RiskRequest{
                    .target = target_->value() > 0 ? std::optional(target_->value()) : std::nullopt,
                    .draws = static_cast<std::size_t>(draws_->value()),
                    .rate_error = error_->value() / 100}};
    }

    QDoubleSpinBox* error_;
    QDoubleSpinBox* draws_;
    QDoubleSpinBox* target_;
    decltype(Planning::inputs) inputs_ = document().planning().inputs;
};

}  // namespace

StudyPage* makeExplainPage(Workspace& workspace) {
    return new ExplainPage(workspace);
}

StudyPage* makeRiskPage(Workspace& workspace) {
    return new RiskPage(workspace);
}

}  // namespace switchplan::ui
