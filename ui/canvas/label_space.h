#pragma once

#include <QRectF>
#include <vector>

namespace switchplan::ui {

/// Remembers which parts of a picture are taken, on a coarse grid, so that labels can keep clear of them.
class LabelSpace {
public:
    explicit LabelSpace(const QRectF& area);

    /// False also for a box that is not wholly inside the picture.
    bool isFree(const QRectF& box) const;
    void take(const QRectF& box);
    void takeLine(QPointF from, QPointF to);

private:
    QRect cellsOf(const QRectF& box) const;

    QRectF area_;
    int columns_;
    int rows_;
    std::vector<char> taken_;
};

}  // namespace switchplan::ui
