#include "ui/chart/chart_data.h"

#include <map>

namespace switchplan::ui {

OutputSheet ChartData::sheet() const {
    OutputSheet result{.header = {x_title.toStdString()}};
    std::map<double, std::vector<SheetCell>> rows;
    for (std::size_t s = 0; s < series.size(); ++s) {
        result.header.push_back(QStringLiteral("%1: %2").arg(series[s].name, y_title).toStdString());
        for (const QPointF point : series[s].points) {
            std::vector<SheetCell>& row = rows[point.x()];
            row.resize(series.size() + 1);
            row.front() = point.x();
            row[s + 1] = point.y();
        }
    }
    for (auto& entry : rows) {
        result.rows.push_back(std::move(entry.second));
    }
    return result;
}

}  // namespace switchplan::ui
