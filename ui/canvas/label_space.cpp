#include "ui/canvas/label_space.h"

#include <algorithm>
#include <cmath>

namespace switchplan::ui {
namespace {

constexpr double kCellPx = 3;

}  // namespace

LabelSpace::LabelSpace(const QRectF& area)
    : area_(area),
      columns_(static_cast<int>(area.width() / kCellPx) + 1),
      rows_(static_cast<int>(area.height() / kCellPx) + 1),
      taken_(static_cast<std::size_t>(columns_) * rows_) {}

QRect LabelSpace::cellsOf(const QRectF& box) const {
    const auto cell = [](double px, int count) {
        return static_cast<int>(std::clamp(px / kCellPx, 0.0, count - 1.0));
    };
    const QRectF inside = box.translated(-area_.topLeft());
    return {QPoint(cell(inside.left(), columns_), cell(inside.top(), rows_)),
            QPoint(cell(inside.right(), columns_), cell(inside.bottom(), rows_))};
}

bool LabelSpace::isFree(const QRectF& box) const {
    if (!area_.contains(box)) {
        return false;
    }
    const QRect cells = cellsOf(box);
    for (std::ptrdiff_t row = cells.top(); row <= cells.bottom(); ++row) {
        const auto first = taken_.begin() + row * columns_ + cells.left();
        if (std::find(first, first + cells.width(), 1) != first + cells.width()) {
            return false;
        }
    }
    return true;
}

void LabelSpace::take(const QRectF& box) {
    const QRect cells = cellsOf(box);
    for (std::ptrdiff_t row = cells.top(); row <= cells.bottom(); ++row) {
        std::fill_n(taken_.begin() + row * columns_ + cells.left(), cells.width(), 1);
    }
}

void LabelSpace::takeLine(QPointF from, QPointF to) {
    constexpr double kMostSteps = 400;
    const int steps = static_cast<int>(std::min((to - from).manhattanLength() / kCellPx, kMostSteps)) + 1;
    for (int i = 0; i <= steps; ++i) {
        take({from + (to - from) * i / steps, QSizeF(0, 0)});
    }
}

}  // namespace switchplan::ui
