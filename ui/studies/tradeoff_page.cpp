#include "ui/chart/charts.h"
#include "ui/studies/pages.h"

namespace switchplan::ui {
namespace {

class TradeoffPage final : public StudyPage {
    Q_DECLARE_TR_FUNCTIONS(TradeoffPage)

public:
    explicit TradeoffPage(Workspace& workspace)
        : StudyPage(workspace),
          first_(choiceInput("first_index", tr("The index along the chart"), Index::Aens)),
          second_(choiceInput("second_index", tr("The index up the chart"), Index::Saidi)),
          count_(numberInput("tradeoff_count", tr("The number of switches"),
                             static_cast<double>(workspace.study.shownP()), 0)) {
        count_->setStepType(QAbstractSpinBox::DefaultStepType);
        inputs()->addRow(tr("Weigh"), first_);
        inputs()->addRow(tr("against"), second_);
        inputs()->addRow(tr("Switches"), count_);
        connect(chartView(), &ChartView::picked, this, &TradeoffPage::showPoint);
    }

private:
    Study prepare() override {
        return [this, indices = std::array{first_->value(), second_->value()},
                count = static_cast<std::size_t>(count_->value())](const Question& question) {
            const TradeoffRequest request{indices, count, question.settings.device,
                                          question.settings.upgrade_only};
            return [this, found = findTradeoff(question.tree(), request, question.resources)] {
                tradeoff_ = found;
                const QString one = tr("One placement is best in both indices.");
                const QString many =
                    tr("%1 placements cannot be bettered in one index without loss in the other.")
                        .arg(found.front.size());
                present(tradeoffChart(found),
                        found.front.empty() ? QString()
                                            : tr("%1 Click a point to see its switches.")
                                                  .arg(found.front.size() == 1 ? one : many),
                        found.status);
            };
        };
    }

    void showPoint(std::size_t point) {
        if (isCurrent()) {
            const Optimum& chosen = tradeoff_.front.at(point);
            chartView()->setChart(tradeoffChart(tradeoff_, point));
            showPlan(switchesAt(chosen.switches, tradeoff_.request.device), chosen.indices, tr("trade-off"));
        }
    }

    EnumBox<Index>* first_;
    EnumBox<Index>* second_;
    QDoubleSpinBox* count_;
    Tradeoff tradeoff_;
};

}  // namespace

StudyPage* makeTradeoffPage(Workspace& workspace) {
    return new TradeoffPage(workspace);
}

}  // namespace switchplan::ui
