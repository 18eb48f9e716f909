#include "core/io/table/line_book.h"

#include <utility>

#include <fmt/format.h>

#include "core/base/text.h"

namespace switchplan::io::table {
namespace {

std::string pairKey(NodeIndex a, NodeIndex b) {
    return fmt::format("{:x} {:x}", offset(std::min(a, b)), offset(std::max(a, b)));
}

std::string indexKey(Subject subject, std::string_view index) {
    return fmt::format("{}{}", subject == Subject::Transformers ? 't' : 'l', index);
}

}  // namespace

Column lineIdColumn(const RowReader& row) {
    return row.has(Column::Id) ? Column::Id : Column::Line;
}

void LineBook::beginTable() {
    // A table that only adds lines is another feeder. One that also describes known lines may hold a slip.
    if (std::exchange(table_has_joined_, false)) {
        unmatched_.insert(unmatched_.end(), added_by_table_.begin(), added_by_table_.end());
    }
    added_by_table_.clear();
    earlier_lines_ = draft_.network.lines.size();
}

NamedLine LineBook::findOrAdd(std::string_view from_id, std::string_view to_id, Branch branch) {
    NamedLine named{.from = nodes_.nodeOf(from_id), .to = nodes_.nodeOf(to_id)};
    if (const std::optional<LineIndex> known = findByEnds(named.from, named.to)) {
        named.line = *known;
        table_has_joined_ = true;
    } else {
        named.line = draft_.addLine({.from = named.from, .to = named.to}, {branch});
        named.is_new = true;
        if (earlier_lines_ > 0) {
            added_by_table_.push_back(fmt::format("{}-{}", from_id, to_id));
        }
    }
    return named;
}

void LineBook::name(RowReader& row, LineIndex line) {
    if (row.isFilled(Column::Index)) {
        by_index_.insert(indexKey(row.table().subject, nodes_.idOf(row.text(Column::Index))), line);
    }
    const Column key = lineIdColumn(row);
    const std::string_view id = nodes_.idOf(row.text(key));
    if (id.empty() || !draft_.network.lines[line].id.empty()) {
        return;
    }
    draft_.network.lines[line].id = id;
    // Beside an index, names need not differ.
    if (!by_id_.insert(id, line) && offset(*by_id_.find(id)) >= earlier_lines_ && !row.has(Column::Index)) {
        row.ask(*row.table().find(key), "duplicate_line_id",
                fmt::format("another line has the id {}. Rename one of them.", inQuotes(id)),
                Remedy{"To leave the column out",
                       {{Setting::Columns, row.table().find(key)->name() + "=ignore"}}});
    }
}

std::optional<NamedLine> LineBook::findById(RowReader& row, Column key) {
    return found(row, key, by_id_.find(nodes_.idOf(row.text(key))));
}

std::optional<NamedLine> LineBook::findByIndex(RowReader& row, Column key, Subject subject) {
    return found(row, key, by_index_.find(indexKey(subject, nodes_.idOf(row.text(key)))));
}

std::optional<NamedLine> LineBook::found(RowReader& row, Column key, const LineIndex* index) {
    if (index == nullptr) {
        if (!row.skipIfRemark(false)) {
            row.refuse(key, "the id of a line in the table of lines");
        }
        return std::nullopt;
    }
    const Line& line = draft_.network.lines[*index];
    return NamedLine{*index, line.from, line.to};
}

std::optional<LineIndex> LineBook::findByEnds(NodeIndex a, NodeIndex b) {
    for (; paired_lines_ < earlier_lines_; ++paired_lines_) {
        const auto index = static_cast<LineIndex>(paired_lines_);
        const Line& line = draft_.network.lines[index];
        by_pair_.insert(pairKey(line.from, line.to), index);
    }
    const LineIndex* const known = earlier_lines_ == 0 ? nullptr : by_pair_.find(pairKey(a, b));
    return known == nullptr ? std::nullopt : std::optional(*known);
}

void LineBook::finish(Reading& reading) {
    beginTable();
    draft_.has_unique_line_ids = by_id_.size() == draft_.network.lines.size();
    reading.warnOf("rows_match_no_line", unmatched_, "row matches", "rows match",
                   "{0} no line of an earlier table, so new lines are made; check the ends: {1}.");
}

}  // namespace switchplan::io::table
