#include "ui/canvas/symbols.h"

#include <cmath>
#include <numbers>

namespace switchplan::ui {
namespace {

/// A regular polygon with its first corner towards `first`, a unit vector.
QPolygonF regularPolygon(QPointF centre, double radius, int corners, QPointF first = {1, 0}) {
    QPolygonF polygon;
    for (int i = 0; i < corners; ++i) {
        const double angle = 2 * std::numbers::pi * i / corners;
        polygon.append(centre +
                       radius * (std::cos(angle) * first + std::sin(angle) * QPointF(-first.y(), first.x())));
    }
    return polygon;
}

QPolygonF boxAlong(QPointF centre, QPointF along, double half_length, double half_width) {
    const QPointF a = along * half_length;
    const QPointF b = QPointF(-along.y(), along.x()) * half_width;
    return QPolygonF({centre + a + b, centre + a - b, centre - a - b, centre - a + b});
}

}  // namespace

QColor Symbols::colourOf(NodeKind kind) {
    if (kind == NodeKind::Load) {
        return 0x4cbb6c;
    }
    return kind == NodeKind::Junction ? 0xffd43b : 0xe5383b;
}

QPen Symbols::candidatePen(const Theme& theme) {
    return {theme.trial, 1.6, Qt::DotLine, Qt::RoundCap};
}

QPen Symbols::newTiePen(const Theme& theme) {
    QColor colour = theme.planned;
    colour.setAlphaF(0.45F);
    return {colour, 7, Qt::SolidLine, Qt::RoundCap};
}

QPen Symbols::linePen(const QColor& colour, double width, bool is_open) {
    QPen pen(colour, width, Qt::SolidLine, Qt::FlatCap);
    if (is_open) {
        pen.setDashPattern({3.5, 2.5});
    }
    return pen;
}

QColor Symbols::colourOf(Scene::PlanLook look, bool is_upgrade) const {
    if (look == Scene::PlanLook::OutOfDate || look == Scene::PlanLook::Trial) {
        return look == Scene::PlanLook::Trial ? theme_.trial : theme_.faint;
    }
    return is_upgrade ? theme_.upgrade : theme_.planned;
}

void Symbols::node(NodeKind kind, QPointF centre, double radius) const {
    painter_.setPen(QPen(colourOf(kind).darker(190), 1));
    painter_.setBrush(colourOf(kind));
    if (kind == NodeKind::Junction) {
        painter_.drawEllipse(centre, 0.8 * radius, 0.8 * radius);
    } else if (kind == NodeKind::Load) {
        painter_.drawConvexPolygon(regularPolygon(centre, 1.1 * radius, 6));
    } else {
        const double half = std::max(5.0, 1.1 * radius);
        painter_.drawConvexPolygon(boxAlong(centre, {1, 0}, half, half));
        if (kind == NodeKind::AltSupply) {
            painter_.setPen(Qt::NoPen);
            painter_.setBrush(theme_.paper);
            painter_.drawConvexPolygon(boxAlong(centre, {1, 0}, 0.4 * half, 0.4 * half));
        }
    }
}

void Symbols::breakerDot(QPointF centre, double radius, bool is_closed) const {
    painter_.setPen(QPen(theme_.ink, 1.2));
    painter_.setBrush(is_closed ? theme_.ink : theme_.paper);
    painter_.drawEllipse(centre, radius, radius);
}

void Symbols::device(DeviceType type, QPointF centre, QPointF along, double radius) const {
    const bool is_solid =
        type == DeviceType::Breaker || type == DeviceType::Recloser || type == DeviceType::Automatic;
    painter_.setPen(QPen(theme_.ink, 1.1));
    painter_.setBrush(is_solid ? theme_.ink : theme_.paper);
    if (type == DeviceType::Breaker) {
        painter_.drawConvexPolygon(boxAlong(centre, along, 0.75 * radius, 0.75 * radius));
    } else if (type == DeviceType::Recloser) {
        painter_.drawConvexPolygon(regularPolygon(centre, 1.15 * radius, 3, along));
    } else if (type == DeviceType::Fuse) {
        painter_.drawConvexPolygon(boxAlong(centre, along, radius, 0.5 * radius));
        painter_.drawLine(centre - along * radius, centre + along * radius);
    } else {
        // The three switches share one shape: solid, half filled or hollow as they get slower.
        const QPolygonF bar = boxAlong(centre, along, 0.5 * radius, 1.2 * radius);
        painter_.drawConvexPolygon(bar);
        if (type == DeviceType::Remote) {
            painter_.setBrush(theme_.ink);
            painter_.drawConvexPolygon(bar.constData(), 3);
        }
    }
}

void Symbols::barred(QPointF centre, double radius) const {
    painter_.setPen(QPen(theme_.error, 1.8, Qt::SolidLine, Qt::RoundCap));
    painter_.drawLine(centre + QPointF(-radius, -radius), centre + QPointF(radius, radius));
    painter_.drawLine(centre + QPointF(-radius, radius), centre + QPointF(radius, -radius));
}

void Symbols::plannedSwitch(QPointF centre, QPointF along, double half_length, Scene::PlanLook look,
                            bool is_upgrade) const {
    if (is_upgrade) {
        painter_.setPen(QPen(colourOf(look, is_upgrade), 1.8));
        painter_.setBrush(theme_.paper);
        painter_.drawEllipse(centre, half_length + 0.5, half_length + 0.5);
    }
    if (look == Scene::PlanLook::Trial) {
        trialSwitch(centre, 0.8 * half_length);
        return;
    }
    const bool is_solid = look == Scene::PlanLook::Solid;
    painter_.setPen(is_solid ? QPen(theme_.paper, 1) : QPen(colourOf(look, is_upgrade), 1.4));
    painter_.setBrush(is_solid ? colourOf(look, is_upgrade) : theme_.paper);
    painter_.drawConvexPolygon(boxAlong(centre, along, 0.3 * half_length, half_length));
}

QPen Symbols::hardenedPen(const Theme& theme) {
    QColor colour = theme.good;
    colour.setAlphaF(0.4F);
    return {colour, 10, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin};
}

void Symbols::move(QPointF from, QPointF to) const {
    constexpr double kArmPx = 4.5;
    painter_.setPen(QPen(theme_.planned, 1.3, Qt::DotLine));
    painter_.drawLine(from, to);
    painter_.setPen(QPen(theme_.planned, 2.2));
    for (const double rise : {kArmPx, -kArmPx}) {
        painter_.drawLine(from - QPointF(kArmPx, rise), from + QPointF(kArmPx, rise));
    }
}

void Symbols::trialSwitch(QPointF centre, double radius) const {
    painter_.setPen(QPen(theme_.paper, 1));
    painter_.setBrush(theme_.trial);
    painter_.drawConvexPolygon(regularPolygon(centre, radius, 4));
}

void Symbols::badge(const QRectF& box, const QString& number, Scene::PlanLook look, bool is_upgrade) const {
    const bool is_solid = look == Scene::PlanLook::Solid || look == Scene::PlanLook::Trial;
    painter_.setPen(QPen(is_solid ? theme_.paper : colourOf(look, is_upgrade), 1));
    painter_.setBrush(is_solid ? colourOf(look, is_upgrade) : theme_.paper);
    painter_.drawRoundedRect(box, box.height() / 2, box.height() / 2);
    painter_.drawText(box, Qt::AlignCenter, number);
}

}  // namespace switchplan::ui
