#include "ui/canvas/context_menu.h"

#include <QCoreApplication>
#include <QMenu>

#include "core/network/course.h"
#include "core/network/named_switches.h"
#include "ui/canvas/canvas.h"
#include "ui/canvas/hit_test.h"
#include "ui/common/text.h"

namespace switchplan::ui {
namespace {

class CanvasMenu final : public QMenu {
    Q_DECLARE_TR_FUNCTIONS(CanvasMenu)

public:
    explicit CanvasMenu(Canvas& canvas)
        : QMenu(&canvas), workspace_(canvas.workspace()), network_(workspace_.document.network()) {
        setAttribute(Qt::WA_DeleteOnClose);
        // The entries hold indices, which a file that has just been read would make void.
        connect(&workspace_.document, &Document::emptied, this, &QMenu::close);
    }

    void addNodeEntries(NodeIndex node) {
        addHeading(tr("Node %1"), network_.nodes[node].id);
        for (const NodeKind kind : allValues<NodeKind>()) {
            tick(addEdit(this, displayName(kind), tr("Change Kind"),
                         [=](Network& network) { changeKind(network, node, kind); }),
                 network_.nodes[node].kind == kind);
        }
        addSeparator();
        addEdit(this, tr("Delete"), tr("Delete"),
                [=](Network& network) { removeElements(network, {.nodes = {node}}); });
    }

    void addLineEntries(const LineHit& hit) {
        const LineIndex line = hit.line;
        addHeading(tr("Line %1"), network_.lines[line].id);
        for (const Hardening& project : workspace_.shown.snapshot()->hardened) {
            if (std::ranges::count(project.lines, line) > 0) {
                addWishes([&](const PlanAction& action) {
                    return action.kind == PlanAction::Kind::Harden && action.id == project.id;
                });
            }
        }
        if (network_.lines[line].isOpen()) {
            addEdit(this, tr("Close Line"), tr("Close Line"), [=](Network& network) {
                setOpen(network, {&line, 1}, {});
            });
            addEdit(this, tr("Open at the Other End"), tr("Turn Line"),
                    [=](Network& network) { swapEnds(network.lines[line]); });
        } else {
            addEdit(this, tr("Open Line"), tr("Open Line"), [=](Network& network) {
                setOpen(network, {&line, 1}, Operation::Manual);
            });
        }
        addEdit(this, tr("Split Here"), tr("Split Line"),
                [=, is_on_map = !workspace_.document.showsSchematic()](Network& network) {
                    splitLine(network, line, hit.share, NodeKind::Junction, is_on_map);
                });
        addEdit(this, tr("Delete"), tr("Delete"),
                [=](Network& network) { removeElements(network, {.lines = {line}}); });
    }

    void addPositionEntries(Position position) {
        addHeading(tr("Position %1"), positionName(network_, position));
        ShownPlan& shown = workspace_.shown;
        const Tree* const tree = workspace_.document.tree();
        const std::optional<Place> place = tree != nullptr ? tree->placeBelow(position) : std::nullopt;
        QAction* const trial =
            addAction(tr("Try a Switch Here"), [&shown, position] { shown.toggleTrial(position); });
        tick(trial, shown.isTried(position));
        trial->setEnabled(shown.isTried(position) || (place && !(*tree)[*place].at_supply));

        addWishes([name = nameOf(network_, position)](const PlanAction& action) {
            return action.position == name || action.from == name;
        });

        const auto device = std::ranges::find(network_.devices, position, &Device::position);
        QMenu* const devices = addMenu(tr("Install a Device"));
        for (const DeviceType type : allValues<DeviceType>()) {
            tick(addEdit(devices, displayName(type), tr("Install Device"),
                         [=](Network& network) { setDevice(network, position, type); }),
                 device != network_.devices.end() && device->type == type);
        }
        if (device != network_.devices.end()) {
            addEdit(this, tr("Remove the Device"), tr("Remove Device"),
                    [=](Network& network) { setDevice(network, position, {}); });
        }
        const bool is_barred = std::ranges::count(network_.barred, position, &Bar::position) > 0;
        tick(addEdit(this, tr("Bar This Position"), is_barred ? tr("Allow Position") : tr("Bar Position"),
                     [=](Network& network) { setBarred(network, position, !is_barred); }),
             is_barred);
    }

private:
    void addWishes(const std::function<bool(const PlanAction&)>& is_here) {
        ShownPlan& shown = workspace_.shown;
        for (const Result::Work& work : shown.plan().actions) {
            if (shown.canPin() && is_here(work.action)) {
                addAction(tr("Pin This Work in Year %1").arg(work.action.year),
                          [&shown, action = work.action] { shown.pin({action}); });
                addAction(tr("Ban This Work"), [&shown, action = work.action] { shown.ban({action}); });
            }
        }
    }

    static void tick(QAction* action, bool is_ticked) {
        action->setCheckable(true);
        action->setChecked(is_ticked);
    }

    void addHeading(const QString& pattern, const std::string& id) {
        addSeparator();
        QAction* const heading = addAction(pattern.arg(toQt(id).left(40).replace('&', "&&")));
        QFont bold = font();
        bold.setBold(true);
        heading->setFont(bold);
        heading->setEnabled(false);
    }

    QAction* addEdit(QMenu* menu, const QString& text, const QString& step_name,
                     const std::function<void(Network&)>& change) {
        return menu->addAction(text,
                               [this, step_name, change] { workspace_.document.edit(step_name, change); });
    }

    Workspace& workspace_;
    /// Only for building the entries.
    const Network& network_;
};

}  // namespace

void showContextMenu(Canvas& canvas, QPoint pixel) {
    const std::optional<NodeIndex> node = nodeAt(canvas.scene(), canvas.viewport(), pixel);
    const std::optional<LineHit> hit = lineAt(canvas.scene(), canvas.viewport(), pixel);
    if (!node && !hit) {
        return;
    }
    auto* const menu = new CanvasMenu(canvas);
    if (node) {
        menu->addNodeEntries(*node);
    } else {
        menu->addPositionEntries(hit->nearer_end);
        menu->addLineEntries(*hit);
    }
    menu->popup(canvas.mapToGlobal(pixel));
}

void showElementMenu(Canvas& canvas, NodeOrLine element) {
    canvas.reveal(ElementSet::of(element));
    const Scene& scene = canvas.scene();
    auto* const menu = new CanvasMenu(canvas);
    QPointF point;
    if (const auto* const node = std::get_if<NodeIndex>(&element)) {
        point = scene.points[*node];
        menu->addNodeEntries(*node);
    } else {
        const LineIndex index = std::get<LineIndex>(element);
        const Line& line = scene.network().lines[index];
        point = scene.middleOf(index);
        menu->addPositionEntries({index, line.from});
        menu->addPositionEntries({index, line.to});
        menu->addLineEntries({index, 0.5, {index, line.from}});
    }
    menu->popup(canvas.mapToGlobal(canvas.viewport().toPixels(point).toPoint()));
}

void showPositionMenu(Canvas& canvas, Position position, QPoint pixel) {
    auto* const menu = new CanvasMenu(canvas);
    menu->addPositionEntries(position);
    menu->popup(canvas.mapToGlobal(pixel));
}

}  // namespace switchplan::ui
