#pragma once

#include <QAction>
#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <functional>

#include "ui/common/text.h"

/// Small makers of widgets and actions that all panels share.
namespace switchplan::ui {

/// An item that is not on offer keeps its index, but can be neither seen nor chosen.
void setItemOffered(QComboBox* box, int item, bool is_offered);

/// A list of all values of an enumeration.
template <typename Enum>
class EnumBox : public QComboBox {
public:
    explicit EnumBox(const QString& name, const QString& tooltip) {
        setObjectName(name);
        setToolTip(tooltip);
        for (const Enum choice : allValues<Enum>()) {
            addItem(displayName(choice));
        }
    }

    Enum value() const { return static_cast<Enum>(currentIndex()); }
    void setValue(Enum value) { setCurrentIndex(static_cast<int>(value)); }
    void setOffered(Enum value, bool is_offered) {
        setItemOffered(this, static_cast<int>(value), is_offered);
    }
};

/// The name is for tests.
inline void nameWidget(QWidget* widget, const QString& name, const QString& tooltip) {
    widget->setObjectName(name);
    widget->setToolTip(tooltip);
}

template <typename Layout>
Layout* layoutWithoutMargins(QWidget* parent) {
    auto* const layout = new Layout(parent);
    layout->setContentsMargins(0, 0, 0, 0);
    return layout;
}

QLabel* boldLabel(const QString& text);

/// Says in red why an entry was refused. It starts hidden.
class ErrorLabel : public QLabel {
    Q_OBJECT

public:
    explicit ErrorLabel(const QString& name);

protected:
    void showEvent(QShowEvent* event) override;
};

void setTextColour(QLabel* label, const QColor& colour);

/// Shrinks a window that is larger than its screen.
void fitToScreen(QWidget* window);

struct ActionSpec {
    /// Names the action for tests, and its icon if resources/icons has one of that name.
    QString name;
    QString text;
    QString tooltip;
    QKeySequence shortcut;
};

QAction* addMenuAction(QMenu* menu, const ActionSpec& spec, std::function<void()> on_trigger);

/// Runs the work. If it throws Error, tells the user in a box with this title and returns false.
bool reportingErrors(QWidget* parent, const QString& title, const std::function<void()>& work);
void showError(QWidget* parent, const QString& title, const std::vector<std::string>& messages);

/// Asks for a file to write. Each filter names one ending, which is added where the user types none. Empty if
/// cancelled.
QString askForOutputFile(QWidget* parent, const QString& title, const QString& suggested_name,
                         const QStringList& filters);
/// Where the user last opened or wrote a file.
QString lastFolder();
void rememberFolderOf(const QString& path);

}  // namespace switchplan::ui
