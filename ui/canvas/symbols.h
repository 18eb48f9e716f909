#pragma once

#include <QPainter>

#include "core/network/names.h"
#include "ui/canvas/scene.h"
#include "ui/common/theme.h"

namespace switchplan::ui {

/// Draws the diagram's symbols, for the network and for its legend. `along` is a unit vector along the line.
class Symbols {
public:
    Symbols(QPainter& painter, const Theme& theme) : painter_(painter), theme_(theme) {}

    static QColor colourOf(NodeKind kind);
    static QPen linePen(const QColor& colour, double width, bool is_open);
    static QPen candidatePen(const Theme& theme);
    /// A band behind a tie that the plan builds or upgrades.
    static QPen newTiePen(const Theme& theme);
    /// A band behind the lines that it hardens.
    static QPen hardenedPen(const Theme& theme);
    QColor colourOf(Scene::PlanLook look, bool is_upgrade) const;

    void node(NodeKind kind, QPointF centre, double radius) const;
    /// A solid dot for the closed breaker at a main supply, a hollow one for an open point.
    void breakerDot(QPointF centre, double radius, bool is_closed) const;
    void device(DeviceType type, QPointF centre, QPointF along, double radius) const;
    void barred(QPointF centre, double radius) const;
    /// An upgrade has a ring around it, and a colour of its own.
    void plannedSwitch(QPointF centre, QPointF along, double half_length, Scene::PlanLook look,
                       bool is_upgrade = false) const;
    /// A cross where a switch is taken away, and a dotted line to where it goes.
    void move(QPointF from, QPointF to) const;
    void trialSwitch(QPointF centre, double radius) const;
    /// The number of a planned switch.
    void badge(const QRectF& box, const QString& number, Scene::PlanLook look, bool is_upgrade) const;

private:
    QPainter& painter_;
    const Theme& theme_;
};

}  // namespace switchplan::ui
