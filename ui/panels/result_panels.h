#pragma once

#include "ui/document/workspace.h"
#include "ui/panels/lazy_panel.h"
#include "ui/panels/result_view.h"

namespace switchplan::ui {

/// All three indices of each optimum, and how far each is from its own best.
class ResultsPanel : public LazyPanel {
public:
    explicit ResultsPanel(Workspace& workspace);

private:
    void refresh() override;

    Workspace& workspace_;
    ResultView* view_;
};

/// The shown switches, numbered as on the canvas, with what each gains.
class SwitchesPanel : public LazyPanel {
    Q_OBJECT

public:
    explicit SwitchesPanel(Workspace& workspace);

signals:
    void pointedAt(const switchplan::ElementSet& elements);

private:
    void refresh() override;

    Workspace& workspace_;
    ResultView* view_;
    JobRunner runner_{this};
};

/// The planned switches and the devices that stand.
class DevicesPanel : public LazyPanel {
    Q_OBJECT

public:
    explicit DevicesPanel(Workspace& workspace);

signals:
    void pointedAt(const switchplan::ElementSet& elements);

private:
    void refresh() override;

    Workspace& workspace_;
    ResultView* view_;
    std::vector<NodeOrLine> subjects_;
    JobRunner runner_{this};
};

}  // namespace switchplan::ui
