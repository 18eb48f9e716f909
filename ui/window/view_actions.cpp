#include <QActionGroup>
#include <QDockWidget>

#include "ui/common/widgets.h"
#include "ui/window/menus.h"

namespace switchplan::ui {
namespace {

class ViewMenu {
    Q_DECLARE_TR_FUNCTIONS(ViewMenu)
};

void addCanvasToggle(QMenu* menu, const ActionSpec& spec, Canvas* canvas, void (Canvas::*set)(bool)) {
    QAction* const action = addMenuAction(menu, spec, [] {});
    action->setCheckable(true);
    action->setChecked(true);
    QObject::connect(action, &QAction::toggled, canvas, set);
}

}  // namespace

void addViewActions(QMenu* menu, const WindowParts& parts) {
    constexpr double kZoomStep = 1.5;
    Canvas* const canvas = parts.canvas;
    addMenuAction(menu, {"fit", ViewMenu::tr("&Fit"), ViewMenu::tr("Show the whole network"), Qt::Key_F},
                  [=] { canvas->fit(); });
    addMenuAction(menu,
                  {"zoom_in", ViewMenu::tr("Zoom &In"), ViewMenu::tr("Look closer"), QKeySequence::ZoomIn},
                  [=] { canvas->zoomBy(kZoomStep); });
    addMenuAction(menu,
                  {"zoom_out", ViewMenu::tr("Zoom &Out"), ViewMenu::tr("Look from farther away"),
                   QKeySequence::ZoomOut},
                  [=] { canvas->zoomBy(1 / kZoomStep); });
    menu->addSeparator();

    auto* const colourings = new QActionGroup(menu);
    const auto add_colouring = [&](Colouring colouring, const ActionSpec& spec) {
        QAction* const action =
            colourings->addAction(addMenuAction(menu, spec, [=] { canvas->setColouring(colouring); }));
        action->setCheckable(true);
        action->setChecked(colouring == Colouring::Zones);
    };
    add_colouring(Colouring::Zones,
                  {"colour_zones", ViewMenu::tr("Colour by &Zone"),
                   ViewMenu::tr("Give each part between switches a colour"), Qt::CTRL | Qt::Key_1});
    add_colouring(Colouring::Outage,
                  {"colour_outage", ViewMenu::tr("Colour by Outage &Hours"),
                   ViewMenu::tr("Show how long each part is without supply"), Qt::CTRL | Qt::Key_2});
    add_colouring(Colouring::Share,
                  {"colour_share", ViewMenu::tr("Colour by &Share of the Index"),
                   ViewMenu::tr("Show whose faults add most to the index"), Qt::CTRL | Qt::Key_3});
    add_colouring(Colouring::None, {"colour_none", ViewMenu::tr("&No Colours"),
                                    ViewMenu::tr("Draw all lines alike"), Qt::CTRL | Qt::Key_4});
    menu->addSeparator();
    addCanvasToggle(
        menu,
        {"show_labels", ViewMenu::tr("&Labels"), ViewMenu::tr("Show the nodes' ids where there is room")},
        canvas, &Canvas::setShowsLabels);
    addCanvasToggle(menu,
                    {"show_fault", ViewMenu::tr("Fault &Effect"),
                     ViewMenu::tr("Show what a fault of the selected element does")},
                    canvas, &Canvas::setShowsFault);
    menu->addSeparator();
    for (const QDockWidget* const dock : parts.window->findChildren<QDockWidget*>()) {
        dock->toggleViewAction()->setStatusTip(ViewMenu::tr("Show or hide this panel"));
        menu->addAction(dock->toggleViewAction());
    }
}

}  // namespace switchplan::ui
