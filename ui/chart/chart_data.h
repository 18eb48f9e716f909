#pragma once

#include <QList>
#include <QPointF>
#include <QString>
#include <optional>
#include <vector>

#include "core/io/spreadsheet.h"

namespace switchplan::ui {

/// All that a chart shows, apart from how it is drawn.
struct ChartData {
    struct Series {
        enum class Style : std::uint8_t { Line, Dashed, Points, Bars };

        QString name;
        /// By rising x.
        QList<QPointF> points;
        Style style = Style::Line;

        bool operator==(const Series&) const = default;
    };
    /// A horizontal line, such as the floor.
    struct Level {
        QString name;
        double y = 0;

        bool operator==(const Level&) const = default;
    };

    QString x_title;
    QString y_title;
    bool has_whole_x = true;
    bool y_starts_at_zero = true;
    /// The first is the one whose points can be picked.
    std::vector<Series> series;
    std::vector<Level> levels;
    std::optional<QPointF> marked;
    QString marked_label;
    bool is_out_of_date = false;
    /// Shown in place of the chart.
    QString message;

    /// One row for each x, and one column for each series.
    OutputSheet sheet() const;
    bool operator==(const ChartData&) const = default;
};

}  // namespace switchplan::ui
