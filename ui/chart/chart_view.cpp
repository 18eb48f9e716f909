#include "ui/chart/chart_view.h"

#include <QMouseEvent>
#include <QVBoxLayout>

#include <qcustomplot.h>

#include "ui/chart/plotting.h"
#include "ui/common/widgets.h"

namespace switchplan::ui {

ChartView::ChartView() : plot_(new QCustomPlot) {
    setMinimumSize(260, 140);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    plot_->setAttribute(Qt::WA_TransparentForMouseEvents);
    plot_->setFocusPolicy(Qt::NoFocus);
    auto* const layout = layoutWithoutMargins<QVBoxLayout>(this);
    layout->addWidget(plot_);
    redraw();
}

void ChartView::setChart(ChartData chart) {
    if (chart != chart_) {
        chart_ = std::move(chart);
        redraw();
    }
}

QPoint ChartView::pixelOf(Point point) const {
    return QPointF(plot_->xAxis->coordToPixel(point.x), plot_->yAxis->coordToPixel(point.y)).toPoint();
}

void ChartView::redraw() {
    plotChart(*plot_, chart_, Theme::of(palette()));
    plot_->replot(QCustomPlot::rpQueuedReplot);
}

void ChartView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        redraw();
    }
}

void ChartView::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || chart_.series.empty() || chart_.series.front().points.empty()) {
        return;
    }
    const std::vector<Point>& points = chart_.series.front().points;
    const auto nearest = std::ranges::min_element(points, {}, [&](Point point) {
        const QPoint away = pixelOf(point) - event->pos();
        return std::abs(away.x()) + (chart_.has_whole_x ? 0 : std::abs(away.y()));
    });
    emit picked(nearest - points.begin());
}

}  // namespace switchplan::ui
