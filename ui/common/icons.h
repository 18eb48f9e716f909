#pragma once

#include <QIcon>

namespace switchplan::ui {

/// One of resources/icons, drawn sharp at any size and in the palette's text colour.
QIcon icon(const QString& name);

}  // namespace switchplan::ui
