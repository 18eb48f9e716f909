#pragma once

#include <QDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QTableWidget>

#include "core/network/network.h"

namespace switchplan::ui {

/// Edits a network's name, default failure figures, operating times and line types.
class SettingsDialog : public QDialog {
    Q_OBJECT

public:
    SettingsDialog(NetworkSettings settings, QWidget* parent);

    const NetworkSettings& settings() const { return settings_; }
    /// Stays open, and says why, if a figure is unusable.
    void accept() override;

private:
    struct FigureEditor {
        QLineEdit* editor;
        QString title;
        double* value;
    };

    QLineEdit* addFigure(const QString& name, const QString& title, double& value);
    QWidget* makeDefaults();
    QWidget* makeLineTypes();
    void addTypeRow(const QStringList& cells);
    std::map<std::string, LineType> readLineTypes() const;

    NetworkSettings settings_;
    std::vector<FigureEditor> figures_;
    QLineEdit* name_;
    QTableWidget* types_;
    QLabel* error_;
};

}  // namespace switchplan::ui
