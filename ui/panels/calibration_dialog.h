#pragma once

#include <QCoreApplication>
#include <QDialog>

#include "core/calibration/calibrate.h"
#include "core/io/outage_records.h"
#include "ui/document/document.h"
#include "ui/worker/job_runner.h"

class QCheckBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QPlainTextEdit;
class QPushButton;
class QTabWidget;

namespace switchplan::ui {

/// Shows the recorded against the modelled indices, before and after a fit, and makes that fit as one edit.
class CalibrationDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(CalibrationDialog)

public:
    CalibrationDialog(Document& document, QWidget* parent);

    bool isBusy() const { return runner_.isBusy(); }
    void accept() override;

private:
    void arrange();
    QLineEdit* addField(QFormLayout* form, const QString& name, const QString& label, const QString& hint);
    void chooseFile();
    void start();
    void showResult(const Calibrated& calibrated, const OutageRecords& records);
    void showRefusal(const Diagnostics& errors);

    Document& document_;
    /// Empty for the network's own records.
    std::filesystem::path path_;
    NetworkSettings fitted_settings_;
    QLabel* source_;
    QLineEdit* upstream_ = nullptr;
    QLineEdit* years_ = nullptr;
    QLineEdit* time_zone_ = nullptr;
    QCheckBox* major_events_ = nullptr;
    QTabWidget* tables_;
    QLabel* question_;
    QPlainTextEdit* details_;
    QPushButton* fit_button_ = nullptr;
    JobRunner runner_;
};

}  // namespace switchplan::ui
