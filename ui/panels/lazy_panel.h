#pragma once

#include <QWidget>

namespace switchplan::ui {

/// A panel that does no work while it is hidden, and catches up when it is shown.
class LazyPanel : public QWidget {
public:
    void invalidate() {
        is_stale_ = !isVisible();
        if (!is_stale_) {
            refresh();
        }
    }

protected:
    virtual void refresh() = 0;

    void showEvent(QShowEvent* /*event*/) override {
        if (is_stale_) {
            invalidate();
        }
    }

private:
    bool is_stale_ = true;
};

}  // namespace switchplan::ui
