#include "core/io/gis/layer_fields.h"

#include <cmath>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/id_index.h"
#include "core/io/input/scanning.h"
#include "core/io/table/cell_values.h"
#include "core/io/table/fields.h"

namespace switchplan::io::gis {
namespace {

using table::Field;
using table::Table;

/// So many features tell what a field is.
std::span<const std::uint32_t> sampleOf(const Table& table) {
    constexpr std::size_t kSample = 500;
    return std::span(table.rows).first(std::min(table.rows.size(), kSample));
}

/// 2 for the utility's own code, 1 for what a GIS or another program has added, and else 0.
int idRankOf(const Field& field) {
    const std::string name = table::HeaderWords(field.header).whole();
    if (isOneOf(name, "codid codigo code facilityid assetid assetno equipmentid osmid")) {
        return 2;
    }
    return name.ends_with("id") || name.ends_with("name") || name == "entityhandle" ? 1 : 0;
}

/// The median of the true lengths in km over the field's numbers.
std::optional<double> kmPerNumber(const Table& table, const Field& field, const Layer& layer,
                                  const geo::Ground& ground) {
    std::vector<double> ratios;
    for (const std::uint32_t row : sampleOf(table)) {
        const std::size_t feature = row - 1;
        const table::NumberReadings readings = table::readNumber(table.textAt(row, field));
        const double number = readings.with_point.value_or(readings.with_comma.value_or(0));
        if (number > 0 && layer.feature_starts[feature + 1] == layer.feature_starts[feature] + 1) {
            const std::span<const Point> points = layer.pointsOf(feature);
            const std::vector<double> steps = ground.stepsAlong({points.begin(), points.end()});
            ratios.push_back(std::accumulate(steps.begin(), steps.end(), 0.0) / 1000 / number);
        }
    }
    std::erase_if(ratios, [](double ratio) { return !(ratio > 0); });
    std::ranges::sort(ratios);
    return ratios.empty() ? std::nullopt : std::optional(ratios[ratios.size() / 2]);
}

}  // namespace

Table tableOf(Layer& layer, const ReadOptions& options) {
    for (Cell& cell : layer.sheet.cells) {
        if (cell.characters[0] == ' ' || cell.characters[cell.size - 1] == ' ') {
            const std::string_view text = trimmed(cell.text());
            cell.characters = text.data();
            cell.size = static_cast<std::uint32_t>(text.size());
        }
    }
    Table table{{&layer.sheet}};
    table.name = layer.name;
    table.header_row = 0;
    table.is_layer = true;
    table.rows.resize(layer.size());
    std::iota(table.rows.begin(), table.rows.end(), 1);
    const bool has_geometry = layer.shape != geo::Shape::None;
    for (std::size_t column = 0; column < layer.fields.size(); ++column) {
        Field& field = table.fields.emplace_back(
            Field{table::recogniseHeader(layer.fields[column]), column, layer.fields[column]});
        const bool is_place = has_geometry && (field.meaning == Column::X || field.meaning == Column::Y);
        if (is_place || field.meaning == Column::Element ||
            (field.meaning != Column::Ignored && table.isEmpty(field))) {
            field.meaning = Column::Ignored;
        }
    }
    table::applyColumnChoices(table, options, table::ChoiceKeys::All);
    if (Field* const from = table.find(Column::From);
        from != nullptr && has_geometry && !table.has(Column::To) && layer.shape != geo::Shape::Lines) {
        from->meaning = Column::Node;  // A point's "bus1".
    }
    table::settleColumns(table);
    return table;
}

void findIdField(Table& table) {
    if (table.has(Column::Id) || (table.has(Column::Line) && table.holdsBranches())) {
        return;
    }
    std::pair<int, std::size_t> best_rank;
    Field* best = nullptr;
    for (Field& field : table.fields) {
        if (field.meaning != Column::Ignored || field.isChosen() || idRankOf(field) == 0) {
            continue;
        }
        IdIndex distinct;
        for (const std::uint32_t row : sampleOf(table)) {
            distinct.insert(table.textAt(row, field));
        }
        const std::pair rank(idRankOf(field), distinct.size());
        if (5 * distinct.size() >= 4 * sampleOf(table).size() && rank > best_rank && !table.isEmpty(field)) {
            best_rank = rank;
            best = &field;
        }
    }
    if (best != nullptr) {
        best->meaning = Column::Id;
    }
}

Field* ratingField(Table& table) {
    const auto is_rating = [&](const Field& field) {
        const table::HeaderWords words(field.header);
        return field.meaning == Column::Ignored && !field.isChosen() && words.mentions("kva") &&
               !words.mentions("kvar phase") && !table.isEmpty(field);
    };
    const auto found = std::ranges::find_if(table.fields, is_rating);
    return table.has(Column::Rating) || found == table.fields.end() ? table.find(Column::Rating) : &*found;
}

void settleLoadField(Table& table, std::optional<std::size_t> rating_column, Reading& reading) {
    if (rating_column && !table.has(Column::Load)) {
        Field& rating = table.fields[*rating_column];
        rating.meaning = Column::Load;
        rating.unit = table::unitOf(table::HeaderWords(rating.header), Column::Load);
    }
    Field* const load = table.find(Column::Load);
    if (load == nullptr) {
        return;
    }
    if (!load->unit.size && table::HeaderWords(load->header).mentions("kva")) {
        load->unit = {.size = 1, .is_apparent = true, .name = "kVA"};
    }
    const ReadOptions& options = reading.options();
    if (load->column == rating_column && !load->isChosen() && options.load_factor == 1) {
        reading
            .warn("loads_from_transformer_ratings",
                  fmt::format("{} gives no loads, so the transformers' ratings under {} are used instead, "
                              "which overstates AENS several times.",
                              inQuotes(table.name), inQuotes(load->header)),
                  Remedy{"To scale them to a typical average load", {{Setting::LoadFactor, "0.3"}}})
            .with("layer", table.name)
            .with("column", load->header);
    } else if (load->unit.is_apparent && !options.power_factor && !table.has(Column::PowerFactor)) {
        reading
            .notice("power_factor_assumed",
                    fmt::format("The kVA under {} are read as kW, at a power factor of 1.",
                                inQuotes(load->header)),
                    Remedy{"To change this", {{Setting::PowerFactor}}})
            .with("column", load->header);
    }
}

void settleLengthField(Table& table, const Layer& layer, const geo::Ground& ground, Reading& reading) {
    Field* const field = table.find(Column::Length);
    const std::optional<double> ratio = field == nullptr || table.has(Column::Unit)
                                            ? std::nullopt
                                            : kmPerNumber(table, *field, layer, ground);
    if (!ratio) {
        return;
    }
    const auto fits = [&](double km) { return std::abs(std::log(*ratio / km)) < std::log(1.25); };
    if (const std::optional<LengthUnit> chosen = reading.options().length_unit; field->unit.size || chosen) {
        const double km = field->unit.size ? field->unit.factor() : kilometresIn(*chosen);
        if (!fits(km)) {
            reading
                .warn("lengths_differ_from_map",
                      fmt::format("In {}, the lines are drawn {} times as long as {} says, and that field is "
                                  "used. Check its unit.",
                                  inQuotes(table.name), readableNumber(*ratio / km, 2),
                                  inQuotes(field->header)),
                      Remedy{"If the coordinate system is wrong", {{Setting::Crs}}})
                .with("layer", table.name)
                .with("column", field->header);
        }
        return;
    }
    for (const LengthUnit unit : allValues<LengthUnit>()) {
        if (fits(kilometresIn(unit))) {
            field->unit = {.size = kilometresIn(unit), .name = std::string(nameOf(unit))};
            return;
        }
    }
    field->spare_for = std::exchange(field->meaning, Column::Ignored);
    reading
        .warn("lengths_from_map",
              fmt::format(
                  "In {}, {} states no unit, and none fits the lines as they are drawn, so they are measured "
                  "on the map.",
                  inQuotes(table.name), inQuotes(field->header)),
              Remedy{"If the field is right", {{Setting::LengthUnit}}})
        .with("layer", table.name)
        .with("column", field->header);
}

}  // namespace switchplan::io::gis
