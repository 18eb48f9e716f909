#include "ui/canvas/canvas.h"

#include <QMouseEvent>
#include <QToolTip>
#include <cmath>

#include "core/network/feeders.h"
#include "ui/canvas/backdrop.h"
#include "ui/canvas/context_menu.h"
#include "ui/canvas/descriptions.h"
#include "ui/canvas/diagram_painter.h"
#include "ui/canvas/flow_tints.h"
#include "ui/canvas/hit_test.h"
#include "ui/canvas/tools.h"
#include "ui/common/text.h"
#include "ui/worker/modal_job.h"

namespace switchplan::ui {
namespace {

QColor blend(const QColor& paper, const QColor& colour, float share) {
    return QColor::fromRgbF(std::lerp(paper.redF(), colour.redF(), share),
                            std::lerp(paper.greenF(), colour.greenF(), share),
                            std::lerp(paper.blueF(), colour.blueF(), share));
}

}  // namespace

Canvas::Canvas(Workspace& workspace) : workspace_(workspace) {
    setObjectName("canvas");
    setAttribute(Qt::WA_OpaquePaintEvent);
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setMinimumSize(320, 180);
    setTool(makeSelectTool(*this));

    const Document& document = workspace.document;
    const auto drop_indices = [this] {
        tool_->cancel();
        workspace_.shown.shade({});
        invalidate();
    };
    connect(&document, &Document::emptied, this, drop_indices);
    connect(&document, &Document::emptied, this, [this] { setBackground({}); });
    connect(&document, &Document::renumbered, this, drop_indices);
    connect(&document, &Document::replaced, this, &Canvas::fit);
    connect(&document, &Document::edited, this, [this] { keeps_fitting_ = false; });
    connect(&document, &Document::pictureChanged, this, [this] {
        forgetPicture();
        fit();
    });
    connect(&document, &Document::selectionChanged, this, &Canvas::followSelection);
    connect(&workspace.shown, &ShownPlan::changed, this, &Canvas::invalidate);
    connect(&workspace.shown, &ShownPlan::shadingChanged, this, qOverload<>(&Canvas::update));
}

Canvas::~Canvas() = default;

void Canvas::invalidate() {
    is_stale_ = true;
    update();
}

void Canvas::forgetPicture() {
    scene_.snapshot.reset();
    invalidate();
    scene();
}

/// What is selected must be seen, so an element of another feeder brings up that feeder.
void Canvas::followSelection() {
    Document& document = workspace_.document;
    const std::optional<NodeOrLine> element = document.selection().single();
    if (element && document.shownFeeder()) {
        const auto* const line = std::get_if<LineIndex>(&*element);
        const bool is_stub = line != nullptr &&
                             std::ranges::any_of(scene().visible.stubs(), [&](const Visibility::Stub& stub) {
                                 return stub.end.line == *line;
                             });
        if (!is_stub && !std::visit([this](auto index) { return scene().visible.shows(index); }, *element)) {
            document.showFeeder(feederNameOf(document.network(), *document.snapshot()->whole_tree, *element));
        }
    }
    invalidate();
}

const Scene& Canvas::scene() {
    if (!std::exchange(is_stale_, false)) {
        return scene_;
    }
    const Document& document = workspace_.document;
    if (scene_.snapshot != workspace_.shown.snapshot()) {
        scene_.setNetwork(workspace_.shown.snapshot(), document.projection());
        scene_.visible = Visibility(*scene_.snapshot, scene_.points, document.shownFeeder(), ties_);
        admissible_for_.reset();
    }
    if (const StudySettings& settings = workspace_.study.settings();
        std::exchange(admissible_for_, settings) != settings) {
        scene_.findAdmissible(settings);
    }
    scene_.backdrop = document.showsSchematic() ? nullptr : backdrop_;
    updatePlan();
    scene_.tints = currentTints(theme());
    legend_ = Legend(scene_, theme());
    return scene_;
}

void Canvas::updatePlan() {
    const ShownPlan& shown = workspace_.shown;
    scene_.setPlanned(shown.plan().switches, shown.plan().plan);
    scene_.plan_label = shown.caption();
    scene_.plan_look = Scene::PlanLook::Solid;
    scene_.rivals.clear();
    if (shown.state() == ShownPlan::State::OutOfDate) {
        scene_.plan_look = Scene::PlanLook::OutOfDate;
    } else if (shown.state() == ShownPlan::State::Provisional) {
        scene_.plan_look = Scene::PlanLook::Provisional;
    } else if (shown.source() == ShownPlan::Source::Trials) {
        scene_.plan_look = Scene::PlanLook::Trial;
        if (const Optimum* const rival = shown.rivalOfTrials()) {
            scene_.rivals = rival->switches;
        }
    }
}

Scene Canvas::sceneForExport() {
    Scene copy = scene();
    copy.tints = currentTints(Theme::light());
    return copy;
}

Tints Canvas::currentTints(const Theme& colours) const {
    const Snapshot& snapshot = *workspace_.shown.snapshot();
    if (!snapshot.tree) {
        return {};
    }
    const std::vector<Switch>& switches = workspace_.shown.plan().switches;
    if (const auto faulted = workspace_.document.selection().single();
        faulted && shows_fault_ && tool_->showsFault()) {
        if (const std::optional<Grid> grid = gridForTie(snapshot, *faulted)) {
            return reachTints(*grid, *faulted, colours);
        }
        return faultTints(snapshot.network, *faulted, faultEffect(*snapshot.whole_tree, switches, *faulted),
                          colours);
    }
    return tintsFor(colouring_, snapshot, switches, workspace_.study.settings().index, colours);
}

QRectF Canvas::drawingArea() const {
    return QRectF(rect()).adjusted(0, 0, 0, -legend_.heightFor(width()));
}

void Canvas::setTool(std::unique_ptr<Tool> tool) {
    if (tool_) {
        tool_->cancel();
    }
    tool_ = std::move(tool);
    setCursor(tool_->cursor());
    invalidate();
}

void Canvas::setColouring(Colouring colouring) {
    colouring_ = colouring;
    invalidate();
}

void Canvas::setTieDisplay(TieDisplay ties) {
    ties_ = ties;
    forgetPicture();
}

void Canvas::setShowsLabels(bool shows) {
    scene_.shows_labels = shows;
    update();
}

void Canvas::setBackground(const Background& background) {
    std::shared_ptr<Backdrop> opened;
    if (!background.empty()) {
        runModally(window(), tr("Opening the background…"),
                   [&, snapshot = workspace_.document.snapshot()](const Control&) {
                       opened = std::make_shared<Backdrop>(background, snapshot->network);
                   });
    }
    backdrop_ = opened;
    tile_runner_.cancel();
    invalidate();
}

Background Canvas::background() const {
    return backdrop_ ? backdrop_->background() : Background();
}

void Canvas::loadTiles(const std::vector<Tile>& missing) {
    const auto is_on_order = [this](Tile tile) { return std::ranges::count(tiles_on_order_, tile) > 0; };
    if (missing.empty() || (tile_runner_.isBusy() && std::ranges::all_of(missing, is_on_order))) {
        return;
    }
    tiles_on_order_ = missing;
    tile_runner_.start([this, missing, backdrop = backdrop_](const JobRunner::Context& job) {
        backdrop->load(missing, job.control.stop, [&] { job.post([this] { update(); }); });
    });
}

void Canvas::setShowsFault(bool shows) {
    shows_fault_ = shows;
    invalidate();
}

void Canvas::fit() {
    const QRectF bounds = scene().bounds();
    view_ = scene_.points.empty() ? Viewport{.shift = drawingArea().center()}
                                  : Viewport::fitting(bounds, drawingArea());
    keeps_fitting_ = true;
    update();
}

void Canvas::zoomBy(double factor, std::optional<QPointF> fixed_pixel) {
    const QPointF pixel = fixed_pixel.value_or(drawingArea().center());
    const QPointF point = view_.toPlane(pixel);
    const double smallest =
        std::min(view_.scale, Viewport::fitting(scene().bounds(), drawingArea()).scale / 8);
    view_.scale = std::clamp(view_.scale * factor, smallest, 3000.0);
    panBy(pixel - view_.toPixels(point));
}

void Canvas::panBy(QPointF pixels) {
    view_.shift += pixels;
    keeps_fitting_ = false;
    update();
}

void Canvas::reveal(const ElementSet& elements) {
    constexpr double kLegibleScale = 30;
    QPolygonF points;
    for (const NodeIndex node : elements.nodes) {
        points.append(scene().points[node]);
    }
    for (const LineIndex line : elements.lines) {
        points << scene().points[scene().network().lines[line].from]
               << scene().points[scene().network().lines[line].to];
    }
    const QRectF bounds = points.boundingRect();
    const QRectF inner = drawingArea().adjusted(10, 10, -10, -10);
    const bool is_in_view = inner.contains(view_.toPixels(bounds.topLeft())) &&
                            inner.contains(view_.toPixels(bounds.bottomRight()));
    if (!points.empty() && (!is_in_view || view_.scale < kLegibleScale / 2)) {
        view_.scale = std::min(std::max(view_.scale, kLegibleScale), Viewport::fitting(bounds, inner).scale);
        panBy(inner.center() - view_.toPixels(bounds.center()));
    }
}

void Canvas::keepInView(const ElementSet& elements) {
    constexpr double kMarginPx = 40;
    if (elements.single()) {
        const QPointF point = elements.nodes.empty() ? scene().middleOf(elements.lines.front())
                                                     : scene().points[elements.nodes.front()];
        if (const double beyond = view_.toPixels(point).x() - width(); beyond > 0) {
            panBy({-beyond - kMarginPx, 0});
        }
    }
}

void Canvas::previewMove(const std::vector<NodeIndex>& nodes, QPointF pixels) {
    for (const NodeIndex node : nodes) {
        const Point start = workspace_.document.projection().pointOf(scene_.network().nodes[node]);
        scene_.points[node] = QPointF(start.x, start.y) + pixels / view_.scale;
    }
    update();
}

Point Canvas::locationAt(QPointF pixel) const {
    const QPointF point = view_.toPlane(pixel);
    return workspace_.document.projection().toFile({point.x(), point.y()});
}

bool Canvas::event(QEvent* event) {
    if (event->type() == QEvent::ToolTip) {
        const auto* const help = static_cast<QHelpEvent*>(event);
        QString text;
        if (const std::optional<Position> position = markAt(scene(), view_, help->pos())) {
            text = describePosition(workspace_, *position);
        } else if (const std::optional<NodeOrLine> element = elementUnder(scene(), view_, help->pos())) {
            text = describeElement(workspace_, *element);
        }
        QToolTip::showText(help->globalPos(), text.isEmpty() ? text : plainTooltip(text), this);
        return true;
    }
    if (event->type() == QEvent::PaletteChange) {
        invalidate();
    }
    return QWidget::event(event);
}

void Canvas::paintEvent(QPaintEvent* /*event*/) {
    const Theme colours = theme();
    const Scene& shown = scene();
    QPainter painter(this);
    painter.fillRect(rect(), colours.paper);
    if (shown.backdrop) {
        loadTiles(shown.backdrop->paint(painter, shown.projection, view_, drawingArea(), colours));
    }
    for (const Problem& problem : shown.snapshot->problems) {
        if (problem.isError()) {
            paintHalo(painter, shown, view_, rect(), {problem.nodes, problem.lines},
                      blend(colours.paper, colours.error, 0.4F));
        }
    }
    paintHalo(painter, shown, view_, rect(), workspace_.shown.shaded(),
              blend(colours.paper, colours.planned, 0.2F));
    paintHalo(painter, shown, view_, rect(), workspace_.document.selection(),
              blend(colours.paper, colours.selection, 0.35F));
    paintDiagram(painter, shown, view_, drawingArea(), colours, Medium::Screen);
    painter.setRenderHint(QPainter::Antialiasing);
    tool_->paint(painter);
    legend_.paint(painter, rect());
    paintMessage(painter);
}

void Canvas::paintMessage(QPainter& painter) const {
    const Theme colours = theme();
    painter.setFont(font());
    if (scene_.points.empty()) {
        painter.setPen(colours.faint);
        painter.drawText(rect().adjusted(30, 0, -30, 0), Qt::AlignCenter | Qt::TextWordWrap,
                         tr("Click with the Supply tool to place the main supply.\n"
                            "Then choose Junction or Load, and drag from a node to grow the feeder."));
    } else if (!scene_.snapshot->tree) {
        const QString text = painter.fontMetrics().elidedText(toQt(scene_.snapshot->problems.front().message),
                                                              Qt::ElideMiddle, 3 * width() / 2);
        const int flags = Qt::AlignHCenter | Qt::TextWordWrap;
        const QRect box = painter.boundingRect(rect().adjusted(24, 14, -24, 0), flags, text);
        painter.setPen(colours.error);
        painter.setBrush(blend(colours.paper, colours.error, 0.1F));
        painter.drawRoundedRect(box.adjusted(-10, -6, 10, 6), 5, 5);
        painter.setPen(colours.ink);
        painter.drawText(box, flags, text);
    }
}

void Canvas::resizeEvent(QResizeEvent* /*event*/) {
    if (keeps_fitting_) {
        fit();
    }
}

void Canvas::wheelEvent(QWheelEvent* event) {
    constexpr double kNotch = 120;
    zoomBy(std::pow(1.25, event->angleDelta().y() / kNotch), event->position());
}

void Canvas::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::MiddleButton) {
        pan_anchor_ = event->position();
    } else if (event->button() == Qt::LeftButton) {
        tool_->press(event->position(), event->modifiers());
    }
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
    if (pan_anchor_) {
        panBy(event->position() - *std::exchange(pan_anchor_, event->position()));
    } else {
        tool_->move(event->position());
    }
}

void Canvas::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::MiddleButton) {
        pan_anchor_.reset();
    } else if (event->button() == Qt::LeftButton) {
        tool_->release(event->position());
    }
}

void Canvas::keyPressEvent(QKeyEvent* event) {
    constexpr double kStepPx = 60;
    const std::map<int, QPointF> pans{
        {Qt::Key_Left, {1, 0}}, {Qt::Key_Right, {-1, 0}}, {Qt::Key_Up, {0, 1}}, {Qt::Key_Down, {0, -1}}};
    if (const auto pan = pans.find(event->key()); pan != pans.end()) {
        panBy(pan->second * kStepPx);
    } else if (event->key() == Qt::Key_Escape) {
        tool_->cancel();
        workspace_.document.select({});
    } else {
        QWidget::keyPressEvent(event);
    }
}

void Canvas::contextMenuEvent(QContextMenuEvent* event) {
    tool_->cancel();
    if (event->reason() == QContextMenuEvent::Mouse) {
        showContextMenu(*this, event->pos());
    } else if (const std::optional<NodeOrLine> element = workspace_.document.selection().single()) {
        showElementMenu(*this, *element);
    }
}

}  // namespace switchplan::ui
