#include "ui/canvas/scene.h"

#include <QLineF>
#include <QPolygonF>
#include <algorithm>
#include <cmath>

#include "core/network/candidates.h"
#include "core/network/course.h"
#include "core/network/named_switches.h"

namespace switchplan::ui {

namespace {

/// Only in a schematic drawing, and so only along an axis, does that happen often enough to look for.
bool runsOverANode(QPointF from, QPointF to, const std::vector<QPointF>& points) {
    constexpr double kNear = 0.01;
    const QRectF span = QRectF(from, to).normalized();
    if (std::min(span.width(), span.height()) > kNear) {
        return false;
    }
    const QRectF band = span.adjusted(-kNear, -kNear, kNear, kNear);
    return std::ranges::any_of(
        points, [&](QPointF point) { return isInside(point, band) && point != from && point != to; });
}

}  // namespace

Tints Tints::none(const Network& network, const QColor& colour, const QString& title) {
    Tints result{.tints = {{colour}}, .title = title};
    result.lines.resize(network.lines.size());
    result.nodes.resize(network.nodes.size());
    return result;
}

void Tints::set(NodeOrLine element, std::size_t tint) {
    const auto* const node = std::get_if<NodeIndex>(&element);
    (node != nullptr ? nodes[*node] : lines[std::get<LineIndex>(element)]) = static_cast<std::uint8_t>(tint);
}

void Scene::setNetwork(SnapshotPtr shown, const Projection& onto) {
    snapshot = std::move(shown);
    projection = onto;
    points.clear();
    for (const Node& node : network().nodes) {
        const Point point = projection.pointOf(node);
        points.emplace_back(point.x, point.y);
    }
    bent.clear();
    paths.clear();
    for (const LineIndex index : network().lines.indices()) {
        if (const Line& line = network().lines[index]; !line.path.empty() && projection.isOfMap()) {
            paths.resize(network().lines.size());
            for (const Point place : line.path) {
                const Point point = projection.toPlane(place);
                paths[index].append({point.x, point.y});
            }
        } else if (line.isOpen() && points[line.from] != points[line.to] &&
                   runsOverANode(points[line.from], points[line.to], points)) {
            bent.push_back(index);
        }
    }
    candidates.clear();
    for (const CandidateTie& candidate : network().settings.candidate_ties) {
        if (const std::optional<NodeIndex> from = findNode(network(), candidate.from)) {
            candidates.emplace_back(*from, findNode(network(), candidate.to).value_or(*from));
        }
    }
    new_ties.clear();
    for (const CandidateTie& tie : snapshot->new_ties) {
        new_ties.push_back(findTie(network(), tie.isUpgrade() ? tie.upgrades : tie.id()).value());
    }
}

QPolygonF Scene::courseOf(LineIndex line) const {
    constexpr double kBend = 0.45;
    const QLineF straight(points[network().lines[line].from], points[network().lines[line].to]);
    QPolygonF course{straight.p1()};
    if (!paths.empty() && !paths[line].empty()) {
        course.append(paths[line]);
    } else if (!isStraight(line) && straight.length() > 0) {
        course.append(straight.center() +
                      QPointF(straight.dy(), -straight.dx()) * (kBend / straight.length()));
    }
    return course << straight.p2();
}

QPointF Scene::middleOf(LineIndex line) const {
    std::vector<Point> course;
    for (const QPointF point : courseOf(line)) {
        course.push_back({point.x(), point.y()});
    }
    const Point middle = pointAlong(course, 0.5).first;
    return {middle.x, middle.y};
}

void Scene::findAdmissible(const StudySettings& settings) {
    admissible.clear();
    if (const Tree* const tree = snapshot->tree.get()) {
        for (const Place place : tree->admissiblePlaces(settings.device, settings.upgrade_only)) {
            admissible.push_back((*tree)[place].position);
        }
    }
}

void Scene::setPlanned(std::vector<Switch> switches, const Plan& named) {
    moves.clear();
    for (const NamedSwitch& moved : named.switches) {
        const auto ends =
            moved.from.empty()
                ? std::vector<std::optional<Position>>(2)
                : positionsNamed(network(), std::array{moved.from, NamedPosition{moved.line, moved.at}});
        if (ends.front() && ends.back()) {
            moves.emplace_back(*ends.front(), *ends.back());
        }
    }
    planned = std::move(switches);
    replaced = devicesReplacedBy(network(), planned);
}

QRectF Scene::bounds() const {
    QPolygonF shown;
    for (const NodeIndex node : points.indices()) {
        if (visible.shows(node)) {
            shown.append(points[node]);
        }
    }
    for (const LineIndex line : paths.indices()) {
        if (visible.shows(line)) {
            shown.append(paths[line]);
        }
    }
    return shown.boundingRect();
}

bool Scene::hasMixedTypes() const {
    return std::ranges::adjacent_find(planned, std::not_equal_to(), &Switch::type) != planned.end();
}

Viewport Viewport::fitting(const QRectF& bounds, const QRectF& area) {
    constexpr double kLargestScale = 110;
    constexpr double kMarginPx = 26;
    const double width = std::max(area.width() - 2 * kMarginPx, kMarginPx);
    const double height = std::max(area.height() - 2 * kMarginPx, kMarginPx);
    const double scale = 1 / std::max({bounds.width() / width, bounds.height() / height, 1 / kLargestScale});
    return {scale, area.center() - bounds.center() * scale};
}

double Viewport::nodeRadius() const {
    return std::clamp(1.5 + scale * 0.09, 2.5, 8.0);
}

MarkPlace::MarkPlace(const Scene& scene, const Viewport& view, Position position) {
    const QPointF start = view.toPixels(scene.points[position.at]);
    const Line& line = scene.network().lines[position.line];
    const double usual_px = 2 * view.nodeRadius() + 5;
    QPointF span = view.toPixels(scene.points[line.otherEnd(position.at)]) - start;
    line_length = std::sqrt(QPointF::dotProduct(span, span));
    if (!scene.isStraight(position.line)) {
        // The mark lies towards the first point of the course that is beyond it.
        QPolygonF course = scene.courseOf(position.line);
        if (position.at != line.from) {
            std::ranges::reverse(course);
        }
        line_length = 0;
        for (qsizetype i = 1; i < course.size(); ++i) {
            span = line_length < usual_px ? view.toPixels(course[i]) - start : span;
            line_length += view.scale * QLineF(course[i - 1], course[i]).length();
        }
    }
    along = span.isNull() ? QPointF(1, 0) : span / std::sqrt(QPointF::dotProduct(span, span));
    centre = start + along * std::min(0.34 * line_length, usual_px);
}

}  // namespace switchplan::ui
