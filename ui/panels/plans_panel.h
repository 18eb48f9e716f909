#pragma once

#include <QLabel>
#include <QPushButton>

#include "ui/document/workspace.h"
#include "ui/panels/lazy_panel.h"
#include "ui/panels/name_list.h"
#include "ui/panels/result_view.h"

namespace switchplan::ui {

/// The plans that the user has kept, side by side on the network as it is now.
class PlansPanel : public LazyPanel {
    Q_OBJECT

public:
    explicit PlansPanel(Workspace& workspace);

    /// Keeps the plan that is shown, and offers to name it.
    void keepPlan();

private:
    void refresh() override;
    void showChosen();
    void removeChosen();

    Workspace& workspace_;
    ResultView* view_;
    QLabel* hint_;
    NameList* list_;
    QPushButton* keep_;
    QPushButton* show_;
    QPushButton* remove_;
    JobRunner runner_{this};
};

}  // namespace switchplan::ui
