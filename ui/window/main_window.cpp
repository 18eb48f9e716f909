#include "ui/window/main_window.h"

#include <QCloseEvent>
#include <QDockWidget>
#include <QMenuBar>
#include <QMimeData>
#include <QScrollArea>
#include <QSettings>
#include <QToolBar>
#include <QVBoxLayout>

#include "ui/canvas/context_menu.h"
#include "ui/common/remedies.h"
#include "ui/common/widgets.h"
#include "ui/panels/count_slider.h"
#include "ui/panels/selection_panel.h"
#include "ui/panels/study_panel.h"
#include "ui/panels/warnings_box.h"
#include "ui/window/failure_data_bar.h"
#include "ui/window/feeder_bar.h"
#include "ui/window/find_box.h"
#include "ui/window/menus.h"
#include "ui/window/selection_dock.h"
#include "ui/window/status_line.h"

namespace switchplan::ui {
namespace {

/// Sizes that were saved under another number are not restored.
constexpr int kDocksVersion = 2;

/// A side panel scrolls, so that what it shows never changes the size of the canvas.
class SidePanel final : public QScrollArea {
public:
    SidePanel(QWidget* content, int width_in_lines) {
        setWidget(content);
        setWidgetResizable(true);
        setFrameShape(QFrame::NoFrame);
        setMinimumWidth(width_in_lines * fontMetrics().height());
    }

    QSize sizeHint() const override { return {minimumWidth(), QScrollArea::sizeHint().height()}; }
};

/// The dock takes its room from the canvas alone, and not from the bars above or the tabs below.
QWidget* withSelectionDock(Canvas& canvas) {
    auto* const area = new QMainWindow;
    area->setWindowFlags(Qt::Widget);
    area->setCentralWidget(&canvas);
    auto* const dock = new SelectionDock(canvas);
    dock->setWidget(new SidePanel(new SelectionPanel(canvas.workspace()), 17));
    area->addDockWidget(Qt::RightDockWidgetArea, dock);
    return area;
}

QString droppedFile(const QMimeData* data) {
    return data->hasUrls() ? data->urls().front().toLocalFile() : QString();
}

}  // namespace

MainWindow::MainWindow()
    : canvas_(new Canvas(workspace_)),
      tabs_(new DetailTabs(workspace_)),
      recovery_bar_(new MessageBar),
      notice_bar_(new MessageBar),
      failure_data_bar_(new FailureDataBar(workspace_.document)),
      files_(workspace_.document, this,
             [this] { return std::clamp(1.0 * canvas_->width() / canvas_->height(), 1.0, 2.5); }) {
    setAcceptDrops(true);
    resize(1360, 730);
    setStatusBar(new StatusLine(workspace_, files_));
    buildCentre();
    buildDocks();
    buildMenus();
    restoreGeometry(QSettings().value("geometry").toByteArray());
    restoreState(QSettings().value("docks").toByteArray(), kDocksVersion);

    connect(tabs_, &DetailTabs::pointedAt, this, &MainWindow::pointAt);
    connect(findChild<SelectionPanel*>(), &SelectionPanel::wantsProfile, this,
            [this] { tabs_->showStudy("back_feeds"); });
    const auto* const warnings = findChild<WarningsBox*>();
    connect(warnings, &WarningsBox::wantsProblems, tabs_, &DetailTabs::showProblems);
    connect(warnings, &WarningsBox::wantsFailureData, failure_data_bar_, &FailureDataBar::ask);
    connect(&workspace_.document, &Document::fileStateChanged, this, &MainWindow::showTitle);
    connect(&workspace_.document, &Document::replaced, this, &MainWindow::mentionNotices);
    showTitle();
}

MainWindow::~MainWindow() {
    // The widgets refer to the workspace, so they must go before it does, and hear nothing more from it.
    hide();
    tabs_->disconnect();
    for (QObject* const source :
         std::initializer_list<QObject*>{&workspace_.document, &workspace_.study, &workspace_.shown}) {
        source->disconnect();
    }
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

void MainWindow::start(const QString& path) {
    show();
    canvas_->setFocus();
    if (path.isEmpty()) {
        files_.openSample("rural-feeder");
    } else {
        files_.open(path);
    }
    files_.offerRecovery(recovery_bar_);
}

void MainWindow::buildCentre() {
    recovery_bar_->setObjectName("recovery_bar");
    notice_bar_->setObjectName("notice_bar");
    auto* const centre = new QWidget;
    auto* const layout = layoutWithoutMargins<QVBoxLayout>(centre);
    layout->setSpacing(0);
    layout->addWidget(recovery_bar_);
    layout->addWidget(notice_bar_);
    layout->addWidget(failure_data_bar_);
    layout->addWidget(new FeederBar(workspace_.document));
    layout->addWidget(withSelectionDock(*canvas_), 1);
    layout->addWidget(new CountSlider(workspace_));
    setCentralWidget(centre);
}

void MainWindow::buildDocks() {
    const auto add = [this](const QString& name, const QString& title, QWidget* content,
                            Qt::DockWidgetArea area) {
        auto* const dock = new QDockWidget(title);
        dock->setObjectName(name);
        dock->setWidget(content);
        addDockWidget(area, dock);
        return dock;
    };
    setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    add("study_dock", tr("Study"), new SidePanel(new StudyPanel(workspace_), 14), Qt::LeftDockWidgetArea);
    QDockWidget* const details = add("details_dock", tr("Details"), tabs_, Qt::BottomDockWidgetArea);
    details->setFeatures(details->features() | QDockWidget::DockWidgetVerticalTitleBar);
    connect(tabs_, &DetailTabs::wanted, details, &QWidget::show);
}

void MainWindow::buildMenus() {
    const WindowParts parts{this, &workspace_, canvas_, tabs_, &files_};
    QMenu* const file = menuBar()->addMenu(tr("&File"));
    files_.addActionsTo(file);
    file->addSeparator();
    addExportActions(file, parts);
    file->addSeparator();
    addMenuAction(file, {"quit", tr("&Quit"), tr("Close SwitchPlan"), Qt::CTRL | Qt::Key_Q},
                  [this] { close(); });

    auto* const find_box = new FindBox(workspace_.document);
    connect(find_box, &FindBox::found, this, &MainWindow::pointAt);
    connect(find_box, &FindBox::wantsMenuOf, this,
            [this](NodeOrLine element) { showElementMenu(*canvas_, element); });
    connect(find_box, &FindBox::reported, this,
            [this](const QString& message) { statusBar()->showMessage(message, 4000); });
    const auto find = [find_box] {
        find_box->setFocus();
        find_box->selectAll();
    };
    addEditActions(menuBar()->addMenu(tr("&Edit")), parts, find, [this] { failure_data_bar_->ask(); });
    addViewActions(menuBar()->addMenu(tr("&View")), parts);
    addStudyActions(menuBar()->addMenu(tr("&Study")), parts);
    addHelpActions(menuBar()->addMenu(tr("&Help")), parts);
    buildToolBar(find_box);
}

void MainWindow::buildToolBar(QWidget* find_box) {
    QToolBar* const bar = addToolBar(tr("Toolbar"));
    bar->setObjectName("toolbar");
    bar->setMovable(false);
    bar->toggleViewAction()->setVisible(false);
    bar->setIconSize({20, 20});
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    const auto add_group = [&](const QStringList& names, bool has_text) {
        for (const QString& name : names) {
            auto* const action = menuBar()->findChild<QAction*>(name);
            action->setPriority(has_text ? QAction::NormalPriority : QAction::LowPriority);
            bar->addAction(action);
        }
        bar->addSeparator();
    };
    add_group({"new", "open", "save"}, false);
    add_group({"undo", "redo"}, false);
    add_group({"tool_select", "tool_pan", "tool_supply", "tool_alt_supply", "tool_junction", "tool_load",
               "tool_line", "tool_switch"},
              true);
    add_group({"fit"}, true);
    bar->addWidget(find_box);
}

void MainWindow::pointAt(const ElementSet& elements) {
    // A tie that a plan would build cannot be selected.
    ElementSet standing = elements;
    const Network& network = workspace_.document.network();
    std::erase_if(standing.nodes, [&](NodeIndex node) { return offset(node) >= network.nodes.size(); });
    std::erase_if(standing.lines, [&](LineIndex line) { return offset(line) >= network.lines.size(); });
    workspace_.document.select(standing);
    canvas_->reveal(standing);
}

void MainWindow::showTitle() {
    setWindowTitle(tr("%1[*] – SwitchPlan").arg(workspace_.document.title().replace("[*]", "[*][*]")));
    setWindowModified(workspace_.document.isModified());
}

void MainWindow::mentionNotices() {
    const Diagnostics& notices = workspace_.document.readDiagnostics();
    notice_bar_->hide();
    if (const Calibration& calibration = workspace_.document.network().settings.calibration;
        !calibration.records.empty() && !calibration.isFitted() && workspace_.document.path().isEmpty()) {
        notice_bar_->say(
            tr("The file has its feeders' recorded outages, to which the model can be fitted."),
            {{tr("Fit to Them…"), [this] { menuBar()->findChild<QAction*>("calibrate")->trigger(); }},
             {tr("Show Notices"), [this] { tabs_->showProblems(); }},
             {tr("Close"), {}}});
    } else if (!notices.empty()) {
        notice_bar_->say(
            notices.size() == 1
                ? withClicks(notices.front())
                : tr("Reading the file gave %1 notices on what was assumed.").arg(notices.size()),
            {{tr("Show"), [this] { tabs_->showProblems(); }}, {tr("Close"), {}}});
    }
    if (workspace_.document.tree() == nullptr && !workspace_.document.network().nodes.empty()) {
        tabs_->showProblems();
    }
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(files_.mayDiscard());
    QSettings().setValue("geometry", saveGeometry());
    QSettings().setValue("docks", saveState(kDocksVersion));
}

void MainWindow::resizeEvent(QResizeEvent* /*event*/) {
    auto* const bar = findChild<QToolBar*>("toolbar");
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    if (bar->sizeHint().width() > width()) {
        bar->setToolButtonStyle(Qt::ToolButtonIconOnly);
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(event->mimeData()).isEmpty()) {
        event->acceptProposedAction();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    // The drop must end before a question about unsaved work can be asked.
    QTimer::singleShot(0, this, [this, path = droppedFile(event->mimeData())] { files_.open(path); });
    event->acceptProposedAction();
}

}  // namespace switchplan::ui
