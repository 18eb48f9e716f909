#include "core/io/catalogue_file.h"

#include <set>

#include <fmt/format.h>

#include "core/io/json/catalogue_json.h"
#include "core/io/table/cell_values.h"
#include "core/io/table/table_files.h"

namespace switchplan {
namespace {

using io::table::keywordOf;
using nlohmann::json;

enum class PriceTable : std::uint8_t { Devices, Measures, Sites, Projects };
enum class CellType : std::uint8_t { Text, Name, Number, Flag, Names, Ids };

struct PriceColumn {
    std::string_view key;
    CellType type = CellType::Number;
    /// Other headers for it, as keywords between blanks.
    std::string_view also;
};

const std::vector<PriceColumn>& columnsOf(PriceTable table) {
    using enum CellType;
    static const PriceColumn lifetime{"lifetime_years", Number, " lifetime life "};
    static const PriceColumn price{"price", Number,
                                   " cost capital purchase purchaseprice unitprice unitcost "};
    static const PriceColumn upkeep{"upkeep", Number, " maintenance opex "};
    static const std::array<std::vector<PriceColumn>, 4> columns{{
        {{"type", Name, " device devicetype "},
         price,
         {"upgrade_price", Number, " upgrade upgradecost "},
         {"move_price", Number, " move movecost relocation "},
         lifetime,
         upkeep,
         {"max_load_kw", Number, " maxload "},
         {"yearly_price"},
         {"currency", Text}},
        {{"measure", Text},
         {"price_per_km", Number, " pricekm costkm costperkm "},
         {"rate_factor", Number, " failureratefactor "},
         {"temporary_factor"},
         {"repair_h", Number, " repair repairtime "},
         lifetime,
         upkeep},
        {{"line", Text},
         {"at", Text, " node atnode "},
         {"extra_price", Number, " extra extracost "},
         {"types", Names, " allowedtypes "},
         {"required", Flag},
         {"fixed", Flag}},
        {{"id", Text, " project "}, {"measure", Text}, {"lines", Ids, " line "}, price},
    }};
    return columns.at(offset(table));
}

const PriceColumn* columnNamed(PriceTable table, std::string_view header) {
    // A unit in brackets is left out, but for those that would change the figure.
    const std::size_t bracket = header.find_first_of("([");
    const std::string unit = bracket == std::string_view::npos ? "" : asciiLower(header.substr(bracket));
    const bool is_scaled =
        std::ranges::any_of(std::array{"000", "thousand", "million", "keur", "k€", "k$", "kusd", "meur", "%",
                                       "/mi", "/m)", "min", "mw", "month"},
                            [&](const char* word) { return unit.find(word) != std::string::npos; });
    const std::string name =
        keywordOf(header.substr(0, bracket)) +
        (unit.find("/km") == std::string::npos || keywordOf(header.substr(0, bracket)).ends_with("km")
             ? ""
             : "km");
    const auto found = std::ranges::find_if(columnsOf(table), [&](const PriceColumn& column) {
        return keywordOf(column.key) == name ||
               (!name.empty() && column.also.find(' ' + name + ' ') != std::string_view::npos);
    });
    return found == columnsOf(table).end() || (is_scaled && found->type == CellType::Number) ? nullptr
                                                                                             : &*found;
}

std::optional<PriceTable> kindOf(const std::vector<std::string>& header) {
    using enum PriceTable;
    const auto has = [&](PriceTable table, std::string_view key) {
        return std::ranges::any_of(header, [&](const std::string& text) {
            const PriceColumn* const column = columnNamed(table, text);
            return column != nullptr && column->key == key;
        });
    };
    if (has(Measures, "measure")) {
        return has(Projects, "lines") ? Projects : Measures;
    }
    if (has(Sites, "line") && has(Sites, "at")) {
        return Sites;
    }
    return has(Devices, "type") && header.size() > 1 ? std::optional(Devices) : std::nullopt;
}

/// What is not of the column's type stays text, so that reading the object refuses it by name.
json valueOf(const std::string& text, CellType type, JsonFields& row) {
    if (type == CellType::Number) {
        const io::table::NumberReadings number = io::table::readNumber(text);
        if (number.isAmbiguous()) {
            row.fail(
                fmt::format("{} could have decimals or thousands. Write it without a mark between thousands, "
                            "and with other than three decimals.",
                            inQuotes(text)));
        }
        return number.isNumber() ? json(number.with_point ? *number.with_point : *number.with_comma)
                                 : json(text);
    }
    if (const std::optional<bool> flag = io::table::flagOf(keywordOf(text)); type == CellType::Flag && flag) {
        return *flag;
    }
    if (type != CellType::Names && type != CellType::Ids) {
        return type == CellType::Name ? asciiLower(text) : text;
    }
    json items = json::array();
    for (std::size_t begin = 0;
         begin < text.size() && (type == CellType::Ids || keywordOf(text) != "none");) {
        const std::size_t end =
            std::min(text.find_first_of(type == CellType::Ids ? ";" : ";, ", begin), text.size());
        if (const std::string item(trimmed(std::string_view(text).substr(begin, end - begin)));
            !item.empty()) {
            items.push_back(type == CellType::Ids ? item : asciiLower(item));
        }
        begin = end + 1;
    }
    return items;
}

class PriceReader {
public:
    explicit PriceReader(PriceList prices) : prices_(std::move(prices)) {}

    void read(const TextTable& table) {
        const std::optional<PriceTable> kind = kindOf(table.header);
        if (!kind) {
            warn("table_unread",
                 table.name + " is no table of devices, measures, sites or projects, and is not read.");
            return;
        }
        if (met_.insert(*kind).second) {
            clear(*kind);
        }
        std::vector<const PriceColumn*> columns;
        for (const std::string& header : table.header) {
            const PriceColumn* const column = columnNamed(*kind, header);
            const bool is_second = column != nullptr && std::ranges::count(columns, column) > 0;
            const bool is_remark =
                std::string_view("  note notes comment comments remark remarks description source ")
                    .find(' ' + keywordOf(header) + ' ') != std::string_view::npos;
            if (is_second) {
                findings_.errors.add(
                    fmt::format("{}: two columns give \"{}\". Remove one.", table.name, column->key));
            } else if (column == nullptr && !is_remark) {
                warn("column_unread", fmt::format("{}: the column {} is not read. If it should be, rename "
                                                  "it, and give its figures in whole units.",
                                                  table.name, inQuotes(header)));
            }
            columns.push_back(column);
        }
        for (const TextTable::Row& row : table.rows) {
            readRow(*kind, columns, row, fmt::format("{}, row {}", table.name, row.number));
        }
    }

    Diagnostics finish(PriceList& prices) && {
        if (met_.empty()) {
            findings_.errors.add(
                R"(There is no table of devices, measures, sites or projects. One of devices has the columns "type" and "price".)");
        }
        findings_.errors.throwIfAny();
        prices = std::move(prices_);
        return std::move(warnings_);
    }

private:
    void warn(const char* code, std::string text) {
        warnings_.push_back({code, Severity::Warning, std::move(text)});
    }

    void clear(PriceTable kind) {
        Catalogue& catalogue = prices_.catalogue;
        if (kind == PriceTable::Devices) {
            catalogue = {.unknown = std::move(catalogue.unknown), .measures = std::move(catalogue.measures)};
        } else if (kind == PriceTable::Measures) {
            catalogue.measures.clear();
        } else {
            kind == PriceTable::Sites ? prices_.sites.clear() : prices_.projects.clear();
        }
    }

    void readRow(PriceTable kind, const std::vector<const PriceColumn*>& columns, const TextTable::Row& row,
                 const std::string& place) {
        JsonFields of_cells(json::object(), place, findings_);
        json object = json::object();
        for (std::size_t c = 0; c < row.cells.size(); ++c) {
            const std::string text(trimmed(row.cells[c]));
            if (!text.empty() && c >= columns.size()) {
                of_cells.fail("it has more cells than the header. Put text with a comma in quotes.");
            } else if (!text.empty() && columns[c] != nullptr) {
                object[std::string(columns[c]->key)] = valueOf(text, columns[c]->type, of_cells);
            }
        }
        if (object.empty()) {
            return;
        }
        JsonFields fields(std::move(object), place, findings_);
        if (kind == PriceTable::Devices) {
            readDevice(fields);
        } else if (kind == PriceTable::Measures) {
            fields.require({"measure"});
            if (const std::string name = fields.id("measure").value_or("");
                !prices_.catalogue.measures.emplace(name, readMeasure(fields)).second) {
                fields.fail("another row has the same measure. Remove one.");
            }
        } else {
            kind == PriceTable::Sites ? readSite(fields, prices_.sites)
                                      : readProject(fields, prices_.projects);
        }
    }

    void readDevice(JsonFields& fields) {
        Catalogue& catalogue = prices_.catalogue;
        fields.require({"type"});
        const std::optional<Operation> type = fields.choice<Operation>("type");
        if (const std::optional<std::string> currency = fields.text("currency")) {
            if (!catalogue.currency.empty() && keywordOf(catalogue.currency) != keywordOf(*currency)) {
                fields.fail("an earlier row has another currency. Give all prices in one.");
            }
            catalogue.currency = *currency;
        }
        if (type && catalogue.pricing.offers(*type)) {
            fields.fail("another row has the same type. Remove one.");
        } else if (type) {
            readOffer(fields, *type, catalogue);
            if (findings_.errors.empty()) {
                checkPrices(fields, catalogue);
            }
        }
    }

    PriceList prices_;
    std::set<PriceTable> met_;
    JsonFindings findings_;
    Diagnostics warnings_;
};

std::string cellText(const json& value) {
    if (value.is_array()) {
        return value.empty() ? "none"
                             : fmt::format("{}", fmt::join(value.get<std::vector<std::string>>(), "; "));
    }
    if (value.is_number()) {
        const std::string text = exactNumber(value.get<double>());
        return io::table::readNumber(text).isAmbiguous() ? text + '0' : text;
    }
    return value.is_string() ? value.get<std::string>() : (value.is_null() ? "" : "yes");
}

}  // namespace

std::vector<TextTable> tablesOf(const PriceList& prices) {
    using enum PriceTable;
    std::vector<TextTable> tables{{"Devices"}, {"Measures"}, {"Sites"}, {"Projects"}};
    const auto add = [&](PriceTable kind, const std::string& text, const json& more) {
        json object = json::parse(text);
        object.update(more);
        TextTable& table = tables[offset(kind)];
        TextTable::Row& row = table.rows.emplace_back(TextTable::Row{table.rows.size() + 1});
        for (const PriceColumn& column : columnsOf(kind)) {
            row.cells.push_back(cellText(object[std::string(column.key)]));
        }
    };
    for (const PriceTable kind : {Devices, Measures, Sites, Projects}) {
        for (const PriceColumn& column : columnsOf(kind)) {
            tables[offset(kind)].header.emplace_back(column.key);
        }
    }
    const Catalogue& catalogue = prices.catalogue;
    for (const Operation type : catalogue.pricing.types()) {
        add(Devices, offerJson(catalogue, type), {{"type", nameOf(type)}, {"currency", catalogue.currency}});
    }
    for (const auto& [name, measure] : catalogue.measures) {
        add(Measures, measureJson(measure), {{"measure", name}});
    }
    for (const WorkSite& site : prices.sites) {
        add(Sites, siteJson(site), json::object());
    }
    for (const Project& project : prices.projects) {
        add(Projects, projectJson(project), json::object());
    }
    return tables;
}

Diagnostics readPriceTables(const std::vector<TextTable>& tables, PriceList& prices) {
    PriceReader reader(prices);
    for (const TextTable& table : tables) {
        reader.read(table);
    }
    return std::move(reader).finish(prices);
}

Diagnostics readPriceList(const std::filesystem::path& path, PriceList& prices, const ReadOptions& options) {
    const Control none;
    io::Reading reading(path, options, none);
    const std::string content = reading.loadContent(path);
    std::vector<TextTable> tables;
    for (const io::Sheet& sheet : io::table::loadSheets(content, reading)) {
        TextTable& table = tables.emplace_back(TextTable{sheet.place});
        for (std::size_t r = 0; r < sheet.rows.size(); ++r) {
            std::vector<std::string> cells;
            for (const io::Cell& cell : sheet.cellsOf(r)) {
                cells.resize(cell.column + 1U);
                cells.back() = cell.kind == io::Cell::Kind::Number
                                   ? cellText(parseNumber(cell.text()).value_or(-1))
                                   : std::string(cell.text());
                cells.back().insert(0, cell.kind == io::Cell::Kind::Date ? "the date " : "");
            }
            // Titles may stand above the header.
            if (!kindOf(table.header)) {
                table.header = std::move(cells);
            } else {
                table.rows.push_back({sheet.rows[r].number, std::move(cells)});
            }
        }
    }
    return readPriceTables(tables, prices);
}

}  // namespace switchplan
