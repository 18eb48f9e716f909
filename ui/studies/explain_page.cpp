#include "ui/chart/charts.h"
#include "ui/panels/result_view.h"
#include "ui/report/tables.h"
#include "ui/studies/pages.h"

namespace switchplan::ui {
namespace {

class ExplainPage final : public StudyPage {
    Q_DECLARE_TR_FUNCTIONS(ExplainPage)

public:
    explicit ExplainPage(Workspace& workspace)
        : StudyPage(workspace), view_choice_(new QComboBox), ranking_(new ResultView) {
        view_choice_->setObjectName("explain_view");
        view_choice_->setToolTip(tr("What to show about the placement"));
        view_choice_->addItems({tr("What each switch gains"), tr("Elements that contribute most"),
                                tr("Zones that contribute most"), tr("Worst served before"),
                                tr("Worst served after")});
        inputs()->addRow(view_choice_);
        ranking_->setObjectName("ranking");
        ranking_->hide();
        layout()->addWidget(ranking_);
        connect(view_choice_, &QComboBox::currentIndexChanged, this, &ExplainPage::showChoice);
        connect(ranking_, &ResultView::picked, this, &ExplainPage::selectRanked);
        connect(&workspace.shown, &ShownPlan::changed, this, [this] {
            if (std::vector<Switch> studied = this->workspace().shown.studied(); studied != switches_) {
                switches_ = std::move(studied);
                inputsChanged();
            }
            showChoice();
        });
    }

private:
    Study prepare() override {
        constexpr std::size_t kRanked = 25;
        switches_ = workspace().shown.studied();
        return [this, switches = switches_](const Question& question) {
            return [this, snapshot = question.snapshot,
                    found = explain(question.tree(), switches, question.settings.index, kRanked,
                                    question.resources.control)] {
                explanation_ = found;
                rankings_ = rankingTables(snapshot->network, found);
                present(lossChart(found),
                        tr("With the shown switches, %1 is %2 in place of %3. A switch's gain is what the "
                           "index would rise by without it.")
                            .arg(displayName(found.index), valueText(found.index, found.after),
                                 valueText(found.index, found.before)));
                showChoice();
            };
        };
    }

    void showChoice() {
        const int ranking = view_choice_->currentIndex() - 1;
        chartView()->setVisible(ranking < 0);
        ranking_->setVisible(ranking >= 0);
        if (ranking >= 0 && !rankings_.empty()) {
            ranking_->setTable(rankings_.at(ranking), !isCurrent());
        }
    }

    void selectRanked(std::size_t row) {
        const int ranking = view_choice_->currentIndex() - 1;
        if (!isCurrent()) {
            return;
        }
        if (ranking == 0) {
            emit pointedAt(ElementSet::of(explanation_.elements.at(row).element));
        } else if (ranking == 1) {
            emit pointedAt(ElementSet::of(explanation_.zones.at(row).top.line));
        } else {
            emit pointedAt(ElementSet::of(
                (ranking == 2 ? explanation_.worst_before : explanation_.worst_after).at(row).before.node));
        }
    }

    QComboBox* view_choice_;
    ResultView* ranking_;
    std::vector<Switch> switches_;
    Explanation explanation_;
    std::vector<Table> rankings_;
};

}  // namespace

StudyPage* makeExplainPage(Workspace& workspace) {
    return new ExplainPage(workspace);
}

}  // namespace switchplan::ui
