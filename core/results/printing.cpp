#include "core/results/printing.h"

#include <algorithm>

#include "core/base/text.h"

namespace switchplan {
namespace {

std::size_t charactersIn(std::string_view text) {
    return static_cast<std::size_t>(
        std::ranges::count_if(text, [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80U; }));
}

}  // namespace

std::string textOf(const Table& table) {
    const TableText text(table);
    std::vector<std::string> lines(table.rows.size() + 1);
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        std::vector<std::string> cells{printable(table.columns[column].title)};
        for (std::size_t row = 0; row < table.rows.size(); ++row) {
            cells.push_back(text(row, column));
        }
        const std::size_t width = charactersIn(*std::ranges::max_element(cells, {}, charactersIn));
        const bool is_text = table.columns[column].format == Table::Format::Text;
        for (std::size_t i = 0; i < cells.size(); ++i) {
            const std::size_t spare = width - charactersIn(cells[i]);
            lines[i].append(is_text ? 0 : spare, ' ').append(cells[i]).append(2 + (is_text ? spare : 0), ' ');
        }
    }
    std::string all = table.shows_name ? printable(table.name) + '\n' : "";
    for (const std::string& line : lines) {
        all.append(line, 0, line.find_last_not_of(' ') + 1).append("\n");
    }
    return all;
}

std::string textOf(const StudyResult& result) {
    std::string text;
    for (const Table& table : result.tables) {
        text.append(text.empty() ? "" : "\n").append(textOf(table));
    }
    text.append(text.empty() || result.sentences.empty() ? "" : "\n");
    for (const std::string& sentence : result.sentences) {
        text.append(printable(sentence)).append("\n");
    }
    return text;
}

JsonObject& putIndices(JsonObject& object, const Indices& indices) {
    object.number("saifi", indices.saifi)
        .number("saidi", indices.saidi)
        .number("aens", indices.aens)
        .number("maifi", indices.maifi);
    return indices.cost ? object.number("cost", indices.cost) : object;
}

JsonObject& SwitchLists::put(JsonObject& object, std::span<const Position> positions) {
    return object.list("switches", positions,
                       [this](Position position) -> const std::string& { return textOf(position); });
}

const std::string& SwitchLists::textOf(Position position) {
    const Line& line = network_.lines[position.line];
    std::uint32_t& number = numbers_[2 * offset(position.line) + (position.at == line.from ? 0 : 1)];
    if (number == 0) {
        texts_.push_back(
            JsonObject().text("line", line.id).text("at", network_.nodes[position.at].id).finish());
        number = static_cast<std::uint32_t>(texts_.size());
    }
    return texts_[number - 1];
}

JsonObject& putTable(JsonObject& object, const Table& table) {
    return object.list(table.key, table.rows, [&](const std::vector<SheetCell>& cells) {
        JsonObject row;
        for (std::size_t column = 0; column < cells.size(); ++column) {
            if (const auto* const text = std::get_if<std::string>(&cells[column])) {
                row.text(table.columns[column].key, *text);
            } else {
                const auto* const number = std::get_if<double>(&cells[column]);
                row.number(table.columns[column].key,
                           number != nullptr ? std::optional(*number) : std::nullopt);
            }
        }
        return row.finish();
    });
}

}  // namespace switchplan
