#pragma once

namespace switchplan::ui {

/// Names the application and undoes what Qt did to the C locale. Call it right after creating the
/// QApplication.
void setUpApplication();

/// Creates a QApplication that needs no display, unless there is one already. Drawing needs it for fonts.
void ensureApplication();

}  // namespace switchplan::ui
