#pragma once

#include <QCoreApplication>
#include <QDialog>
#include <QTimer>
#include <filesystem>

#include "core/io/map_preview.h"
#include "ui/worker/job_runner.h"

class QLabel;
class QScrollArea;
class QTabWidget;
class QTextEdit;
class QProgressBar;

namespace switchplan::ui {

class ImportTrial;
class AccountView;
class LayersView;
class OptionsForm;
class SheetsView;

/// Lets the user settle what a file leaves open. After each change the file is read anew on a worker, and the
/// dialog can be accepted only with options under which it reads.
class ImportDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(ImportDialog)

public:
    ImportDialog(const std::filesystem::path& path, ReadOptions options, QWidget* parent = nullptr);

    ReadOptions options() const { return options_; }
    /// Until what is shown belongs to the present options.
    bool isBusy() const { return typing_pause_.isActive() || runner_.isBusy(); }

private:
    void arrange();
    /// Makes it anew, from the options as they are.
    void makeForm();
    void saveChoices();
    void loadChoices();
    void showPreview(const std::vector<SheetPreview>& sheets, const std::shared_ptr<const MapPreview>& map);
    void onOptionsChanged();
    void startTrial();
    void showTrial(const ImportTrial& trial);

    std::filesystem::path path_;
    ReadOptions options_;
    QLabel* headline_;
    QLabel* advice_;
    SheetsView* sheets_;
    LayersView* layers_;
    AccountView* account_;
    QTabWidget* views_;
    QScrollArea* scroll_;
    OptionsForm* form_ = nullptr;
    bool has_tables_ = true;
    bool has_layers_ = false;
    QTextEdit* details_;
    QProgressBar* progress_;
    QPushButton* import_ = nullptr;
    QTimer typing_pause_;
    JobRunner runner_;
};

}  // namespace switchplan::ui
