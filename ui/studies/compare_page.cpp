#include "core/base/text.h"
#include "ui/chart/charts.h"
#include "ui/studies/pages.h"

namespace switchplan::ui {
namespace {

class ComparePage final : public StudyPage {
    Q_DECLARE_TR_FUNCTIONS(ComparePage)

public:
    explicit ComparePage(Workspace& workspace) : StudyPage(workspace) {}

private:
    Study prepare() override {
        return [this](const Question& question) {
            return [this, comparison = compareSupplies(question.snapshot->network, question.tree(),
                                                       question.settings, question.resources)] {
                present(comparisonChart(comparison), worth(comparison), comparison.status);
            };
        };
    }

    static QString worth(const Comparison& comparison) {
        constexpr std::size_t kMostListed = 20;
        if (comparison.cases.empty()) {
            return {};
        }
        QStringList lines{tr("Each curve adds one tie to those before it. What that tie does to %1, at %2:")
                              .arg(displayName(comparison.index),
                                   switchCountText(comparison.cases.front().values.size() - 1))};
        for (std::size_t i = 1; i < std::min(comparison.cases.size(), kMostListed); ++i) {
            lines << tr("%1: %2").arg(toQt(comparison.cases[i].name),
                                      toQt(readableChange(comparison.cases[i - 1].values.back(),
                                                          comparison.cases[i].values.back())));
        }
        return comparison.cases.size() > 1 ? lines.join('\n') : QString();
    }
};

}  // namespace

StudyPage* makeComparePage(Workspace& workspace) {
    return new ComparePage(workspace);
}

}  // namespace switchplan::ui
