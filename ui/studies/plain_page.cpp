#include "ui/studies/pages.h"

namespace switchplan::ui {
namespace {

class PlainPage final : public StudyPage {
    Q_DECLARE_TR_FUNCTIONS(PlainPage)

public:
    PlainPage(Workspace& workspace, Study study, bool takes_p)
        : StudyPage(workspace), study_(std::move(study)), takes_p_(takes_p) {
        offerTables(tr("Chart"), takes_p);
    }

private:
    Request request() const override {
        Request asked = StudyPage::request();
        asked.max_switches = takes_p_ ? document().mainRequest().max_switches : asked.max_switches;
        return asked;
    }

    Study study() override {
        return [study = study_](const PreparedStudy& prepared, const Resources& resources) {
            StudyResult result = study(prepared, resources);
            for (const Diagnostic& warning : backFeedWarning(*prepared.snapshot)) {
                result.status.add(warning);
            }
            return result;
        };
    }

    Study study_;
    bool takes_p_;
};

}  // namespace

StudyPage* makePlainPage(Workspace& workspace, StudyPage::Study study, bool takes_p) {
    return new PlainPage(workspace, std::move(study), takes_p);
}

}  // namespace switchplan::ui
