#pragma once

#include <QCoreApplication>
#include <QPainter>
#include <functional>
#include <vector>

#include "ui/canvas/scene.h"
#include "ui/common/theme.h"

namespace switchplan::ui {

/// Explains the symbols and colours that a scene uses, in rows along the bottom of the picture.
class Legend {
    Q_DECLARE_TR_FUNCTIONS(Legend)

public:
    Legend() = default;
    Legend(const Scene& scene, const Theme& theme);

    double heightFor(double width) const;
    void paint(QPainter& painter, const QRectF& area) const;

private:
    /// Draws a symbol around a point. An entry without one is a heading.
    using Sample = std::function<void(QPainter&, const Theme&, QPointF)>;
    struct Entry {
        QString text;
        Sample sample;
        double width = 0;
    };

    void add(const QString& text, Sample sample);
    void addPlan(const Scene& scene);
    void addElements(const Scene& scene);
    void addTints(const Tints& tints);
    /// The left end of each entry's middle line.
    std::vector<QPointF> arrange(double width) const;

    Theme theme_;
    std::vector<Entry> entries_;
};

}  // namespace switchplan::ui
