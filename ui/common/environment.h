#pragma once

#include <memory>

class QApplication;

namespace switchplan::ui {

/// Names the application and undoes what Qt did to the C locale. Call it right after creating the
/// QApplication.
void setUpApplication();

/// Drawing needs a QApplication for its fonts. While this lives there is one: if need be its own, which needs
/// no display.
class OffscreenApplication {
public:
    OffscreenApplication();
    ~OffscreenApplication();

private:
    std::unique_ptr<QApplication> own_;
};

}  // namespace switchplan::ui
