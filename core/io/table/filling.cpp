#include "core/io/table/filling.h"

#include <fmt/format.h>

#include "core/base/text.h"

namespace switchplan::io::table {

void askWhichCounts(RowReader& row, const Field& field, double earlier) {
    Remedy remedy{"To leave this column out",
                  {{Setting::Columns, fmt::format("{}!{}=ignore", row.table().name, field.name())}}};
    if (row.table().sheet->separator == '\0') {
        remedy.changes.push_back({Setting::Sheets});
    }
    row.ask(field, "conflicting_values",
            fmt::format("differs from the {} given before. Correct one of them.", exactNumber(earlier)),
            std::move(remedy));
}

}  // namespace switchplan::io::table
