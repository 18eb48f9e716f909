#pragma once

#include <QWidget>

#include "core/base/control.h"

namespace switchplan::ui {

/// Does the work on a worker, and returns when it has ended. Meanwhile the window is painted but takes no
/// input, and after a moment a dialog offers to cancel. False if the user did. Throws the work's Error.
bool runModally(QWidget* parent, const QString& activity, const std::function<void(const Control&)>& work);

/// Waits in the same way while the condition holds. False if the user cancelled.
bool waitWhile(QWidget* parent, const QString& activity, const std::function<bool()>& condition);

}  // namespace switchplan::ui
