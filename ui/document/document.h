#pragma once

#include <QObject>
#include <QUndoStack>
#include <functional>

#include "core/layout/projection.h"
#include "core/network/edits.h"
#include "core/network/saved_studies.h"
#include "core/study/prepare/prepare.h"
#include "core/study/prepare/snapshot.h"

namespace switchplan::ui {

/// What is saved with the network but changes none of its figures. It lies beside the snapshot, so that a
/// change of it copies no network.
struct Work {
    SavedStudy study;
    Planning planning;

    bool operator==(const Work&) const = default;
};

/// The network that is open, with its undo stack, its file and its selection. Every node of it has a
/// location.
class Document : public QObject {
    Q_OBJECT

public:
    struct Contents {
        SnapshotPtr snapshot;
        /// Where Save writes. Empty for what is new, a sample, or imported from another format.
        QString path;
        /// Names a network that has no path.
        QString title;
        /// What the reader said.
        Diagnostics diagnostics;
        /// For work that was recovered after a crash.
        bool is_unsaved = false;
        /// It comes from another format, and the user has not yet chosen what stands in for failure data.
        bool is_imported_unasked = false;
        /// Of the file at `path`, as it was read or last saved.
        QByteArray fingerprint;
    };

    static constexpr std::size_t kUndoBytes = std::size_t{256} << 20U;

    /// Past `undo_bytes` the oldest steps are forgotten. The latest can always be undone.
    explicit Document(std::size_t undo_bytes = kUndoBytes);
    ~Document() override;

    const SnapshotPtr& snapshot() const { return contents_.snapshot; }
    const Network& network() const { return snapshot()->network; }
    /// Null while the network is invalid.
    const Tree* tree() const { return snapshot()->tree.get(); }
    /// Of the drawing that is shown. It is fixed while the network is open, so that no edit moves the view.
    Projection projection() const { return showsSchematic() ? Projection::ofSchematic() : projection_; }
    const QString& path() const { return contents_.path; }
    QString title() const;
    const Diagnostics& readDiagnostics() const { return contents_.diagnostics; }
    /// See switchplan::importDiagnostics().
    Diagnostics importDiagnostics() const {
        return switchplan::importDiagnostics(network(), passing_diagnostics_);
    }
    bool isImportedUnasked() const { return contents_.is_imported_unasked; }

    void replace(Contents contents);
    /// Makes the change as one undo step. If `change` throws, nothing has changed. It finds the drawing that
    /// is shown in the nodes' `location`.
    void edit(const QString& name, const std::function<void(Network&)>& change,
              const std::function<void(Work&)>& change_work = {});
    QUndoStack& undoStack() { return undo_stack_; }
    bool isModified() const { return revision_ != saved_revision_; }

    const SavedStudy& study() const { return work_.study; }
    const Planning& planning() const { return work_.planning; }
    /// One undo step. The studies of the pages follow a change of the main study.
    void changeWork(const QString& name, const std::function<void(Work&)>& change);
    /// The same for what only shows another plan. That is no unsaved work, and several in a row are one step.
    void changeShown(const std::function<void(Work&)>& change);
    void showPlan(const PlanChoice& choice);
    double input(const std::string& name, double proposed) const;
    /// Halfway to zero, as a target in one index's unit means nothing for another.
    double proposedTarget(Index index) const;

    Request mainRequest() const { return requestOf(study(), planning().feeders); }
    /// prepare() for the document as it is now, to call on any thread.
    std::function<PreparedStudy(const Control&)> preparation(const Request& request) const;
    PreparedStudy prepare(const Request& request) const { return preparation(request)({}); }
    /// Limits tree() to the feeders of these names, or lifts the limit if there are none.
    void limitTo(const std::vector<std::string>& feeders);

    const SavedView& view() const { return view_; }
    void changeView(const std::function<void(SavedView&)>& change);
    bool hasSchematic() const { return !network().nodes.empty() && network().nodes.front().schematic; }
    bool showsSchematic() const { return view_.shows_schematic && hasSchematic(); }
    /// Takes the locations of a copy of the network as the schematic, in one undo step, and shows it.
    void setSchematic(const Network& laid_out);
    /// The feeder of the whole tree that is shown alone.
    std::optional<std::uint32_t> shownFeeder() const;
    void showFeeder(const std::string& name);

    /// The settings, with the study, the planning and the view as they are now.
    NetworkSettings settingsToSave() const;
    Network networkToSave() const;
    const QByteArray& fingerprint() const { return contents_.fingerprint; }
    /// Whether another program has written to the file at path() since it was read or saved.
    bool isChangedOnDisk() const;
    /// Throws Error, and then the old file and the edits are as they were.
    void saveAs(const QString& path);

    const ElementSet& selection() const { return selection_; }
    void select(ElementSet elements);

signals:
    /// The network is about to be replaced by another.
    void leaving();
    /// Each change is told in two rounds. In the first, whoever holds indices into the network must follow or
    /// drop them, and tell no one. In the second, everyone may look at everyone else.
    void emptied();
    void replaced();
    void renumbered(const switchplan::Snapshot& before);
    void edited(const switchplan::Snapshot& before);

    void selectionChanged();
    /// Any of the Work.
    void planningChanged();
    /// Another drawing or another feeder is shown.
    void pictureChanged();
    /// The path, or whether there are unsaved changes.
    void fileStateChanged();

private:
    struct Step;
    class Command;

    void commit(const QString& name, std::optional<Network> changed,
                const std::function<void(Work&)>& change_work, bool is_unsaved = true);
    void forgetOldestSteps();
    void adopt(std::optional<Network> network, bool only_moves_nodes, const std::optional<Work>& work,
               int revision);

    Contents contents_;
    std::size_t undo_bytes_;
    Projection projection_;
    /// The reader's diagnostics that the network does not keep.
    Diagnostics passing_diagnostics_;
    Work work_;
    /// Each step that leaves unsaved work makes a new revision.
    int revision_ = 0;
    int last_revision_ = 0;
    int saved_revision_ = 0;
    SavedView view_;
    ElementSet selection_;
    QUndoStack undo_stack_;
};

/// Tells the contents of files apart. Empty if there is no such file.
QByteArray fingerprintOf(const QString& path);

}  // namespace switchplan::ui
