#include "ui/document/document.h"

#include <QCryptographicHash>
#include <QFileInfo>
#include <deque>

#include "core/base/atomic_file.h"
#include "core/io/swplan/swplan.h"
#include "core/layout/layout.h"
#include "core/network/feeders.h"
#include "core/network/named_switches.h"
#include "core/study/calibration/fitted_types.h"
#include "ui/common/text.h"
#include "ui/document/network_patch.h"
#include "ui/document/renumbering.h"

namespace switchplan::ui {

struct Document::Step {
    QString name;
    NetworkPatch forward;
    NetworkPatch backward;

    std::size_t bytes() const { return forward.bytes() + backward.bytes(); }
};

/// Without the changed network, it stands for a step that the document has made already.
class Document::Command final : public QUndoCommand {
public:
    Command(Document& document, std::shared_ptr<const Step> step,
            std::optional<Network> changed = std::nullopt)
        : QUndoCommand(step->name), document_(document), step_(std::move(step)), ready_(std::move(changed)) {}

    const std::shared_ptr<const Step>& step() const { return step_; }

    void redo() override {
        const bool is_first = std::exchange(is_new_, false);
        if (ready_ || !is_first) {
            document_.adopt(
                ready_ ? std::move(*std::exchange(ready_, std::nullopt)) : patched(step_->forward),
                step_->forward.onlyMovesNodes());
        }
    }

    void undo() override { document_.adopt(patched(step_->backward), step_->backward.onlyMovesNodes()); }

private:
    Network patched(const NetworkPatch& patch) const {
        Network network = document_.network();
        patch.apply(network);
        return network;
    }

    Document& document_;
    std::shared_ptr<const Step> step_;
    /// Spares the first redo a copy.
    std::optional<Network> ready_;
    bool is_new_ = true;
};

Document::Document(std::size_t undo_bytes) : contents_{Snapshot::of(newNetwork())}, undo_bytes_(undo_bytes) {
    connect(&undo_stack_, &QUndoStack::cleanChanged, this, &Document::fileStateChanged);
}

Document::~Document() {
    undo_stack_.blockSignals(true);  // It signals as it clears itself.
}

QString Document::title() const {
    if (!path().isEmpty()) {
        return QFileInfo(path()).completeBaseName();
    }
    return contents_.title.isEmpty() ? tr("Untitled") : contents_.title;
}

void Document::replace(Contents contents) {
    emit leaving();
    contents_ = std::move(contents);
    projection_ = Projection(network());
    study_ = network().settings.study.value_or(SavedStudy{.shown_p = 5});
    planning_ = saved_planning_ = network().settings.planning;
    view_ = network().settings.view;
    passing_diagnostics_ = contents_.diagnostics;
    std::erase_if(passing_diagnostics_, [this](const Diagnostic& diagnostic) {
        return std::ranges::count(network().settings.import_notices, diagnostic.sentences()) > 0;
    });
    selection_ = {};
    emit emptied();
    undo_stack_.clear();
    if (contents_.is_unsaved) {
        undo_stack_.resetClean();
    }
    emit replaced();
    emit selectionChanged();
    emit fileStateChanged();
}

void Document::edit(const QString& name, const std::function<void(Network&)>& change) {
    Network changed = network();
    const bool is_swapped = showsSchematic();
    if (is_swapped) {
        swapDrawings(changed);
    }
    change(changed);
    if (is_swapped) {
        swapDrawings(changed);
    }
    completeDrawings(changed);
    followRenamingInCandidates(network(), changed);
    followEditInCalibration(network(), changed);
    commit(name, std::move(changed));
}

void Document::setSchematic(const Network& laid_out) {
    Network changed = network();
    for (const NodeIndex node : changed.nodes.indices()) {
        changed.nodes[node].schematic = laid_out.nodes[node].location;
    }
    commit(tr("Lay Out"), std::move(changed));
    view_.shows_schematic = true;
    emit pictureChanged();
}

void Document::commit(const QString& name, Network changed) {
    auto step = std::make_shared<const Step>(Step{name, {network(), changed}, {changed, network()}});
    if (!step->forward.empty()) {
        undo_stack_.push(new Command(*this, std::move(step), std::move(changed)));
        forgetOldestSteps();
    }
}

/// A QUndoStack cannot drop its oldest commands, so it is filled anew with the others.
void Document::forgetOldestSteps() {
    std::deque<std::shared_ptr<const Step>> kept;
    std::size_t bytes = 0;
    int first = undo_stack_.count();
    for (; first > 0; --first) {
        const std::shared_ptr<const Step>& step =
            dynamic_cast<const Command&>(*undo_stack_.command(first - 1)).step();
        bytes += step->bytes();
        if (bytes > undo_bytes_ && !kept.empty()) {
            break;
        }
        kept.push_front(step);
    }
    if (first == 0) {
        return;
    }
    const int clean = undo_stack_.cleanIndex() - first;
    undo_stack_.clear();
    if (clean != 0) {
        undo_stack_.resetClean();
    }
    for (std::shared_ptr<const Step>& step : kept) {
        undo_stack_.push(new Command(*this, std::move(step)));
        if (undo_stack_.index() == clean) {
            undo_stack_.setClean();
        }
    }
}

void Document::adopt(Network network, bool only_moves_nodes) {
    const SnapshotPtr before = snapshot();
    const bool showed_schematic = showsSchematic();
    followRenaming(planning_, before->network, network);
    contents_.snapshot =
        only_moves_nodes
            ? std::make_shared<const Snapshot>(Snapshot{std::move(network), before->problems, before->tree,
                                                        before->whole_tree, before->checked_tree})
            : Snapshot::of(std::move(network), planning_.feeders);
    const ElementSet selected = selection_;
    Renumbering(before->network, this->network()).apply(selection_);
    emit renumbered(*before);
    emit edited(*before);
    if (selection_ != selected) {
        emit selectionChanged();
    }
    if (showsSchematic() != showed_schematic && !before->network.nodes.empty()) {
        emit pictureChanged();
    }
}

void Document::changePlanning(const std::function<void(Planning&)>& change) {
    const bool was_modified = isModified();
    const Planning before = planning_;
    change(planning_);
    if (planning_ != before) {
        emit planningChanged();
    }
    if (isModified() != was_modified) {
        emit fileStateChanged();
    }
}

const Planning::Input& Document::input(const std::string& name, const Planning::Input& proposed) {
    saved_planning_.inputs.try_emplace(name, proposed);
    return planning_.inputs.try_emplace(name, proposed).first->second;
}

void Document::limitTo(const std::vector<std::string>& feeders) {
    if (feeders != planning_.feeders) {
        changePlanning([&](Planning& planning) { planning.feeders = feeders; });
        adopt(network(), false);
    }
}

void Document::changeView(const std::function<void(SavedView&)>& change) {
    const std::pair before(showsSchematic(), view_.feeder);
    change(view_);
    if (before != std::pair(showsSchematic(), view_.feeder)) {
        emit pictureChanged();
    }
}

std::optional<std::uint32_t> Document::shownFeeder() const {
    const Tree* const whole = snapshot()->whole_tree.get();
    return whole == nullptr || view_.feeder.empty() ? std::nullopt
                                                    : findFeeder(network(), *whole, view_.feeder);
}

void Document::showFeeder(const std::string& name) {
    changeView([&](SavedView& view) { view.feeder = name; });
}

NetworkSettings Document::settingsToSave() const {
    NetworkSettings settings = network().settings;
    settings.study = study_;
    settings.planning = planning_;
    settings.view = view_;
    settings.view.shows_schematic = showsSchematic();
    return settings;
}

Network Document::networkToSave() const {
    Network saved = network();
    saved.settings = settingsToSave();
    return saved;
}

bool Document::isChangedOnDisk() const {
    const QByteArray now = fingerprintOf(path());
    return !now.isEmpty() && now != contents_.fingerprint;
}

void Document::saveAs(const QString& path) {
    writeFileAtomically(toPath(path), writeSwplan(networkToSave()));
    contents_.path = path;
    contents_.fingerprint = fingerprintOf(path);
    saved_planning_ = planning_;
    undo_stack_.setClean();
    emit fileStateChanged();
}

void Document::select(ElementSet elements) {
    if (elements != selection_) {
        selection_ = std::move(elements);
        emit selectionChanged();
    }
}

QByteArray fingerprintOf(const QString& path) {
    QFile file(path);
    QCryptographicHash hash(QCryptographicHash::Md5);
    return QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) && hash.addData(&file)
               ? hash.result().toHex()
               : QByteArray();
}

}  // namespace switchplan::ui
