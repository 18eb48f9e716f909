#pragma once

#include "ui/document/workspace.h"
#include "ui/panels/lazy_panel.h"
#include "ui/panels/result_view.h"

namespace switchplan::ui {

/// All indices of each optimum, and how far each is from its own best.
class ResultsPanel : public LazyPanel {
public:
    explicit ResultsPanel(Workspace& workspace);

private:
    void refresh() override;

    Workspace& workspace_;
    ResultView* view_;
};

/// A table about the shown plan, which is made on a worker.
class PlanTablePanel : public LazyPanel {
    Q_OBJECT

public:
    /// The plan's switches, numbered as on the canvas and with what each gains; or with the devices that
    /// stand.
    enum class Kind : std::uint8_t { Switches, Devices };

    PlanTablePanel(Workspace& workspace, Kind kind);

signals:
    void pointedAt(const switchplan::ElementSet& elements);

private:
    void refresh() override;

    Workspace& workspace_;
    Kind kind_;
    ResultView* view_;
    std::vector<NodeOrLine> subjects_;
    JobRunner runner_{this};
};

}  // namespace switchplan::ui
