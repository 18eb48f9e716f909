#include <QCheckBox>

#include "ui/studies/pages.h"

namespace switchplan::ui {
namespace {

/// Lists the reach of every tie, and charts the voltage along that of the selected one.
class BackFeedsPage final : public StudyPage {
    Q_DECLARE_TR_FUNCTIONS(BackFeedsPage)

public:
    explicit BackFeedsPage(Workspace& workspace)
        : StudyPage(workspace), other_side_(new QCheckBox(tr("Fed from the other side"))) {
        offerTables(tr("Voltage profile"));
        nameWidget(other_side_, "other_side", tr("An open line can feed both ways"));
        inputs()->addRow(other_side_);
        connect(other_side_, &QCheckBox::toggled, this, [this] { inputsChanged(); });
        connect(&workspace.document, &Document::selectionChanged, this, [this] { inputsChanged(); });
    }

private:
    Study study() override {
        return [selected = workspace().document.selection().single(), is_other = other_side_->isChecked()](
                   const PreparedStudy& prepared, const Resources& resources) {
            const FlowStudy study =
                studyFlow(prepared.network(), *prepared.snapshot->whole_tree, resources.control);
            StudyResult result = resultOf(*prepared.snapshot, study, Audience::People);
            if (study.ties.empty()) {
                result.chart.message = tr("There are no ties.").toStdString();
                return result;
            }
            auto reach = std::ranges::find(study.ties, selected, &TieReach::tie);
            reach = reach == study.ties.end() ? study.ties.begin() : reach;
            reach += is_other && reach + 1 != study.ties.end() && reach[1].tie == reach->tie ? 1 : 0;
            result.chart = profileChart(study.grid, *reach);
            const QString sentence = tr("Tie %1. %2")
                                         .arg(toQt(idOf(study.grid.network(), reach->tie)),
                                              toQt(reachSentence(study.grid, *reach)));
            result.sentences.insert(result.sentences.begin(), sentence.toStdString());
            return result;
        };
    }

    QCheckBox* other_side_;
};

}  // namespace

StudyPage* makeBackFeedsPage(Workspace& workspace) {
    return new BackFeedsPage(workspace);
}

}  // namespace switchplan::ui
