#pragma once

#include <QFrame>
#include <QLabel>
#include <functional>
#include <vector>

namespace switchplan::ui {

/// A strip above the canvas that tells or offers something without blocking any work.
class MessageBar : public QFrame {
    Q_OBJECT

public:
    struct Choice {
        QString text;
        std::function<void()> act;
    };

    MessageBar();

    /// Replaces the message. Any choice closes the bar.
    void say(const QString& text, const std::vector<Choice>& choices);

private:
    QLabel* text_;
    QWidget* buttons_ = nullptr;
};

}  // namespace switchplan::ui
