#include <QActionGroup>
#include <QApplication>
#include <QClipboard>
#include <QMimeData>
#include <QStatusBar>

#include "core/io/swplan/swplan.h"
#include "ui/canvas/hit_test.h"
#include "ui/canvas/tools.h"
#include "ui/common/icons.h"
#include "ui/common/pending_edit.h"
#include "ui/common/widgets.h"
#include "ui/document/tie_inputs.h"
#include "ui/panels/calibration_dialog.h"
#include "ui/panels/candidates_dialog.h"
#include "ui/panels/catalogue_dialog.h"
#include "ui/panels/flow_dialog.h"
#include "ui/panels/grid_view.h"
#include "ui/panels/protection_dialog.h"
#include "ui/panels/sectors_dialog.h"
#include "ui/panels/settings_dialog.h"
#include "ui/window/menus.h"

namespace switchplan::ui {
namespace {

constexpr const char* kElementsMimeType = "application/x-switchplan";

/// Copy, Paste, Delete and Select All act on the cells of a table that has the focus, and else on the
/// network.
class Editor {
    Q_DECLARE_TR_FUNCTIONS(Editor)

public:
    explicit Editor(const WindowParts& parts) : parts_(parts), document_(parts.workspace->document) {}

    void copy() const {
        if (const GridView* const grid = focusedGrid()) {
            grid->copy();
        } else if (!document_.selection().empty()) {
            // The clipboard holds the plane's coordinates, so that a part keeps its size in a network with
            // other units.
            Network part = copyElements(document_.network(), document_.selection());
            for (Node& node : part.nodes) {
                node.location = document_.projection().pointOf(node);
                node.schematic.reset();
            }
            for (Line& line : part.lines) {
                line.path.clear();
            }
            auto* const data = new QMimeData;
            data->setData(kElementsMimeType, QByteArray::fromStdString(writeSwplan(part)));
            QApplication::clipboard()->setMimeData(data);
        }
    }

    void paste() const {
        const QMimeData* const data = QApplication::clipboard()->mimeData();
        if (GridView* const grid = focusedGrid()) {
            grid->paste();
        } else if (data != nullptr && data->hasFormat(kElementsMimeType)) {
            reportingErrors(parts_.window, tr("Nothing Pasted"), [&] {
                pasteInView(readSwplan(data->data(kElementsMimeType).toStdString(), "clipboard").network);
            });
        }
    }

    void remove() const {
        if (GridView* const grid = focusedGrid()) {
            grid->clearCells();
        } else {
            document_.edit(tr("Delete"),
                           [&](Network& network) { removeElements(network, document_.selection()); });
        }
    }

    void selectAll() const {
        if (GridView* const grid = focusedGrid()) {
            grid->selectAll();
        } else if (const Scene& scene = parts_.canvas->scene(); scene.visible.showsOneFeeder()) {
            document_.select(elementsIn(scene, {.scale = 1}, scene.bounds().adjusted(-1, -1, 1, 1)));
        } else {
            document_.select(ElementSet::all(document_.network()));
        }
    }

    void editSettings() const {
        applySettingsOf(SettingsDialog(document_.network().settings, hasTemporaryFaults(document_.network()),
                                       parts_.window),
                        tr("Change Settings"));
    }

    void editProtection() const {
        applySettingsOf(ProtectionDialog(document_.network().settings, parts_.window),
                        tr("Change Protection"));
    }

    void editSectors() const {
        SectorsDialog dialog(document_.network(), document_.selection().nodes, parts_.window);
        if (dialog.exec() == QDialog::Accepted) {
            document_.edit(tr("Change Interruption Costs"),
                           [&](Network& network) { network = dialog.network(); });
        }
    }

    void editFlow() const {
        FlowDialog dialog(document_.network(), parts_.window);
        if (dialog.exec() == QDialog::Accepted) {
            document_.edit(tr("Change Power Flow"), [&](Network& network) { dialog.applyTo(network); });
        }
    }

    void editCandidates() const {
        const ProposalRequest request = proposalRequestOf(document_);
        CandidatesDialog dialog(document_.network(), request, parts_.window);
        if (dialog.exec() != QDialog::Accepted) {
            return;
        }
        document_.edit(
            tr("Change Candidate Ties"),
            [&](Network& network) { network.settings.candidate_ties = dialog.candidates(); },
            [&](Work& work) {
                if (dialog.pricePerKm() != request.price_per_km) {
                    work.planning.inputs[kTiePriceInput] = dialog.pricePerKm();
                }
            });
    }

private:
    template <typename Dialog>
    void applySettingsOf(Dialog dialog, const QString& step_name) const {
        if (dialog.exec() == QDialog::Accepted) {
            document_.edit(step_name, [&](Network& network) { network.settings = dialog.settings(); });
        }
    }

    static GridView* focusedGrid() { return qobject_cast<GridView*>(QApplication::focusWidget()); }

    /// A little beside the original, if that is in view, else in the middle of the view.
    void pasteInView(Network part) const {
        if (part.nodes.empty()) {
            return;
        }
        const Viewport& view = parts_.canvas->viewport();
        const Point first = part.nodes.front().location.value_or(Point());
        const QPointF beside = view.toPixels({first.x + 0.5, first.y + 0.5});
        const QRectF area = parts_.canvas->drawingArea();
        const QPointF shift =
            view.toPlane(area.contains(beside) ? beside : area.center()) - QPointF(first.x, first.y);
        for (Node& node : part.nodes) {
            const Point point = node.location.value_or(Point());
            node.location = document_.projection().toFile({point.x + shift.x(), point.y + shift.y()});
        }
        ElementSet added;
        document_.edit(tr("Paste"), [&](Network& network) { added = pasteElements(network, part); });
        document_.select(added);
    }

    WindowParts parts_;
    Document& document_;
};

void addUndoAction(QMenu* menu, QAction* action, const QString& name, const QString& tooltip,
                   const QList<QKeySequence>& shortcuts) {
    action->setObjectName(name);
    action->setIcon(icon(name));
    action->setShortcuts(shortcuts);
    action->setStatusTip(tooltip);
    menu->addAction(action);
}

}  // namespace

void addEditActions(QMenu* menu, const WindowParts& parts, const std::function<void()>& find,
                    const std::function<void()>& ask_for_failure_data) {
    const Editor editor(parts);
    const QUndoStack& stack = parts.workspace->document.undoStack();
    addUndoAction(menu, stack.createUndoAction(menu), "undo", Editor::tr("Take back the last change"),
                  {QKeySequence::Undo});
    addUndoAction(menu, stack.createRedoAction(menu), "redo", Editor::tr("Make the change again"),
                  {Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    menu->addSeparator();
    addMenuAction(
        menu,
        {"cut", Editor::tr("Cu&t"), Editor::tr("Copy the selection, then delete it"), QKeySequence::Cut},
        [=] {
            editor.copy();
            editor.remove();
        });
    addMenuAction(
        menu,
        {"copy", Editor::tr("&Copy"), Editor::tr("Copy the selected elements or cells"), QKeySequence::Copy},
        [=] { editor.copy(); });
    addMenuAction(menu,
                  {"paste", Editor::tr("&Paste"), Editor::tr("Paste elements, or cells from a spreadsheet"),
                   QKeySequence::Paste},
                  [=] { editor.paste(); });
    addMenuAction(
        menu,
        {"delete", Editor::tr("&Delete"),
         Editor::tr("Delete the selected elements, or clear the selected cells"), QKeySequence::Delete},
        [=] { editor.remove(); });
    addMenuAction(menu,
                  {"select_all", Editor::tr("Select &All"), Editor::tr("Select every node and line"),
                   QKeySequence::SelectAll},
                  [=] { editor.selectAll(); });
    addMenuAction(
        menu,
        {"find", Editor::tr("&Find"), Editor::tr("Jump to a node or a line by its id"), QKeySequence::Find},
        find);
    menu->addSection(Editor::tr("Network"));
    addToolActions(menu->addMenu(Editor::tr("T&ool")), parts);
    addMenuAction(
        menu,
        {"lay_out", Editor::tr("&Lay Out Again"),
         Editor::tr("Arrange all nodes automatically, as a schematic. The map stays."), Qt::CTRL | Qt::Key_L},
        [=] { layOutAgain(parts); });
    addMenuAction(menu,
                  {"candidate_ties", Editor::tr("Candidat&e Ties…"),
                   Editor::tr("List, import or propose ties that could be built")},
                  [=] { editor.editCandidates(); });
    addMenuAction(menu,
                  {"catalogue", Editor::tr("Catalogue, Sites and Pro&jects…"),
                   Editor::tr("The prices of devices and measures, and where work may be done")},
                  [=] { editCatalogue(parts.window, parts.workspace->document); });
    menu->addSection(Editor::tr("Data"));
    addMenuAction(menu,
                  {"failure_data", Editor::tr("Fa&ilure Data"),
                   Editor::tr("Choose the default figures where failure data are missing")},
                  ask_for_failure_data);
    addMenuAction(menu,
                  {"calibrate", Editor::tr("Fit to Recorded O&utages…"),
                   Editor::tr("Scale the rates and repair times to give the recorded SAIFI and SAIDI")},
                  [=] {
                      if (takePendingEdit(parts.window)) {
                          CalibrationDialog(parts.workspace->document, parts.window).exec();
                      }
                  });
    addMenuAction(
        menu,
        {"settings", Editor::tr("Network &Settings…"),
         Editor::tr("Default failure figures, line types and operating times"), Qt::CTRL | Qt::Key_Comma},
        [=] { editor.editSettings(); });
    addMenuAction(menu,
                  {"protection", Editor::tr("Protectio&n…"),
                   Editor::tr("Temporary faults, fuse saving, and devices that fail")},
                  [=] { editor.editProtection(); });
    addMenuAction(menu,
                  {"sectors", Editor::tr("Inte&rruption Costs…"),
                   Editor::tr("What an interruption costs each class of customers")},
                  [=] { editor.editSectors(); });
    addMenuAction(menu,
                  {"power_flow", Editor::tr("Po&wer Flow…"),
                   Editor::tr("Check that back-feeds keep the voltage and overload no line")},
                  [=] { editor.editFlow(); });
}

void addToolActions(QMenu* menu, const WindowParts& parts) {
    Canvas* const canvas = parts.canvas;
    auto* const group = new QActionGroup(menu);
    const auto add = [&](const ActionSpec& spec, const std::function<std::unique_ptr<Tool>(Canvas&)>& make) {
        QAction* const action = addMenuAction(menu, spec, [=] { canvas->setTool(make(*canvas)); });
        action->setCheckable(true);
        return group->addAction(action);
    };
    const auto draws = [](std::optional<NodeKind> kind) {
        return [kind](Canvas& on) { return makeDrawTool(on, kind); };
    };
    QAction* const select =
        add({"tool_select", Editor::tr("Select"),
             Editor::tr("Click to select, drag a node to move it, Shift+drag to select a box"), Qt::Key_V},
            makeSelectTool);
    add({"tool_pan", Editor::tr("Pan"), Editor::tr("Drag to move the view"), Qt::Key_H}, makePanTool);
    QAction* const supply =
        add({"tool_supply", Editor::tr("Supply"), Editor::tr("Click to place a main supply"), Qt::Key_S},
            draws(NodeKind::Supply));
    add({"tool_alt_supply", Editor::tr("Alt. Supply"),
         Editor::tr("Drag from a node to add an alternative supply"), Qt::Key_A},
        draws(NodeKind::AltSupply));
    add({"tool_junction", Editor::tr("Junction"),
         Editor::tr("Drag from a node to add a junction, or click a line to split it"), Qt::Key_J},
        draws(NodeKind::Junction));
    add({"tool_load", Editor::tr("Load"), Editor::tr("Drag from a node to add a load"), Qt::Key_D},
        draws(NodeKind::Load));
    add({"tool_line", Editor::tr("Line"), Editor::tr("Drag from one node to another to join them"),
         Qt::Key_L},
        draws({}));
    add({"tool_tie", Editor::tr("Tie"),
         Editor::tr("Drag from one node to another to add a tie that could be built"), Qt::Key_C},
        makeTieTool);
    add({"tool_switch", Editor::tr("Try Switch"),
         Editor::tr("Click a line's end to place or remove a trial switch"), Qt::Key_T},
        makeSwitchTool);
    select->setChecked(true);
    const Document* const document = &parts.workspace->document;
    QObject::connect(document, &Document::replaced, menu,
                     [=] { (document->network().nodes.empty() ? supply : select)->trigger(); });
}

}  // namespace switchplan::ui
