#include "ui/window/file_control.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>
#include <QStandardPaths>

#include "core/io/swplan/swplan.h"
#include "core/layout/layout.h"
#include "ui/canvas/map_furniture.h"
#include "ui/common/pending_edit.h"
#include "ui/common/remedies.h"
#include "ui/common/widgets.h"
#include "ui/import/import_dialog.h"

namespace switchplan::ui {
namespace {

void rememberRecent(const QString& path) {
    constexpr qsizetype kMostRecent = 8;
    const QString absolute = QFileInfo(path).absoluteFilePath();
    QStringList recent = QSettings().value("recent").toStringList();
    recent.removeAll(absolute);
    recent.prepend(absolute);
    QSettings().setValue("recent", recent.mid(0, kMostRecent));
    rememberFolderOf(path);
}

QString openFilters() {
    QStringList all;
    QStringList filters;
    for (const FileFormat& format : fileFormats()) {
        QStringList patterns;
        for (const std::string& ending : format.endings) {
            patterns << "*" + toQt(ending);
        }
        all << patterns;
        filters << QStringLiteral("%1 (%2)").arg(toQt(format.name), patterns.join(' '));
    }
    filters.prepend(FileControl::tr("All networks (%1)").arg(all.join(' ')));
    filters.append(FileControl::tr("All files (*)"));
    return filters.join(";;");
}

}  // namespace

FileControl::FileControl(Document& document, QWidget* window, std::function<double()> picture_aspect)
    : document_(document),
      window_(window),
      picture_aspect_(std::move(picture_aspect)),
      autosave_(document,
                QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/autosave") {
    connect(&runner_, &JobRunner::delivered, this, &FileControl::activityChanged);
    connect(&runner_, &JobRunner::failed, this, [this](const Diagnostics& errors) {
        showError(window_, tr("Cannot Open the File"), withClicks(errors));
    });
    connect(&autosave_, &Autosave::failed, this, &FileControl::autosaveFailed);
}

void FileControl::addActionsTo(QMenu* menu) {
    addMenuAction(menu, {"new", tr("&New"), tr("Start an empty network"), QKeySequence::New},
                  [this] { newNetwork(); });
    addMenuAction(menu, {"open", tr("&Open…"), tr("Open a network, in any format"), QKeySequence::Open},
                  [this] {
                      if (const QString path = askForInput(tr("Open")); !path.isEmpty()) {
                          open(path);
                      }
                  });
    addMenuAction(menu,
                  {"import", tr("&Import with Options…"),
                   tr("Open a file, and choose its supplies, units or columns first")},
                  [this] {
                      if (const QString path = askForInput(tr("Import")); !path.isEmpty() && mayDiscard()) {
                          askHowToImport(path, {});
                      }
                  });
    QMenu* const recent = menu->addMenu(tr("Open &Recent"));
    recent->setObjectName("recent");
    connect(recent, &QMenu::aboutToShow, this, [=, this] { fillRecentMenu(recent); });
    QMenu* const samples = menu->addMenu(tr("Open Sa&mple"));
    for (const auto& sample : {std::pair{"rural-feeder", tr("Synthetic Rural Feeder")},
                               {"overhead-feeder", tr("Overhead Feeder with Reclosers and Costs")},
                               {"two-valleys", tr("Two Feeders with a Weak Tie and Candidates")},
                               {"five-year-programme", tr("A Five-Year Programme with a Catalogue")},
                               {"paper-figure-1", tr("The Paper's Fig. 1")},
                               {"rbts-bus2", tr("RBTS Bus 2")},
                               {"rbts-bus2-no-switches", tr("RBTS Bus 2 without Its Switches")}}) {
        addMenuAction(samples, {sample.first, sample.second, tr("Open a copy of this sample")},
                      [=, this] { openSample(sample.first); });
    }
    menu->addSeparator();
    addMenuAction(menu,
                  {"save", tr("&Save"), tr("Save the network with its drawings, plans, prices and settings"),
                   QKeySequence::Save},
                  [this] { save(); });
    addMenuAction(
        menu, {"save_as", tr("Save &As…"), tr("Save under another name"), Qt::CTRL | Qt::SHIFT | Qt::Key_S},
        [this] { saveAs(); });
}

void FileControl::fillRecentMenu(QMenu* menu) {
    menu->clear();
    for (const QString& path : QSettings().value("recent").toStringList()) {
        menu->addAction(QString(path).replace('&', "&&"), this, [=, this] { open(path); });
    }
    if (menu->isEmpty()) {
        menu->addAction(tr("No files yet"))->setEnabled(false);
    }
}

QString FileControl::askForInput(const QString& title) {
    return QFileDialog::getOpenFileName(window_, title, lastFolder(), openFilters());
}

void FileControl::newNetwork() {
    if (mayDiscard()) {
        cancel();
        sources_.clear();
        document_.replace({Snapshot::of(switchplan::newNetwork())});
    }
}

void FileControl::open(const QString& path) {
    if (mayDiscard()) {
        read(path, {});
    }
}

void FileControl::read(const QString& path, const ReadOptions& options) {
    load(
        {.path = QFileInfo(path).absoluteFilePath(),
         .title = QFileInfo(path).completeBaseName(),
         .is_imported_unasked = !options.failure_data},
        [=](const Control& control) { return readNetwork(toPath(path), options, control); },
        [=] { rememberRecent(path); }, [=, this] { askHowToImport(path, options); });
}

void FileControl::openSample(const QString& name) {
    QFile file(QStringLiteral(":/samples/%1.swplan").arg(name));
    if (file.open(QIODevice::ReadOnly) && mayDiscard()) {
        load({.title = name},
             [text = file.readAll().toStdString()](const Control&) { return readSwplan(text, "sample"); });
    }
}

void FileControl::askHowToImport(const QString& path, const ReadOptions& options) {
    auto* const dialog = new ImportDialog(toPath(path), options, window_);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [=, this] { read(path, dialog->options()); });
    dialog->open();
}

void FileControl::load(Document::Contents contents, const Reader& read,
                       const std::function<void()>& on_loaded, const std::function<void()>& on_question) {
    activity_ = tr("Opening %1…").arg(contents.title);
    runner_.start([=, this, aspect = picture_aspect_(), replaced = document_.snapshot(),
                   planning = document_.planning()](const JobRunner::Context& job) mutable {
        // Taken first, so that a change during the reading counts as a change.
        contents.fingerprint = contents.is_unsaved ? contents.fingerprint : fingerprintOf(contents.path);
        ReadResult result;
        try {
            result = read(job.control);
        } catch (const OpenQuestion&) {
            if (!on_question) {
                throw;
            }
            job.post(on_question);
            return;
        }
        completeLocations(result.network, aspect);
        completeDrawings(result.network);
        groundOf(result.network.settings.crs);  // It loads GDAL, which the first frame should not wait for.
        const std::vector<std::string> feeders = result.network.settings.planning.feeders;
        contents.snapshot =
            (result.is_native ? Snapshot::of : Snapshot::ofImport)(std::move(result.network), feeders);
        contents.diagnostics = result.diagnostics;
        contents.is_imported_unasked &= !result.is_native;
        contents.path = result.is_native ? contents.path : QString();
        job.post([=, this, sources = result.sources] {
            // The user may have gone on editing while the file was read.
            if ((document_.snapshot() == replaced && document_.planning() == planning) || mayDiscard()) {
                sources_ = sources;
                document_.replace(contents);
                if (on_loaded) {
                    on_loaded();
                }
            }
        });
    });
    runner_.waitBriefly();
    emit activityChanged();
}

void FileControl::cancel() {
    runner_.cancel();
    emit activityChanged();
}

bool FileControl::mayDiscard() {
    if (!takePendingEdit(window_)) {
        return false;
    }
    if (!document_.isModified()) {
        return true;
    }
    QMessageBox box(QMessageBox::Question, tr("Unsaved Changes"), {},
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, window_);
    box.setTextFormat(Qt::PlainText);
    box.setText(tr("Save the changes to “%1”?").arg(document_.title()));
    const int answer = box.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

bool FileControl::save() {
    if (!takePendingEdit(window_)) {
        return false;
    }
    if (document_.path().isEmpty()) {
        return saveAs();
    }
    return document_.isChangedOnDisk() ? saveOverChanges() : saveTo(document_.path());
}

bool FileControl::saveOverChanges() {
    QMessageBox box(QMessageBox::Warning, tr("Changed on Disk"), {}, QMessageBox::Cancel, window_);
    box.setTextFormat(Qt::PlainText);
    box.setText(
        tr("“%1” has changed on disk since you opened or saved it. Overwriting it loses those changes.")
            .arg(QFileInfo(document_.path()).fileName()));
    QPushButton* const elsewhere = box.addButton(tr("Save As…"), QMessageBox::AcceptRole);
    const QPushButton* const overwrite = box.addButton(tr("Overwrite"), QMessageBox::DestructiveRole);
    box.setDefaultButton(elsewhere);
    box.exec();
    return box.clickedButton() == elsewhere ? saveAs()
                                            : box.clickedButton() == overwrite && saveTo(document_.path());
}

bool FileControl::saveAs() {
    if (!takePendingEdit(window_)) {
        return false;
    }
    QString path =
        askForOutputFile(window_, tr("Save As"), document_.title(), {tr("SwitchPlan network (*.swplan)")});
    if (!path.isEmpty() && !path.endsWith(".swplan", Qt::CaseInsensitive)) {
        showError(
            window_, tr("Not Saved"),
            {tr("The name must end in .swplan. For other formats use File > Export Network.").toStdString()});
        return false;
    }
    return !path.isEmpty() && saveTo(path);
}

bool FileControl::saveTo(const QString& path) {
    return reportingErrors(window_, tr("Not Saved"), [&] {
        document_.saveAs(path);
        rememberRecent(path);
    });
}

void FileControl::offerRecovery(MessageBar* bar) {
    const std::optional<Autosave::Orphan> orphan = autosave_.findOrphan();
    if (!orphan) {
        return;
    }
    const auto restore = [=, this] {
        if (mayDiscard()) {
            load(
                {.path = orphan->original_path,
                 .title = orphan->title,
                 .is_unsaved = true,
                 .fingerprint = orphan->fingerprint},
                [path = toPath(orphan->copy_path)](const Control& control) {
                    return readNetwork(path, {}, control);
                },
                [=, this] { autosave_.takeOver(*orphan); });
        }
    };
    const auto discard = [=, this] {
        orphan->discard();
        offerRecovery(bar);
    };
    bar->say(tr("SwitchPlan ended with unsaved changes to “%1”.").arg(orphan->title),
             {{tr("Restore"), restore}, {tr("Discard"), discard}, {tr("Later"), {}}});
}

}  // namespace switchplan::ui
