#pragma once

#include <QCoreApplication>
#include <QMainWindow>

#include "ui/canvas/canvas.h"
#include "ui/window/detail_tabs.h"
#include "ui/window/file_control.h"

/// Each function fills one menu, or one part of it, with actions on the parts of the window.
namespace switchplan::ui {

struct WindowParts {
    QMainWindow* window;
    Workspace* workspace;
    Canvas* canvas;
    DetailTabs* tabs;
    FileControl* files;
};

void addExportActions(QMenu* menu, const WindowParts& parts);
void addEditActions(QMenu* menu, const WindowParts& parts);
void addToolActions(QMenu* menu, const WindowParts& parts);
void addViewActions(QMenu* menu, const WindowParts& parts);
void addStudyActions(QMenu* menu, const WindowParts& parts);
void addHelpActions(QMenu* menu, const WindowParts& parts);

}  // namespace switchplan::ui
