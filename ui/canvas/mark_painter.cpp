#include "ui/canvas/mark_painter.h"

#include "ui/common/text.h"

namespace switchplan::ui {

std::optional<MarkPlace> MarkPainter::markInView(Position position) const {
    const bool is_in_view =
        scene_.visible.shows(position.at) &&
        isInside(view_.toPixels(scene_.points[position.at]), area_.adjusted(-20, -20, 20, 20));
    return is_in_view ? std::optional(MarkPlace(scene_, view_, position)) : std::nullopt;
}

void MarkPainter::paintPlan() {
    constexpr std::size_t kMostNumbered = 125;
    constexpr std::size_t kAlwaysNumbered = 30;
    const double half_length = std::max(7.0, view_.nodeRadius() + 4);
    for (const Position rival : scene_.rivals) {
        if (const std::optional<MarkPlace> mark = markInView(rival)) {
            symbols_.plannedSwitch(mark->centre, mark->along, half_length, Scene::PlanLook::Provisional);
        }
    }
    for (const auto& [from, to] : scene_.moves) {
        if (scene_.visible.shows(from.at)) {
            const QPointF start = MarkPlace(scene_, view_, from).centre;
            symbols_.move(start, scene_.visible.shows(to.at) ? MarkPlace(scene_, view_, to).centre : start);
        }
    }
    std::vector<std::pair<std::size_t, MarkPlace>> marks;
    for (std::size_t i = 0; i < scene_.planned.size(); ++i) {
        if (const std::optional<MarkPlace> mark = markInView(scene_.planned[i].position)) {
            symbols_.plannedSwitch(mark->centre, mark->along, half_length, scene_.plan_look,
                                   scene_.replaced[i].has_value());
            space_.take({mark->centre - QPointF(2, 2), QSizeF(4, 4)});
            marks.emplace_back(i, *mark);
        }
    }
    if (marks.size() <= kMostNumbered) {
        painter_.setFont(pictureFont(11, true));
        for (const auto& [number, mark] : marks) {
            paintBadge(number, mark, half_length + 9, marks.size() <= kAlwaysNumbered);
        }
    }
}

/// `number` counts from 0. A forced badge is drawn even where it hides something else.
void MarkPainter::paintBadge(std::size_t number, const MarkPlace& mark, double distance, bool is_forced) {
    const QString text = QString::number(number + 1) +
                         (scene_.hasMixedTypes() || scene_.planned[number].type == Operation::Fuse
                              ? markOf(scene_.planned[number].type)
                              : QString());
    const QSizeF size(std::max(17.0, painter_.fontMetrics().horizontalAdvance(text) + 8.0), 17);
    const QPointF up = mark.across().y() < 0 ? mark.across() : -mark.across();
    const auto box_at = [&](QPointF way) {
        return QRectF(mark.centre + way * distance - QPointF(size.width(), size.height()) / 2, size);
    };
    const std::array boxes{box_at(up),
                           box_at(-up),
                           box_at(up + 0.5 * mark.along),
                           box_at(0.5 * mark.along - up),
                           box_at(1.6 * up),
                           box_at(-1.6 * up),
                           box_at(mark.along),
                           box_at(-mark.along)};
    const auto* const free =
        std::ranges::find_if(boxes, [&](const QRectF& box) { return space_.isFree(box); });
    if (free != boxes.end() || is_forced) {
        const QRectF& box = free != boxes.end() ? *free : boxes.front();
        symbols_.badge(box, text, scene_.plan_look, scene_.replaced[number].has_value());
        space_.take(box);
    }
}

/// Among many stubs, a label leaves out the tie's id, and serves for those nearby that lead to the same
/// place.
void MarkPainter::paintStubs() {
    constexpr std::size_t kFewStubs = 8;
    constexpr double kNearbyPx = 90;
    struct Tip {
        const Visibility::Stub* stub;
        QPointF pixel;
        QPointF along;
    };
    const double length = std::clamp(view_.scale, 10.0, 26.0);
    std::vector<Tip> tips;
    for (const Visibility::Stub& stub : scene_.visible.stubs()) {
        if (const std::optional<MarkPlace> mark = markInView(stub.end)) {
            const QPointF start = view_.toPixels(scene_.points[stub.end.at]);
            const QPointF tip =
                tips.emplace_back(Tip{&stub, start + length * mark->along, mark->along}).pixel;
            painter_.setPen(Symbols::linePen(theme_.ink, 1.2, true));
            painter_.drawLine(start, tip);
            symbols_.breakerDot(tip, 2.6, false);
            space_.take({tip - QPointF(2, 2), QSizeF(4, 4)});
        }
    }
    painter_.setFont(pictureFont(10));
    std::vector<Tip> labelled;
    for (const Tip& tip : tips) {
        QString label = tip.stub->destination;
        if (tips.size() <= kFewStubs) {
            label = toQt(scene_.network().lines[tip.stub->end.line].id) + ' ' + label;
        } else if (std::ranges::any_of(labelled, [&](const Tip& other) {
                       return other.stub->destination == label &&
                              (other.pixel - tip.pixel).manhattanLength() < kNearbyPx;
                   })) {
            continue;
        }
        paintStubLabel(painter_.fontMetrics().elidedText(label, Qt::ElideMiddle, 220), tip.pixel, tip.along);
        labelled.push_back(tip);
    }
}

/// Where there is no room beside the tip, the label moves up or down, and a thin line leads to it.
void MarkPainter::paintStubLabel(const QString& label, QPointF tip, QPointF along) {
    constexpr int kMostRowsAway = 8;
    const QSizeF size(painter_.fontMetrics().horizontalAdvance(label) + 6, 13);
    for (int step = 0; step <= 2 * kMostRowsAway; ++step) {
        const int rows_away = step % 2 == 0 ? step / 2 : -(step + 1) / 2;
        for (const bool is_right : {along.x() >= 0, along.x() < 0}) {
            const QPointF anchor = tip + QPointF(is_right ? 6 : -6, rows_away * (size.height() + 2));
            const QRectF box(anchor - QPointF(is_right ? 0 : size.width(), size.height() / 2), size);
            if (space_.isFree(box)) {
                painter_.setPen(QPen(theme_.faint, 0.7));
                painter_.drawLine(tip, anchor);
                QColor ground = theme_.paper;
                ground.setAlphaF(0.85F);
                painter_.fillRect(box, ground);
                painter_.setPen(theme_.ink);
                painter_.drawText(box, Qt::AlignCenter, label);
                space_.take(box);
                return;
            }
        }
    }
}

}  // namespace switchplan::ui
