#pragma once

#include <QColor>
#include <QPointF>
#include <QPolygonF>
#include <QRectF>
#include <QString>
#include <algorithm>
#include <vector>

#include "core/layout/projection.h"
#include "core/study/prepare/snapshot.h"
#include "ui/canvas/visibility.h"

namespace switchplan::ui {

class Backdrop;

/// A colour for each element, as an index into a short list, so that the painter can draw all of one colour
/// at once.
struct Tints {
    struct Tint {
        QColor colour;
        /// Its entry in the legend, if it has one.
        QString label;
    };

    /// The first is for elements that have no tint. Empty if nothing is tinted.
    std::vector<Tint> tints;
    IndexedVector<LineIndex, std::uint8_t> lines;
    IndexedVector<NodeIndex, std::uint8_t> nodes;
    /// Nodes get a disc of their tint behind them.
    bool tints_nodes = false;
    /// Says in the legend what the colours mean.
    QString title;

    /// Every element has the first tint.
    static Tints none(const Network& network, const QColor& colour, const QString& title);
    void set(NodeOrLine element, std::size_t tint);
};

/// From good to bad.
inline constexpr std::array<QRgb, 5> kRamp{0x4a90d9, 0x3cb5a0, 0xe3b505, 0xf07818, 0xcf2233};

/// All that a diagram shows, for the canvas and for exported pictures alike.
struct Scene {
    enum class PlanLook : std::uint8_t { Solid, Trial, Provisional, OutOfDate };

    SnapshotPtr snapshot;
    Projection projection;
    /// In the projection's plane.
    IndexedVector<NodeIndex, QPointF> points;
    /// The lines' paths. Empty if no line has one.
    IndexedVector<LineIndex, QPolygonF> paths;
    /// May be null.
    std::shared_ptr<Backdrop> backdrop;
    /// Open lines that would lie hidden along other lines if they were drawn straight. Sorted.
    std::vector<LineIndex> bent;
    /// The ends of the candidate ties that are not built. One to a supply outside has the same twice.
    std::vector<std::pair<NodeIndex, NodeIndex>> candidates;
    /// What the plan builds or upgrades.
    std::vector<NodeOrLine> new_ties;
    /// Where each moved switch stood, and where it goes.
    std::vector<std::pair<Position, Position>> moves;
    std::vector<Position> admissible;
    Visibility visible;
    std::vector<Switch> planned;
    /// For each of them, the device that it replaces.
    std::vector<std::optional<DeviceType>> replaced;
    PlanLook plan_look = PlanLook::Solid;
    /// Names the planned switches in the legend.
    QString plan_label;
    /// The optimum for as many switches, beside a trial.
    std::vector<Position> rivals;
    Tints tints;
    bool shows_labels = true;

    const Network& network() const { return snapshot->network; }
    /// Whether it is in view and in the document, unlike what a plan would build.
    bool offers(NodeIndex node) const {
        return visible.shows(node) && offset(node) < snapshot->asItStands().network.nodes.size();
    }
    bool offers(LineIndex line) const {
        return visible.shows(line) && offset(line) < snapshot->asItStands().network.lines.size();
    }
    void setNetwork(SnapshotPtr shown, const Projection& onto);
    void findAdmissible(const StudySettings& settings);
    /// `named` tells which of them are moved.
    void setPlanned(std::vector<Switch> switches, const Plan& named = {});
    /// Of what is visible.
    QRectF bounds() const;
    /// The middle of the line as it is drawn: the corner of a bent one.
    QPointF middleOf(LineIndex line) const;
    /// From its `from` to its `to`.
    QPolygonF courseOf(LineIndex line) const;
    bool isStraight(LineIndex line) const {
        return (paths.empty() || paths[line].empty()) &&
               !(network().lines[line].isOpen() && std::ranges::binary_search(bent, line));
    }
    /// The planned switches' numbers then carry the first letter of their type.
    bool hasMixedTypes() const;
};

/// Maps the scene's plane to pixels.
struct Viewport {
    /// Pixels for a typical line.
    double scale = 70;
    QPointF shift;

    QPointF toPixels(QPointF point) const { return point * scale + shift; }
    QPointF toPlane(QPointF pixel) const { return (pixel - shift) / scale; }
    /// Shows all of `bounds` in the middle of `area`.
    static Viewport fitting(const QRectF& bounds, const QRectF& area);
    /// The size of a node's symbol at this zoom.
    double nodeRadius() const;
};

/// QRectF::contains() takes five times as long, which tells with every node of every frame.
inline bool isInside(QPointF pixel, const QRectF& area) {
    return pixel.x() >= area.left() && pixel.x() <= area.right() && pixel.y() >= area.top() &&
           pixel.y() <= area.bottom();
}

/// Where the mark of a position is drawn, in pixels.
struct MarkPlace {
    QPointF centre;
    /// Unit vector along the line, away from the node.
    QPointF along;
    double line_length = 0;

    MarkPlace(const Scene& scene, const Viewport& view, Position position);
    QPointF across() const { return {-along.y(), along.x()}; }
};

}  // namespace switchplan::ui
