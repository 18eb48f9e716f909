#pragma once

#include "ui/document/document.h"
#include "ui/worker/live_study.h"
#include "ui/worker/shown_plan.h"

namespace switchplan::ui {

/// The state that all parts of one window share.
struct Workspace {
    Document document;
    LiveStudy study{document};
    ShownPlan shown{document, study};
};

}  // namespace switchplan::ui
