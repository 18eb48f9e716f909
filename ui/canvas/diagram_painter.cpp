#include "ui/canvas/diagram_painter.h"

#include <algorithm>

#include "ui/canvas/backdrop.h"
#include "ui/canvas/label_space.h"
#include "ui/canvas/map_furniture.h"
#include "ui/canvas/mark_painter.h"
#include "ui/canvas/symbols.h"
#include "ui/common/text.h"

namespace switchplan::ui {
namespace {

// The most of each thing that a frame on the screen can afford in full detail.
constexpr std::size_t kMostWideLines = 1500;
constexpr std::size_t kMostSmoothLines = 9000;
constexpr std::size_t kMostSymbols = 450;
constexpr std::size_t kMostLabels = 250;

// The pixels that a typical line needs for each kind of detail to be legible.
constexpr double kScaleForSymbols = 9;
constexpr double kScaleForLabels = 20;
constexpr double kShortestTickedLinePx = 14;
/// So many clutter no map, however small it is drawn.
constexpr std::size_t kFewDevices = 40;

bool mayCross(const QLineF& line, const QRectF& area) {
    return std::max(line.x1(), line.x2()) >= area.left() && std::min(line.x1(), line.x2()) <= area.right() &&
           std::max(line.y1(), line.y2()) >= area.top() && std::min(line.y1(), line.y2()) <= area.bottom();
}

QLineF pixelsOf(const Scene& scene, const Viewport& view, LineIndex index) {
    const Line& line = scene.network().lines[index];
    return {view.toPixels(scene.points[line.from]), view.toPixels(scene.points[line.to])};
}

bool mayCross(const Scene& scene, const Viewport& view, LineIndex line, const QRectF& area) {
    const QLineF straight = pixelsOf(scene, view, line);
    if (const bool crosses = mayCross(straight, area);
        crosses || scene.paths.empty() || scene.paths[line].empty()) {
        return crosses;
    }
    const QRectF box = scene.courseOf(line).boundingRect();
    return mayCross({view.toPixels(box.topLeft()), view.toPixels(box.bottomRight())}, area);
}

void appendCourse(QList<QLineF>& strokes, const Scene& scene, const Viewport& view, LineIndex line) {
    if (scene.isStraight(line)) {
        strokes << pixelsOf(scene, view, line);
        return;
    }
    const QPolygonF course = scene.courseOf(line);
    QPointF last = view.toPixels(course.front());
    for (qsizetype i = 1; i < course.size(); ++i) {
        if (const QPointF next = view.toPixels(course[i]);
            i + 1 == course.size() || (next - last).manhattanLength() > 1) {
            strokes << QLineF(std::exchange(last, next), next);
        }
    }
}

QRectF squareAround(QPointF centre, double radius) {
    return {centre - QPointF(radius, radius), QSizeF(2 * radius, 2 * radius)};
}

class DiagramPainter {
public:
    DiagramPainter(QPainter& painter, const Scene& scene, const Viewport& view, const QRectF& area,
                   const Theme& theme, Medium medium)
        : painter_(painter),
          scene_(scene),
          network_(scene.network()),
          view_(view),
          area_(area.adjusted(-12, -12, 12, 12)),
          theme_(theme),
          allowance_(medium == Medium::File ? 1000 : 1),
          symbols_(painter, theme),
          space_(area),
          radius_(view.nodeRadius()) {}

    void paint() {
        findVisible();
        painter_.setRenderHint(QPainter::Antialiasing);
        paintHardened();
        paintCandidates();
        paintLines();
        paintTicks();
        paintNodes();
        paintDevices();
        if ((scene_.visible.showsOneFeeder() && affords(lines_.size(), kMostSmoothLines)) ||
            (has_symbols_ && affords(lines_.size(), kMostWideLines))) {
            keepLabelsOffTheNetwork();
        }
        MarkPainter marks(painter_, scene_, view_, area_, theme_, space_);
        marks.paintPlan();
        if (has_symbols_ || scene_.visible.showsOneFeeder()) {
            marks.paintStubs();
        }
        if (scene_.shows_labels && view_.scale >= kScaleForLabels && affords(nodes_.size(), kMostSymbols)) {
            paintLabels();
        }
    }

private:
    bool affords(std::size_t count, std::size_t most) const { return count <= most * allowance_; }
    QPointF pixelOf(NodeIndex node) const { return view_.toPixels(scene_.points[node]); }
    bool isSupply(NodeIndex node) const { return network_.nodes[node].kind <= NodeKind::AltSupply; }

    void findVisible() {
        for (const LineIndex line : network_.lines.indices()) {
            if (scene_.visible.shows(line) && mayCross(scene_, view_, line, area_)) {
                lines_.push_back(line);
            }
        }
        for (const NodeIndex node : network_.nodes.indices()) {
            if (scene_.visible.shows(node) && isInside(pixelOf(node), area_)) {
                nodes_.push_back(node);
            }
        }
        has_symbols_ =
            (view_.scale >= kScaleForSymbols && affords(nodes_.size(), kMostSymbols)) || nodes_.size() < 100;
    }

    void paintHardened() {
        QList<QLineF> courses;
        for (const Hardening& project : scene_.snapshot->hardened) {
            for (const LineIndex line : project.lines) {
                if (scene_.visible.shows(line)) {
                    appendCourse(courses, scene_, view_, line);
                }
            }
        }
        painter_.setPen(Symbols::hardenedPen(theme_));
        painter_.drawLines(courses);
    }

    void paintCandidates() {
        painter_.setPen(Symbols::candidatePen(theme_));
        for (const auto& [from, to] : scene_.candidates) {
            const QPointF end =
                pixelOf(to) + (from == to ? QPointF(2.5 * radius_, -2.5 * radius_) : QPointF());
            if (scene_.visible.shows(from) && scene_.visible.shows(to) &&
                mayCross({pixelOf(from), end}, area_)) {
                painter_.drawLine(pixelOf(from), end);
            }
        }
        painter_.setPen(Symbols::newTiePen(theme_));
        for (const NodeOrLine tie : scene_.new_ties) {
            if (const auto* const line = std::get_if<LineIndex>(&tie);
                line != nullptr && scene_.visible.shows(*line)) {
                QList<QLineF> course;
                appendCourse(course, scene_, view_, *line);
                painter_.drawLines(course);
                // A ring shows a tie that is too short to be seen.
                const QLineF chord(pixelOf(scene_.network().lines[*line].from),
                                   pixelOf(scene_.network().lines[*line].to));
                if (constexpr double kRingPx = 9; chord.length() < kRingPx) {
                    painter_.setBrush(Qt::NoBrush);
                    painter_.drawEllipse(chord.center(), kRingPx, kRingPx);
                }
            } else if (line == nullptr && scene_.visible.shows(std::get<NodeIndex>(tie))) {
                painter_.setBrush(Qt::NoBrush);
                painter_.drawEllipse(pixelOf(std::get<NodeIndex>(tie)), radius_ + 4, radius_ + 4);
            }
        }
    }

    void paintLines() {
        enum Stroke { Single, Double, Open, StrokeCount };
        const Tints& tints = scene_.tints;
        const Tree* const tree = scene_.snapshot->tree.get();
        std::vector<std::array<QList<QLineF>, StrokeCount>> batches(
            std::max<std::size_t>(1, tints.tints.size()));
        std::array<std::size_t, StrokeCount> counts{};
        for (const LineIndex line : lines_) {
            const std::optional<Place> place = tree != nullptr ? tree->placeOf(line) : std::nullopt;
            Stroke stroke = place && (*tree)[*place].double_powered ? Double : Single;
            stroke = network_.lines[line].isOpen() ? Open : stroke;
            appendCourse(batches[tints.tints.empty() ? 0 : tints.lines[line]][stroke], scene_, view_, line);
            ++counts[stroke];
        }
        // Qt draws lines of width 1 several times faster than wider ones.
        const double width =
            affords(lines_.size(), kMostWideLines) ? std::clamp(1 + view_.scale / 60, 1.0, 1.8) : 1;
        const std::array widths{width, affords(counts[Double], kMostWideLines) ? 2.1 * width : 1,
                                1.0 * width};
        painter_.setRenderHint(QPainter::Antialiasing, affords(lines_.size(), kMostSmoothLines));
        for (const Stroke stroke : {Open, Single, Double}) {
            for (std::size_t tint = 0; tint < batches.size(); ++tint) {
                QColor colour = tints.tints.empty() ? theme_.ink : tints.tints[tint].colour;
                if (stroke == Open && !affords(counts[Open], kMostSymbols / 4)) {
                    colour = theme_.grid.darker(110);  // Hundreds of long ties would bury the feeders.
                }
                painter_.setPen(Symbols::linePen(colour, widths[stroke], stroke == Open));
                painter_.drawLines(batches[tint][stroke]);
            }
        }
        painter_.setRenderHint(QPainter::Antialiasing);
    }

    /// Calls `draw` for each item whose mark is in view, unless there are more than `most` of them.
    template <typename Item, typename PositionOf, typename Draw>
    void forEachMark(const std::vector<Item>& items, PositionOf position_of, std::size_t most,
                     Draw draw) const {
        std::vector<std::pair<const Item*, MarkPlace>> visible;
        for (const Item& item : items) {
            const Position position = std::invoke(position_of, item);
            if (scene_.visible.shows(position.line) &&
                isInside(pixelOf(position.at), area_.adjusted(-20, -20, 20, 20))) {
                visible.emplace_back(&item, MarkPlace(scene_, view_, position));
            }
            if (!affords(visible.size(), most)) {
                return;
            }
        }
        for (const auto& [item, mark] : visible) {
            draw(*item, mark);
        }
    }

    void paintTicks() const {
        QList<QLineF> ticks;
        forEachMark(scene_.admissible, std::identity(), view_.scale >= kScaleForSymbols ? kMostWideLines : 0,
                    [&](Position, const MarkPlace& mark) {
                        if (mark.line_length >= kShortestTickedLinePx) {
                            ticks.append({mark.centre - mark.across() * (0.5 * radius_ + 2),
                                          mark.centre + mark.across() * (0.5 * radius_ + 2)});
                        }
                    });
        painter_.setPen(QPen(theme_.faint, 1));
        painter_.drawLines(ticks);
    }

    void paintNodes() {
        const Tints& tints = scene_.tints;
        std::vector<NodeIndex> supplies;
        for (const NodeIndex node : nodes_) {
            const NodeKind kind = network_.nodes[node].kind;
            if (has_symbols_ && tints.tints_nodes && tints.nodes[node] != 0) {
                QColor disc = tints.tints[tints.nodes[node]].colour;
                disc.setAlphaF(0.55F);
                painter_.setPen(Qt::NoPen);
                painter_.setBrush(disc);
                painter_.drawEllipse(pixelOf(node), 1.4 * radius_ + 2, 1.4 * radius_ + 2);
            }
            if (isSupply(node)) {
                supplies.push_back(node);
            } else if (has_symbols_) {
                symbols_.node(kind, pixelOf(node), radius_);
            } else if (kind == NodeKind::Load && view_.scale >= kScaleForSymbols / 2) {
                painter_.fillRect(QRect(pixelOf(node).toPoint() - QPoint(1, 1), QSize(3, 3)),
                                  Symbols::colourOf(kind));
            }
        }
        for (const NodeIndex node : supplies) {
            if (affords(supplies.size(), kMostSymbols) || network_.nodes[node].kind == NodeKind::Supply) {
                symbols_.node(network_.nodes[node].kind, pixelOf(node), radius_);
                space_.take(squareAround(pixelOf(node), radius_ + 2));
            }
        }
    }

    void paintDevices() {
        const double size = std::max(3.0, 0.72 * radius_);
        for (const LineIndex index : has_symbols_ ? lines_ : std::vector<LineIndex>()) {
            const Line& line = network_.lines[index];
            for (const NodeIndex end : {line.from, line.to}) {
                const bool is_open_end = line.isOpen() && end == line.to;
                if (isSupply(end) || is_open_end) {
                    symbols_.breakerDot(MarkPlace(scene_, view_, {index, end}).centre, 0.7 * size,
                                        !is_open_end && network_.nodes[end].kind == NodeKind::Supply);
                }
            }
        }
        forEachMark(network_.devices, &Device::position, kMostSymbols,
                    [&](const Device& device, const MarkPlace& mark) {
                        if (mark.line_length >= 2 * kShortestTickedLinePx || view_.scale >= kScaleForLabels ||
                            network_.devices.size() <= kFewDevices) {
                            symbols_.device(device.type, mark.centre, mark.along, size);
                            space_.take(squareAround(mark.centre, 0.6 * size));
                        }
                    });
        forEachMark(network_.barred, &Bar::position, kMostSymbols, [&](const Bar&, const MarkPlace& mark) {
            if (mark.line_length >= 2 * kShortestTickedLinePx || view_.scale >= kScaleForLabels) {
                symbols_.barred(mark.centre, 0.8 * size);
            }
        });
    }

    void keepLabelsOffTheNetwork() {
        QList<QLineF> strokes;
        for (const LineIndex line : lines_) {
            appendCourse(strokes, scene_, view_, line);
        }
        for (const QLineF& pixels : strokes) {
            space_.takeLine(pixels.p1(), pixels.p2());
        }
        for (const NodeIndex node : nodes_) {
            space_.take(squareAround(pixelOf(node), 0.7 * radius_));
        }
    }

    void paintLabels() {
        painter_.setFont(pictureFont(view_.scale < 2 * kScaleForLabels ? 10 : 11));
        painter_.setPen(theme_.ink);
        const QFontMetricsF metrics(painter_.font());
        std::stable_partition(nodes_.begin(), nodes_.end(),
                              [this](NodeIndex node) { return isSupply(node); });
        for (std::size_t i = 0; i < nodes_.size() && affords(i, kMostLabels); ++i) {
            const QString text = metrics.elidedText(toQt(network_.nodes[nodes_[i]].id), Qt::ElideMiddle, 140);
            const double width = metrics.horizontalAdvance(text);
            const double height = metrics.capHeight();
            const double gap = radius_ + 4.5;
            for (const QPointF corner :
                 {QPointF(-width / 2, gap), QPointF(-width / 2, -gap - height), QPointF(gap, -height / 2),
                  QPointF(-gap - width, -height / 2), QPointF(0.7 * gap, -0.8 * gap - height),
                  QPointF(0.7 * gap, 0.8 * gap), QPointF(-0.7 * gap - width, -0.8 * gap - height),
                  QPointF(-0.7 * gap - width, 0.8 * gap)}) {
                if (const QRectF box(pixelOf(nodes_[i]) + corner, QSizeF(width, height));
                    space_.isFree(box)) {
                    painter_.drawText(box.bottomLeft(), text);
                    space_.take(box.adjusted(-2, -1, 2, 1));
                    break;
                }
            }
        }
    }

    QPainter& painter_;
    const Scene& scene_;
    const Network& network_;
    Viewport view_;
    QRectF area_;
    const Theme& theme_;
    std::size_t allowance_;
    Symbols symbols_;
    LabelSpace space_;
    double radius_;
    /// What is in view.
    std::vector<LineIndex> lines_;
    std::vector<NodeIndex> nodes_;
    bool has_symbols_ = false;
};

}  // namespace

void paintDiagram(QPainter& painter, const Scene& scene, const Viewport& view, const QRectF& area,
                  const Theme& theme, Medium medium) {
    painter.save();
    // The canvas paints its own, below its halos and without waiting for tiles.
    if (scene.backdrop && medium == Medium::File) {
        scene.backdrop->paintWhole(painter, scene.projection, view, area, theme);
    }
    DiagramPainter(painter, scene, view, area, theme, medium).paint();
    paintMapFurniture(painter, scene, view, area, theme);
    painter.restore();
}

void paintHalo(QPainter& painter, const Scene& scene, const Viewport& view, const QRectF& area,
               const ElementSet& elements, const QColor& colour) {
    QList<QLineF> lines;
    for (const LineIndex line : elements.lines) {
        if ((scene.visible.shows(line) || elements.size() == 1) && mayCross(scene, view, line, area)) {
            appendCourse(lines, scene, view, line);
        }
    }
    QList<QPointF> points;
    for (const NodeIndex node : elements.nodes) {
        if (const QPointF pixel = view.toPixels(scene.points[node]);
            scene.visible.shows(node) && isInside(pixel, area)) {
            points.append(pixel);
        }
    }
    painter.save();
    const bool is_few = static_cast<std::size_t>(lines.size() + points.size()) <= kMostSymbols;
    painter.setRenderHint(QPainter::Antialiasing, is_few);
    if (is_few) {
        painter.setPen(QPen(colour, view.nodeRadius() + 5, Qt::SolidLine, Qt::RoundCap));
        painter.drawLines(lines);
        painter.setPen(QPen(colour, 2 * view.nodeRadius() + 13, Qt::SolidLine, Qt::RoundCap));
        painter.drawPoints(points);
    } else {
        // Plain squares at the ends are all that thousands of elements can afford.
        const int half = static_cast<int>(view.nodeRadius());
        for (const QLineF& line : points.empty() ? lines : QList<QLineF>()) {
            points.append(line.center());
        }
        for (const QPointF point : points) {
            painter.fillRect(QRect(point.toPoint() - QPoint(half, half), QSize(2 * half + 1, 2 * half + 1)),
                             colour);
        }
    }
    painter.restore();
}

}  // namespace switchplan::ui
