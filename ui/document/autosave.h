#pragma once

#include <QLockFile>
#include <memory>

#include "ui/document/document.h"
#include "ui/worker/job_runner.h"

namespace switchplan::ui {

/// Keeps a copy of unsaved work in a folder of its own, never in the user's file. The copy goes when the work
/// is saved or given up, so one that has no living owner was left by a crash.
class Autosave : public QObject {
    Q_OBJECT

public:
    /// A copy that a crash left. While this object lives, no other window offers it.
    struct Orphan {
        QString copy_path;
        /// Empty if the work had never been saved.
        QString original_path;
        QString title;
        /// Of the original, as the work started from it. Empty if the original may have changed since.
        QByteArray fingerprint;
        std::shared_ptr<QLockFile> lock;

        void discard() const;
    };

    Autosave(Document& document, const QString& folder);
    ~Autosave() override;

    /// The newest one.
    std::optional<Orphan> findOrphan() const;
    /// Makes the orphan this window's copy, once the document holds its work, so that there is never none.
    void takeOver(const Orphan& orphan);

signals:
    void failed(const Diagnostics& errors);

private:
    void schedule();
    void write();

    Document& document_;
    QString folder_;
    /// The path of the copy, and of its companion files, without an ending.
    QString stem_;
    QLockFile lock_;
    QTimer timer_;
    std::unique_ptr<JobRunner> runner_;
};

}  // namespace switchplan::ui
