#pragma once

#include <QFrame>
#include <QLabel>
#include <QPushButton>

#include "ui/document/workspace.h"

namespace switchplan::ui {

/// Says beside the headline figure what puts it in doubt. It is hidden while nothing does.
class WarningsBox : public QFrame {
    Q_OBJECT

public:
    explicit WarningsBox(Workspace& workspace);

signals:
    void wantsFailureData();
    void wantsProblems();

private:
    void refresh();
    Diagnostics findings() const;

    Workspace& workspace_;
    QLabel* stand_in_;
    QPushButton* change_;
    QLabel* findings_;
    QPushButton* show_;
};

}  // namespace switchplan::ui
