#pragma once

#include <QMenu>

#include "core/io/network_file.h"
#include "ui/document/autosave.h"
#include "ui/window/message_bar.h"

namespace switchplan::ui {

/// Opens and saves the document. Reading and layout happen on a worker, so a large file never blocks the
/// window.
class FileControl : public QObject {
    Q_OBJECT

public:
    /// `picture_aspect` tells what shape a layout should have.
    FileControl(Document& document, QWidget* window, std::function<double()> picture_aspect);

    void addActionsTo(QMenu* menu);

    /// These three first ask about unsaved work.
    void newNetwork();
    void open(const QString& path);
    void openSample(const QString& name);

    /// Asks whether to save, if there is unsaved work. False if the user wants to keep working on it.
    bool mayDiscard();
    /// Offers the work that a crash left, if there is any.
    void offerRecovery(MessageBar* bar);

    /// What is being read, or empty.
    QString activity() const { return runner_.isBusy() ? activity_ : QString(); }
    double progress() const { return runner_.progress(); }
    void cancel();
    /// The files that the open network was read from, which no export may replace.
    const std::vector<std::filesystem::path>& sources() const { return sources_; }

signals:
    void activityChanged();
    void autosaveFailed(const Diagnostics& errors);

private:
    using Reader = std::function<ReadResult(const Control&)>;

    /// `contents` gives the path and title. `on_loaded` is called once the document holds the network,
    /// and `on_question` if the file leaves something open.
    void load(Document::Contents contents, const Reader& read, const std::function<void()>& on_loaded = {},
              const std::function<void()>& on_question = {});
    void read(const QString& path, const ReadOptions& options);
    void askHowToImport(const QString& path, const ReadOptions& options);
    QString askForInput(const QString& title);
    bool save();
    bool saveOverChanges();
    bool saveAs();
    bool saveTo(const QString& path);
    void fillRecentMenu(QMenu* menu);

    Document& document_;
    QWidget* window_;
    std::function<double()> picture_aspect_;
    Autosave autosave_;
    QString activity_;
    std::vector<std::filesystem::path> sources_;
    JobRunner runner_;
};

}  // namespace switchplan::ui
