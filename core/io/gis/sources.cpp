#include "core/io/gis/sources.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/gis/layer_fields.h"
#include "core/io/gis/layer_names.h"
#include "core/io/input/scanning.h"
#include "core/io/table/cell_values.h"
#include "core/io/table/contents.h"
#include "core/io/table/fields.h"
#include "core/io/table/subjects.h"
#include "core/io/table/tables.h"

namespace switchplan::io::gis {
namespace {

using table::Field;
using table::Table;
using Use = Source::Use;

std::optional<LayerRole> chosenRole(const Table& table, const ReadOptions& options) {
    for (const auto& [name, role] : options.layers) {
        if (equalIgnoringCase(name, table.name)) {
            return role;
        }
    }
    return std::nullopt;
}

void checkChosenLayers(const std::vector<Table>& tables, const Reading& reading) {
    std::vector<std::string> names(tables.size());
    std::ranges::transform(tables, names.begin(), &Table::name);
    for (const auto& choice : reading.options().layers) {
        if (std::ranges::none_of(
                names, [&](const std::string& name) { return equalIgnoringCase(name, choice.first); })) {
            reading.ask("unknown_layer",
                        fmt::format("there is no layer {}. The layers are {}.", inQuotes(choice.first),
                                    quotedList(names, 20)),
                        Remedy{"To choose among them", {{Setting::Layers}}}, {{"name", choice.first}});
        }
    }
}

/// Nothing if neither the name nor the fields tell.
std::optional<LayerRole> evidentRole(Table& table, const Layer& layer, const std::vector<Layer>& layers) {
    const std::optional<LayerRole> named = roleOfPoints(layer.name);
    if (layer.shape == geo::Shape::Lines) {
        const auto holds_feeders = [](const Layer& other) {
            return other.shape == geo::Shape::Lines && !namesOtherVoltage(other.name) &&
                   !namesNoWires(other.name);
        };
        // Where OpenStreetMap has minor lines, its other lines are for transmission.
        const bool is_transmission =
            layer.name == "line" && std::ranges::count(layers, "minor_line", &Layer::name) > 0;
        if (is_transmission || (!holds_feeders(layer) && std::ranges::any_of(layers, holds_feeders))) {
            return LayerRole::Ignored;
        }
        return table::subjectNamedBy(layer.name) == Subject::Switches ? LayerRole::Devices : LayerRole::Lines;
    }
    const bool has_loads = table.meanings().hasAny({Column::Load, Column::Customers, Column::CustomerId}) ||
                           ratingField(table) != nullptr;
    constexpr std::size_t kMostSupplies = 10;
    if (layer.shape == geo::Shape::Areas) {
        return named.value_or(LayerRole::Ignored);
    }
    if (has_loads && (!named || (named == LayerRole::Supplies && layer.size() > kMostSupplies))) {
        return LayerRole::Loads;
    }
    return !named && table.has(Column::Device) ? LayerRole::Devices : named;
}

Subject subjectOf(LayerRole role, const Table& table) {
    switch (role) {
    case LayerRole::Lines:
        return table::subjectNamedBy(table.name) == Subject::Ties ? Subject::Ties : Subject::Lines;
    case LayerRole::Supplies:
        return Subject::Supplies;
    case LayerRole::Loads:
        return Subject::Nodes;
    case LayerRole::Devices:
        return Subject::Switches;
    case LayerRole::Ignored:
        break;
    }
    return Subject::Ignored;
}

/// The steps that any table takes once its subject is known. They leave it one column of ids at most, so the
/// source keeps both.
void fit(Table& table, Source& source, Reading& reading) {
    const bool is_layer = source.layer != nullptr;
    if (is_layer && table.subject != Subject::Ignored) {
        findIdField(table);
        source.key = table.find(Column::Node);
    }
    source.id =
        table.has(Column::Id) || !table.holdsBranches() ? table.find(Column::Id) : table.find(Column::Line);
    const Field* const rating = is_layer ? ratingField(table) : nullptr;
    table::fitToSubject(table);
    table::settleByContents(table, table::LineEnds({}));
    if (is_layer && table.subject == Subject::Nodes) {
        settleLoadField(table, rating == nullptr ? std::nullopt : std::optional(rating->column), reading);
        if (source.id != nullptr) {
            table.fields[source.id->column].meaning = Column::Id;
        }
    }
}

const Field* circuitField(Table& table, Reading& reading) {
    const auto found = std::ranges::find_if(table.fields, [&](const Field& field) {
        return field.meaning == Column::Ignored && !field.isChosen() &&
               isOneOf(table::HeaderWords(field.header).whole(),
                       "feeder feederid feedercode feedername feederno circuit circuitid circuitname "
                       "circuitno ckt cktid circuito alimentador ctmt") &&
               !table.isEmpty(field);
    });
    if (found == table.fields.end()) {
        return nullptr;
    }
    found->spare_for = Column::Id;
    reading.ledger().enter(table.name, found->header, InputUse::Used);
    return &*found;
}

void settleLayer(Table& table, Source& source, const std::vector<Layer>& layers, Reading& reading) {
    const Layer& layer = *source.layer;
    std::optional<LayerRole> role = chosenRole(table, reading.options());
    role = role ? role : evidentRole(table, layer, layers);
    source.role = role.value_or(LayerRole::Ignored);
    const bool has_lines = layer.shape == geo::Shape::Lines;
    if (source.role == LayerRole::Lines && !has_lines) {
        reading.ask("layer_without_lines", fmt::format("{} holds no lines.", inQuotes(layer.name)),
                    Remedy{"To read it as something else", {{Setting::Layers}}}, {{"layer", layer.name}});
    }
    table.subject = subjectOf(source.role, table);
    table.is_set_aside = role == LayerRole::Ignored;
    table.topic = table::HeaderWords(layer.name).hasWord("alt alternative backup") ? "backup" : "";
    if (source.role != LayerRole::Ignored) {
        const bool joins =
            source.role == LayerRole::Lines || (source.role == LayerRole::Devices && has_lines);
        source.use = joins ? Use::Branches : Use::Points;
    }
    fit(table, source, reading);
    source.circuit = source.use == Use::None ? nullptr : circuitField(table, reading);
}

/// The ids of all lines, or those of all points and nodes.
IdIndex idsOf(const std::vector<Source>& sources, bool of_lines) {
    IdIndex ids;
    for (const Source& source : sources) {
        std::vector<const Field*> fields;
        if (source.use == Use::Branches) {
            fields = of_lines ? std::vector{source.id}
                              : std::vector{source.table->find(Column::From), source.table->find(Column::To)};
        } else if (source.use == Use::Points && !of_lines) {
            fields = {source.id, source.key};
        }
        std::erase(fields, nullptr);
        for (const Field* const field : fields) {
            for (std::size_t row = 0; row < source.size(); ++row) {
                ids.insert(source.textOf(row, field));
            }
        }
    }
    return ids;
}

/// The field in which most cells are such ids, and their count.
std::pair<Field*, std::size_t> bestKey(Table& table, const IdIndex& ids) {
    std::pair<Field*, std::size_t> best{nullptr, table.rows.size() / 2};
    for (Field& field : table.fields) {
        if (field.meaning != Column::Ignored && !table::holdsIds(field.meaning)) {
            continue;
        }
        const auto count = static_cast<std::size_t>(std::ranges::count_if(table.rows, [&](std::uint32_t row) {
            const std::string_view text = table::withoutZeroFraction(table.textAt(row, field));
            return !text.empty() && ids.find(text);
        }));
        if (field.isChosen() && (field.meaning == Column::Node || field.meaning == Column::Line)) {
            return {count > 0 ? &field : nullptr, count};
        }
        // A table's own running numbers may match by chance.
        const bool is_better = count > best.second || (count == best.second && best.first != nullptr &&
                                                       best.first->meaning == Column::Id);
        best = is_better ? std::pair(&field, count) : best;
    }
    return best;
}

/// A plain table belongs to the lines or the points whose ids it holds.
void joinByField(Table& table, Source& source, const std::vector<Source>& sources) {
    const bool has_loads = table.meanings().hasAny({Column::Load, Column::Customers, Column::CustomerId});
    const auto of_points = bestKey(table, idsOf(sources, false));
    const auto of_lines = has_loads ? std::pair<Field*, std::size_t>() : bestKey(table, idsOf(sources, true));
    const bool is_about_lines =
        of_lines.first != nullptr && (of_points.first == nullptr || of_lines.second >= of_points.second);
    Field* const key = is_about_lines ? of_lines.first : of_points.first;
    table.subject = key == nullptr ? Subject::Ignored : (is_about_lines ? Subject::Lines : Subject::Nodes);
    if (key != nullptr) {
        for (Field& field : table.fields) {
            if (table::holdsIds(field.meaning) && field.meaning != Column::At) {
                field.spare_for = std::exchange(field.meaning, Column::Ignored);
            }
        }
        key->meaning = is_about_lines ? Column::Line : Column::Node;
        source.key = key;
        source.use = is_about_lines ? Use::AboutLines : Use::AboutPoints;
    }
}

/// False if that has to wait for the ids of all the others.
bool settleTable(Table& table, Source& source, Reading& reading) {
    std::vector alone{table};
    table::settleSubjects(alone, reading.options());
    table.subject = alone.size() == 1 ? alone.front().subject : Subject::Ignored;
    table.is_set_aside =
        alone.front().is_set_aside || chosenRole(table, reading.options()) == LayerRole::Ignored;
    if (table.is_set_aside) {
        table.subject = Subject::Ignored;
    } else if (table.subject == Subject::Settings || table.subject == Subject::LineTypes ||
               table.subject == Subject::Candidates) {
        source.use = Use::Settings;
    } else if (table.meanings().hasEnds()) {
        table.subject = table::subjectNamedBy(table.name) == Subject::Ties ? Subject::Ties : table.subject;
        source.use = Use::Branches;
        source.role = table.subject == Subject::Switches ? LayerRole::Devices : LayerRole::Lines;
    } else {
        return false;
    }
    fit(table, source, reading);
    return true;
}

}  // namespace

std::string_view Source::textOf(std::size_t row, const Field* field) const {
    return field == nullptr ? "" : table::withoutZeroFraction(table->textAt(table->rows[row], *field));
}

std::uint32_t Source::circuitOf(std::size_t row) const {
    const std::string_view name = textOf(row, circuit);
    return name.empty() ? 0 : static_cast<std::uint32_t>(std::hash<std::string>()(asciiLower(name))) | 1U;
}

std::string Source::nameOf(std::size_t row) const {
    const std::string_view own = textOf(row, id);
    return own.empty() ? fmt::format("{} {}", table->name, table->sheet->rows[table->rows[row]].number)
                       : std::string(own);
}

Sources::Sources(std::vector<Layer>& layers, const std::vector<Sheet>& sheets, Reading& reading) {
    const ReadOptions& options = reading.options();
    std::vector<Table>& tables = layout_.tables;
    for (Layer& layer : layers) {
        tables.push_back(tableOf(layer, options));
    }
    for (const Sheet& sheet : sheets) {
        if (isChosen(sheet, options)) {
            table::findTables(sheet, options, layout_);
        }
    }
    for (std::size_t i = 0; i < tables.size(); ++i) {
        if (i >= layers.size()) {
            table::applyColumnChoices(tables[i], options, table::ChoiceKeys::All);
            table::settleColumns(tables[i]);
        }
        sources_.push_back(
            {&tables[i], i < layers.size() && layers[i].shape != geo::Shape::None ? &layers[i] : nullptr});
    }
    checkChosenLayers(tables, reading);
    table::checkChosenColumns(tables, reading);
    std::vector<std::size_t> waiting;
    for (std::size_t i = 0; i < tables.size(); ++i) {
        if (sources_[i].layer != nullptr) {
            settleLayer(tables[i], sources_[i], layers, reading);
        } else if (!settleTable(tables[i], sources_[i], reading)) {
            waiting.push_back(i);
        }
    }
    for (const std::size_t i : waiting) {
        joinByField(tables[i], sources_[i], sources_);
        fit(tables[i], sources_[i], reading);
    }
}

std::vector<Layer*> Sources::layersInUse(std::vector<Layer>& layers) const {
    std::vector<Layer*> used;
    for (std::size_t i = 0; i < layers.size(); ++i) {
        if (sources_[i].layer != nullptr && sources_[i].use != Use::None) {
            used.push_back(&layers[i]);
        }
    }
    std::ranges::stable_sort(used, std::greater(), [](const Layer* layer) {
        return layer->shape == geo::Shape::Lines ? layer->size() : 0;
    });
    return used;
}

void Sources::settleLengths(const geo::Ground& ground, Reading& reading) {
    for (std::size_t i = 0; i < sources_.size(); ++i) {
        if (sources_[i].layer != nullptr && sources_[i].role == LayerRole::Lines) {
            settleLengthField(layout_.tables[i], *sources_[i].layer, ground, reading);
        }
    }
}

}  // namespace switchplan::io::gis
