#pragma once

#include <QPushButton>

#include "ui/document/workspace.h"
#include "ui/panels/lazy_panel.h"
#include "ui/panels/result_view.h"

namespace switchplan::ui {

/// All feeders, the worst first. It chooses the one that is shown alone, and those that are studied.
class FeedersPanel : public LazyPanel {
    Q_OBJECT

public:
    explicit FeedersPanel(Workspace& workspace);

private:
    void refresh() override;
    void showTable(Table table);
    void followShownFeeder();

    Workspace& workspace_;
    ResultView* view_;
    QPushButton* limit_;
    /// The index by which the rows were last sorted for the user.
    std::optional<Index> sorted_by_;
    /// By row, as the table may be a moment behind the network.
    std::vector<std::string> names_;
    JobRunner runner_{this};
};

}  // namespace switchplan::ui
