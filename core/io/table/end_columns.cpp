#include "core/io/table/end_columns.h"

#include <fmt/format.h>

#include "core/io/draft/node_groups.h"
#include "core/io/table/cell_values.h"

namespace switchplan::io::table {
namespace {

constexpr std::size_t kMostColumns = 12;
constexpr std::size_t kMostRows = 2000;

std::vector<std::size_t> columnsOfIds(const Table& table) {
    std::vector<std::size_t> places;
    for (std::size_t place = 0; place < table.fields.size() && places.size() < kMostColumns; ++place) {
        const Field& field = table.fields[place];
        if (!field.isChosen() && field.meaning != Column::Index &&
            (field.meaning == Column::Ignored || holdsIds(field.meaning)) && !table.isEmpty(field)) {
            places.push_back(place);
        }
    }
    return places;
}

/// The share of the rows that fit into one tree.
double likenessToTree(const Table& table, const Field& from, const Field& to) {
    const std::size_t rows = std::min(table.rows.size(), kMostRows);
    IdIndex ids;
    NodeGroups groups(2 * rows);
    double joins = 0;
    for (const std::uint32_t row : std::span(table.rows).first(rows)) {
        const NodeIndex a{ids.insert(withoutZeroFraction(table.textAt(row, from))).number};
        const NodeIndex b{ids.insert(withoutZeroFraction(table.textAt(row, to))).number};
        joins += groups.groupOf(a) != groups.groupOf(b) ? 1 : 0;
        groups.join(a, b);
    }
    const double further_parts = static_cast<double>(ids.size()) - joins - 1;
    return (joins - further_parts) / static_cast<double>(rows);
}

}  // namespace

std::optional<EndColumns> columnsOfKnownNodes(const Table& table, const LineEnds& ends) {
    std::vector<std::size_t> places = columnsOfIds(table);
    std::erase_if(places,
                  [&](std::size_t place) { return ends.matchesOf(table, table.fields[place]).missing > 0; });
    // A row's own number may be a node's by chance.
    if (places.size() == 3 && holdsIds(table.fields[places.front()].meaning)) {
        places.erase(places.begin());
    }
    const bool are_two =
        places.size() == 2 && std::ranges::none_of(table.rows, [&](std::uint32_t row) {
            return table.textAt(row, table.fields[places[0]]) == table.textAt(row, table.fields[places[1]]);
        });
    return are_two ? std::optional(EndColumns{places[0], places[1]}) : std::nullopt;
}

std::optional<EndColumns> columnsThatFormATree(const Table& table) {
    double best = 0.7;
    std::optional<EndColumns> found;
    std::vector<std::size_t> places = columnsOfIds(table);
    // With a column that is the same throughout, any other forms a star.
    std::erase_if(places, [&](std::size_t place) {
        const Field& field = table.fields[place];
        return !table.anyCell(
            field, [&](std::string_view text) { return text != table.textAt(table.rows.front(), field); });
    });
    for (std::size_t i = 0; i < places.size(); ++i) {
        for (std::size_t j = i + 1; j < places.size(); ++j) {
            // Neighbours win a draw, as the lines' own numbers often repeat those of their far ends.
            const double likeness = likenessToTree(table, table.fields[places[i]], table.fields[places[j]]) +
                                    (places[j] == places[i] + 1 ? 0.01 : 0) +
                                    0.001 * static_cast<double>(std::min<std::size_t>(i, 1));
            if (likeness > best) {
                best = likeness;
                found = {places[i], places[j]};
            }
        }
    }
    return found;
}

std::vector<Remedy::Change> choicesFor(const Table& table, EndColumns columns, bool names_table) {
    const std::string prefix = names_table ? table.name + '!' : "";
    return {{Setting::Columns, fmt::format("{}{}=from", prefix, table.fields[columns.first].name())},
            {Setting::Columns, fmt::format("{}{}=to", prefix, table.fields[columns.second].name())}};
}

}  // namespace switchplan::io::table
