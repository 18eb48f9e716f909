#include "ui/document/document.h"

#include <QCryptographicHash>
#include <QFileInfo>
#include <deque>

#include "core/base/atomic_file.h"
#include "core/calibration/fitted_types.h"
#include "core/io/swplan/swplan.h"
#include "core/layout/layout.h"
#include "core/network/feeders.h"
#include "core/network/named_switches.h"
#include "core/reliability/evaluation.h"
#include "ui/common/text.h"
#include "ui/document/network_patch.h"
#include "ui/document/renumbering.h"

namespace switchplan::ui {

struct Document::Step {
    struct Side {
        /// What differs from the other side.
        std::optional<NetworkPatch> patch;
        std::optional<Work> work;
        int revision = 0;

        std::size_t bytes() const {
            return (patch ? patch->bytes() : 0) + (work ? bytesOf(work->planning) : 0);
        }
    };

    QString name;
    Side before;
    Side after;
};

/// The document has made the step already when it is pushed.
class Document::Command final : public QUndoCommand {
public:
    Command(Document& document, std::shared_ptr<const Step> step)
        : QUndoCommand(step->name), document_(document), step_(std::move(step)) {}

    const std::shared_ptr<const Step>& step() const { return step_; }
    int id() const override { return step_->before.revision == step_->after.revision ? 1 : -1; }

    bool mergeWith(const QUndoCommand* next) override {
        step_ = std::make_shared<const Step>(
            Step{step_->name, step_->before, dynamic_cast<const Command&>(*next).step_->after});
        setObsolete(step_->before.work == step_->after.work);
        return true;
    }
    void redo() override {
        if (!std::exchange(is_new_, false)) {
            goTo(step_->after);
        }
    }
    void undo() override { goTo(step_->before); }

private:
    void goTo(const Step::Side& side) {
        std::optional<Network> network;
        if (side.patch) {
            side.patch->apply(network.emplace(document_.network()));
        }
        document_.adopt(std::move(network), side.patch && side.patch->onlyMovesNodes(), side.work,
                        side.revision);
    }

    Document& document_;
    std::shared_ptr<const Step> step_;
    bool is_new_ = true;
};

Document::Document(std::size_t undo_bytes) : contents_{Snapshot::of(newNetwork())}, undo_bytes_(undo_bytes) {}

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
    work_ = {mainStudyOf(network().settings), network().settings.planning};
    saved_revision_ = contents_.is_unsaved ? -1 : revision_;
    view_ = network().settings.view;
    passing_diagnostics_ = contents_.diagnostics;
    std::erase_if(passing_diagnostics_, [this](const Diagnostic& diagnostic) {
        return std::ranges::count(network().settings.import_notices, diagnostic.sentences()) > 0;
    });
    selection_ = {};
    emit emptied();
    undo_stack_.clear();

    emit replaced();
    emit selectionChanged();
    emit fileStateChanged();
}

void Document::edit(const QString& name, const std::function<void(Network&)>& change,
                    const std::function<void(Work&)>& change_work) {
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
    commit(name, std::move(changed), change_work);
}

void Document::setSchematic(const Network& laid_out) {
    Network changed = network();
    for (const NodeIndex node : changed.nodes.indices()) {
        changed.nodes[node].schematic = laid_out.nodes[node].location;
    }
    commit(tr("Lay Out"), std::move(changed), {});
    view_.shows_schematic = true;
    emit pictureChanged();
}

void Document::commit(const QString& name, std::optional<Network> changed,
                      const std::function<void(Work&)>& change_work, bool is_unsaved) {
    Step step{name, {.revision = revision_}};
    Work work = work_;
    if (change_work) {
        change_work(work);
    }
    if (auto forward = changed ? std::optional(NetworkPatch(network(), *changed)) : std::nullopt;
        forward && !forward->empty()) {
        followRenaming(work.planning, network(), *changed);
        step.before.patch.emplace(*changed, network());
        step.after.patch = std::move(forward);
    } else if (work == work_) {
        return;
    }
    if (work != work_) {
        step.before.work = work_;
        step.after.work = std::move(work);
    }
    step.after.revision = is_unsaved ? ++last_revision_ : revision_;
    const auto made = std::make_shared<const Step>(std::move(step));
    // A look at another plan must not cost the user what can be redone.
    if (is_unsaved || !undo_stack_.canRedo()) {
        undo_stack_.push(new Command(*this, made));
        forgetOldestSteps();
    }
    const std::optional<NetworkPatch>& patch = made->after.patch;
    adopt(patch ? std::move(changed) : std::nullopt, patch && patch->onlyMovesNodes(), made->after.work,
          made->after.revision);
}

/// A QUndoStack cannot drop its oldest commands, so it is filled anew with the others.
void Document::forgetOldestSteps() {
    std::deque<std::shared_ptr<const Step>> kept;
    std::size_t bytes = 0;
    int first = undo_stack_.count();
    for (; first > 0; --first) {
        const std::shared_ptr<const Step>& step =
            dynamic_cast<const Command&>(*undo_stack_.command(first - 1)).step();
        bytes += step->before.bytes() + step->after.bytes();
        if (bytes > undo_bytes_ && !kept.empty()) {
            break;
        }
        kept.push_front(step);
    }
    if (first == 0) {
        return;
    }
    undo_stack_.clear();
    for (std::shared_ptr<const Step>& step : kept) {
        undo_stack_.push(new Command(*this, std::move(step)));
    }
}

void Document::adopt(std::optional<Network> network, bool only_moves_nodes, const std::optional<Work>& work,
                     int revision) {
    const SnapshotPtr before = snapshot();
    const bool showed_schematic = showsSchematic();
    const bool was_modified = isModified();
    revision_ = revision;
    if (work && work->planning.feeders != planning().feeders) {
        network = network ? std::move(network) : before->network;
        only_moves_nodes = false;
    }
    work_ = work.value_or(work_);
    if (network) {
        contents_.snapshot = only_moves_nodes ? std::make_shared<const Snapshot>(Snapshot{
                                                    std::move(*network), before->problems, before->tree,
                                                    before->whole_tree, before->checked_tree})
                                              : Snapshot::of(std::move(*network), planning().feeders);
        const ElementSet selected = selection_;
        Renumbering(before->network, this->network()).apply(selection_);
        emit renumbered(*before);
        emit edited(*before);
        if (selection_ != selected) {
            emit selectionChanged();
        }
    }
    if (showsSchematic() != showed_schematic && !before->network.nodes.empty()) {
        emit pictureChanged();
    }
    if (work) {
        emit planningChanged();
    }
    if (isModified() != was_modified) {
        emit fileStateChanged();
    }
}

void Document::changeWork(const QString& name, const std::function<void(Work&)>& change) {
    commit(name, std::nullopt, [&](Work& work) {
        change(work);
        if (work.study.settings == study().settings && work.planning.feeders == planning().feeders) {
            return;
        }
        for (Request& saved : work.planning.studies) {
            const Index index = saved.index;
            followMainStudy(saved, requestOf(work.study, work.planning.feeders));
            saved.target = saved.target && saved.index != index ? proposedTarget(saved.index) : saved.target;
        }
    });
}

void Document::changeShown(const std::function<void(Work&)>& change) {
    commit(tr("Show Another Plan"), std::nullopt, change, false);
}

void Document::showPlan(const PlanChoice& choice) {
    changeShown([&](Work& work) { work.planning.shown = choice; });
}

double Document::input(const std::string& name, double proposed) const {
    const auto saved = planning().inputs.find(name);
    const double* const value =
        saved == planning().inputs.end() ? nullptr : std::get_if<double>(&saved->second);
    return value != nullptr ? *value : proposed;
}

double Document::proposedTarget(Index index) const {
    return tree() == nullptr
               ? 0
               : QString::number(indicesWith(*tree()).of(index).value_or(0) / 2, 'g', 2).toDouble();
}

std::function<PreparedStudy(const Control&)> Document::preparation(const Request& request) const {
    return [request, snapshot = snapshot(), planning = planning(),
            of_import = importDiagnostics()](const Control& control) {
        return switchplan::prepare(snapshot, planning, request, of_import, control);
    };
}

void Document::limitTo(const std::vector<std::string>& feeders) {
    changeWork(tr("Choose the Feeders"), [&](Work& work) { work.planning.feeders = feeders; });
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
    settings.study = study();
    settings.planning = planning();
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
    saved_revision_ = revision_;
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
