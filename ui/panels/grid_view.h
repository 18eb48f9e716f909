#pragma once

#include <QTableView>

namespace switchplan::ui {

/// A table that trades blocks of cells with a spreadsheet through the clipboard.
class GridView : public QTableView {
    Q_OBJECT

public:
    /// A model gives the text to copy under this role.
    static constexpr int kCopyRole = Qt::UserRole;

    GridView();

    void copy() const;
    virtual void paste() {}
    virtual void clearCells() {}

protected:
    bool event(QEvent* event) override;
};

/// Splits a spreadsheet's clipboard text into rows of cells.
QList<QStringList> parseClipboardBlock(const QString& text);

}  // namespace switchplan::ui
