
#include "ui/common/pending_edit.h"
#include "ui/window/menus.h"
#include "ui/worker/modal_job.h"

namespace switchplan::ui {

bool WindowParts::settle() const {
    if (!takePendingEdit(window)) {
        return false;
    }
    const auto is_searching = [this] {
        const LiveStudy& study = workspace->study;
        // An exhaustive method may run for hours, and what it has proven is final already.
        return tabs->isStudying() || (study.isRunning() && study.settings().method == Method::Exact);
    };
    return waitWhile(window, QCoreApplication::translate("WindowParts", "Waiting for the search…"),
                     is_searching);
}

}  // namespace switchplan::ui
