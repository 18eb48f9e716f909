#include <algorithm>
#include <array>

#include "core/io/input/scanning.h"
#include "core/io/table/settings_rows.h"
#include "core/io/table/subjects.h"
#include "core/io/table/tables.h"
#include "core/network/fields.h"

namespace switchplan::io::table {
namespace {

template <typename Enum>
SheetCell nameCell(Enum value) {
    return std::string(nameOf(value));
}

/// Adds a column for each field that came with this version, and is in use.
template <typename Item>
void addFieldColumns(OutputSheet& sheet, const std::vector<Item>& items, int version) {
    for (const ElementField<Item>& field : fieldsOf<Item>()) {
        if (field.since_version != version || !isInUse(field, items)) {
            continue;
        }
        sheet.header.emplace_back(field.key);
        for (std::size_t i = 0; i < items.size(); ++i) {
            if (!field.isShownInTables(items[i])) {
                sheet.rows[i].emplace_back();
            } else if (field.isFigure()) {
                sheet.rows[i].emplace_back(field.figure(items[i]).value_or(0));
            } else {
                sheet.rows[i].emplace_back(std::string(field.text(items[i])));
            }
        }
    }
}

OutputSheet nodesSheet(const Network& network) {
    OutputSheet sheet{"Nodes", {"id"}};
    for (const Node& node : network.nodes) {
        sheet.rows.push_back({node.id});
    }
    addFieldColumns(sheet, network.nodes, 1);
    sheet.header.insert(sheet.header.end(), {"x", "y"});
    for (const NodeIndex node : network.nodes.indices()) {
        const std::optional<Point> place = network.nodes[node].location;
        std::vector<SheetCell>& row = sheet.rows[offset(node)];
        row.resize(sheet.header.size());
        if (place) {
            row[row.size() - 2] = place->x;
            row.back() = place->y;
        }
    }
    addFieldColumns(sheet, network.nodes, 2);
    addFieldColumns(sheet, network.nodes, 3);
    return sheet;
}

OutputSheet linesSheet(const Network& network) {
    OutputSheet sheet{"Lines", {"id", "from", "to"}};
    for (const Line& line : network.lines) {
        sheet.rows.push_back({line.id, network.nodes[line.from].id, network.nodes[line.to].id});
    }
    addFieldColumns(sheet, network.lines, 1);
    addFieldColumns(sheet, network.lines, 2);
    return sheet;
}

OutputSheet devicesSheet(const Network& network) {
    OutputSheet sheet{"Devices", {"line", "at", "type"}};
    const auto add = [&](Position position, SheetCell type) {
        sheet.rows.push_back(
            {network.lines[position.line].id, network.nodes[position.at].id, std::move(type)});
    };
    for (const Device& device : network.devices) {
        add(device.position, nameCell(device.type));
    }
    for (const Bar& bar : network.barred) {
        add(bar.position, std::string("barred"));
    }
    return sheet;
}

OutputSheet candidatesSheet(const NetworkSettings& settings) {
    OutputSheet sheet{"Candidate ties", {"id", "from", "to", "upgrades", "price"}};
    std::vector<Line> lines;
    for (const CandidateTie& candidate : settings.candidate_ties) {
        sheet.rows.push_back(
            {candidate.id(), candidate.from, candidate.to, candidate.upgrades, candidate.price});
        lines.push_back(candidate.line);
    }
    addFieldColumns(sheet, lines, 1);
    addFieldColumns(sheet, lines, 2);
    const std::vector<CandidateTie>& ties = settings.candidate_ties;
    if (std::ranges::any_of(ties, &CandidateTie::hasCapitalOrLifetime)) {
        sheet.header.insert(sheet.header.end(), {"capital", "lifetime_years"});
        for (std::size_t row = 0; row < ties.size(); ++row) {
            sheet.rows[row].insert(
                sheet.rows[row].end(),
                {ties[row].capital ? SheetCell(*ties[row].capital) : SheetCell(), ties[row].lifetime_years});
        }
    }
    return sheet;
}

OutputSheet sheetOf(const Network& network, Subject subject) {
    switch (subject) {
    case Subject::Nodes:
        return nodesSheet(network);
    case Subject::Lines:
        return linesSheet(network);
    case Subject::Switches:
        return devicesSheet(network);
    case Subject::LineTypes:
        return lineTypesSheet(network.settings);
    case Subject::Candidates:
        return candidatesSheet(network.settings);
    default:
        return settingsSheet(network.settings);
    }
}

}  // namespace

std::vector<OutputSheet> networkSheets(const Network& network) {
    std::vector<OutputSheet> sheets;
    sheets.reserve(kElements.size());
    for (const auto& [subject, element] : kElements) {
        if (subject != Subject::Candidates || !network.settings.candidate_ties.empty()) {
            sheets.push_back(sheetOf(network, subject));
        }
    }
    return sheets;
}

std::string networkCsv(const Network& network) {
    // Programs count on these columns' places, so any others follow.
    const std::vector<std::string_view> fixed = split(
        "element id kind from to length_km load_kw customers type failure_rate failure_rate_per_km repair_h "
        "tie capacity_kw x y line at setting value",
        " ");
    std::vector<std::string> header(fixed.begin(), fixed.end());
    std::vector<OutputSheet> sheets = networkSheets(network);
    for (const OutputSheet& sheet : sheets) {
        for (const std::string& name : sheet.header) {
            if (std::ranges::count(header, name) == 0) {
                header.push_back(name);
            }
        }
    }
    std::string csv = csvText({.header = header});
    for (std::size_t s = 0; s < sheets.size(); ++s) {
        OutputSheet sheet = std::move(sheets[s]);
        std::vector<std::size_t> columns;
        for (const std::string& name : sheet.header) {
            columns.push_back(static_cast<std::size_t>(std::ranges::find(header, name) - header.begin()));
        }
        OutputSheet wide{.rows = {std::vector<SheetCell>(header.size())}};
        std::vector<SheetCell>& wide_row = wide.rows.front();
        wide_row.front() = std::string(kElements[s].second);
        for (std::vector<SheetCell>& row : sheet.rows) {
            for (std::size_t i = 0; i < row.size(); ++i) {
                wide_row[columns[i]] = std::move(row[i]);
            }
            csv += csvText(wide);
        }
    }
    // Without the byte-order mark, Excel reads UTF-8 in the local code page.
    const bool is_ascii =
        std::ranges::all_of(csv, [](char c) { return static_cast<unsigned char>(c) < 0x80; });
    return is_ascii ? std::move(csv) : "\xEF\xBB\xBF" + csv;
}

}  // namespace switchplan::io::table
