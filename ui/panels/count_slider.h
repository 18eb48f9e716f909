#pragma once

#include <QWidget>

#include "ui/worker/live_study.h"

namespace switchplan::ui {

/// Picks the number of switches p.
class CountSlider : public QWidget {
    Q_OBJECT

public:
    explicit CountSlider(LiveStudy& study);
};

}  // namespace switchplan::ui
