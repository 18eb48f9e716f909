#include "core/io/pandapower/pandapower.h"

#include <map>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/id_index.h"
#include "core/io/input/scanning.h"
#include "core/io/input/units.h"
#include "core/io/pandapower/frame.h"

namespace switchplan::io::pandapower {
namespace {

using nlohmann::json;
using Row = Frame::Row;

/// Records what a row has become, under its index label.
template <typename Value>
void record(IdMap<Value>& by_label, const Row& row, Value value) {
    if (!by_label.insert(row.label(), std::move(value))) {
        row.fail("another row has the same index. Number the rows anew.");
    }
}

/// The row's name, or else its index label after `prefix`.
std::string idOf(const Row& row, std::string_view prefix = "") {
    const std::string name(trimmed(row.text("name")));
    return name.empty() ? std::string(prefix) + row.label() : name;
}

std::optional<Point> pointOfGeoJson(const json& cell) {
    const json geometry =
        cell.is_string() ? json::parse(cell.get_ref<const std::string&>(), nullptr, false) : cell;
    const auto place = geometry.find("coordinates");
    if (place == geometry.end() || !place->is_array() || place->size() < 2 || !(*place)[0].is_number() ||
        !(*place)[1].is_number()) {
        return std::nullopt;
    }
    return Point{(*place)[0].get<double>(), (*place)[1].get<double>()};
}

class NetReader {
public:
    NetReader(json net, Reading& reading)
        : net_(std::move(net)), reading_(reading), errors_(reading.source()) {}

    Draft read() && {
        if (const json& name = net_["name"]; name.is_string()) {
            draft_.network.settings.name = name.get<std::string>();
        }
        reading_.beginStage(0.2, 0.85);
        forEachRow("bus", [&](const Row& row) { addBus(row); });
        forEachRow("bus_geodata", [&](const Row& row) { locateBus(row); });
        reading_.advance(1, 4);
        forEachRow("line", [&](const Row& row) { addLine(row); });
        reading_.advance(2, 4);
        forEachRow("trafo", [&](const Row& row) { addLinks(row, "t", "trafo ", {"hv_bus", "lv_bus"}); });
        forEachRow("trafo3w", [&](const Row& row) {
            addLinks(row, "t3", "trafo3w ", {"hv_bus", "mv_bus", "lv_bus"});
        });
        forEachRow("impedance", [&](const Row& row) {
            addLinks(row, "i", "impedance ", {"from_bus", "to_bus"});
        });
        forEachRow("switch", [&](const Row& row) { addSwitch(row); });
        reading_.advance(3, 4);
        forEachRow("load", [&](const Row& row) { addLoad(row, {"p_"}); });
        forEachRow("asymmetric_load", [&](const Row& row) { addLoad(row, {"p_a_", "p_b_", "p_c_"}); });
        forEachRow("ext_grid", [&](const Row& row) { addSource(row, true); });
        for (const char* const table : {"gen", "sgen", "asymmetric_sgen", "storage"}) {
            forEachRow(table, [&](const Row& row) { addSource(row, row.flag("slack", false)); });
        }
        std::vector<std::string> unread;
        for (const char* const table : {"motor", "ward", "xward", "dcline", "tcsc", "line_dc"}) {
            if (Frame(net_, table, reading_, errors_).size() > 0) {
                unread.emplace_back(table);
            }
        }
        errors_.throwIfAny();
        reading_.noticeOf(unread, "table is", "tables are", "{0} not read: {1}.");
        reading_.noticeOf(idle_, "element is", "elements are", "{0} out of service and left out: {1}.");
        return std::move(draft_);
    }

private:
    template <typename Visit>
    void forEachRow(const char* table, Visit visit) {
        const Frame frame(net_, table, reading_, errors_);
        for (std::size_t row = 0; row < frame.size(); ++row) {
            reading_.control().throwIfStopped();
            visit(frame[row]);
        }
    }

    std::optional<NodeIndex> busAt(const Row& row, std::string_view column) const {
        const NodeIndex* const node = buses_.find(row.text(column));
        if (node == nullptr) {
            row.fail(fmt::format("\"{}\" is {}, and there is no such bus. Correct it.", column,
                                 inQuotes(row.text(column))));
            return std::nullopt;
        }
        return *node;
    }

    bool isInService(const Row& row, std::string_view prefix) {
        const bool is_in_service = row.isInService();
        if (!is_in_service) {
            idle_.push_back(idOf(row, prefix));
        }
        return is_in_service;
    }

    void addBus(const Row& row) {
        const NodeIndex node = draft_.addNode(idOf(row));
        draft_.network.nodes[node].location = pointOfGeoJson(row["geo"]);
        draft_.node_facts[node].is_out_of_service = !row.isInService();
        record(buses_, row, node);
    }

    void locateBus(const Row& row) {
        const NodeIndex* const node = buses_.find(row.label());
        if (node != nullptr && row["x"].is_number() && row["y"].is_number()) {
            draft_.network.nodes[*node].location = Point{row["x"].get<double>(), row["y"].get<double>()};
        }
    }

    void addLine(const Row& row) {
        const std::optional<NodeIndex> from = busAt(row, "from_bus");
        const std::optional<NodeIndex> to = busAt(row, "to_bus");
        const std::optional<double> length_km = row.number("length_km");
        std::vector<LineIndex> lines;
        if (from && to) {
            lines.push_back(draft_.addLine(
                {.id = idOf(row), .from = *from, .to = *to, .length_km = length_km.value_or(0)},
                {.has_length = length_km.has_value()}));
            if (!row.isInService()) {
                draft_.open({lines.front(), *to}, std::nullopt);
            }
        }
        record(branches_["l"], row, std::move(lines));
    }

    /// One link from the first of the buses to each other one.
    void addLinks(const Row& row, const char* element_type, std::string_view prefix,
                  const std::vector<std::string_view>& bus_columns) {
        const std::optional<NodeIndex> from =
            isInService(row, prefix) ? busAt(row, bus_columns.front()) : std::nullopt;
        std::vector<LineIndex> lines;
        for (std::size_t i = 1; from && i < bus_columns.size(); ++i) {
            if (const std::optional<NodeIndex> to = busAt(row, bus_columns[i])) {
                lines.push_back(
                    draft_.addLine({.id = idOf(row, prefix), .from = *from, .to = *to}, {Branch::Link}));
            }
        }
        record(branches_[element_type], row, std::move(lines));
    }

    void addSwitch(const Row& row) {
        const std::optional<NodeIndex> bus = busAt(row, "bus");
        if (!bus) {
            return;
        }
        if (row.text("et") == "b") {
            if (const std::optional<NodeIndex> other = busAt(row, "element"); other && other != bus) {
                placeSwitch(row, {draft_.addLine({.id = idOf(row, "switch "), .from = *bus, .to = *other},
                                                 {Branch::Link}),
                                  *bus});
            }
            return;
        }
        const std::vector<LineIndex>* const lines = branches_[row.text("et")].find(row.text("element"));
        bool is_placed = lines != nullptr && lines->empty();
        for (const LineIndex line : lines == nullptr ? std::vector<LineIndex>() : *lines) {
            if (draft_.network.lines[line].from == bus || draft_.network.lines[line].to == bus) {
                placeSwitch(row, {line, *bus});
                is_placed = true;
            }
        }
        if (!is_placed) {
            row.fail(
                R"("et" and "element" name no line or transformer that ends at the switch's bus. Correct them.)");
        }
    }

    void placeSwitch(const Row& row, Position position) {
        const bool is_breaker = equalIgnoringCase(row.text("type"), "CB");
        if (row.flag("closed", true)) {
            draft_.network.devices.push_back(
                {position, is_breaker ? DeviceType::Breaker : DeviceType::Manual});
        } else {
            // A line that is open at both ends is as slow as its slower switch.
            const bool is_slow = !is_breaker || draft_.network.lines[position.line].tie == Operation::Manual;
            draft_.open(position, is_slow ? Operation::Manual : Operation::Automatic);
        }
    }

    /// Each of `stems` is a column's name without its unit, which was kw before version 2 and is mw since.
    void addLoad(const Row& row, std::initializer_list<std::string> stems) {
        const std::optional<NodeIndex> bus = isInService(row, "load ") ? busAt(row, "bus") : std::nullopt;
        if (!bus) {
            return;
        }
        double load_kw = 0;
        for (const std::string& stem : stems) {
            const std::optional<double> megawatts = row.number(stem + "mw");
            const std::optional<double> kilowatts = megawatts ? *megawatts * 1e3 : row.number(stem + "kw");
            if (!kilowatts) {
                row.fail(fmt::format("\"{}mw\" is missing or NaN. Give the load.", stem));
            }
            load_kw += kilowatts.value_or(0);
        }
        draft_.addLoad(*bus, rounded(load_kw * row.number("scaling").value_or(1)));
    }

    void addSource(const Row& row, bool is_supply) {
        if (!is_supply) {
            draft_.generators += row.isInService() ? 1 : 0;
        } else if (const auto bus = isInService(row, "ext_grid ") ? busAt(row, "bus") : std::nullopt) {
            draft_.setKind(*bus, NodeKind::Supply);
        }
    }

    json net_;
    Reading& reading_;
    ErrorList errors_;
    Draft draft_;
    IdMap<NodeIndex> buses_;
    /// By the element type of the switch table.
    std::map<std::string, IdMap<std::vector<LineIndex>>> branches_;
    std::vector<std::string> idle_;
};

}  // namespace

bool looksLikeNet(std::string_view text) {
    return trimmed(text).starts_with('{') &&
           (contains(text, "\"pandapowerNet\"") || contains(text, "\"DataFrame\""));
}

Draft readNet(std::string_view text, Reading& reading) {
    json net = parsePythonJson(text, "the file", reading);
    if (net.contains("_object")) {
        net = json(std::move(net["_object"]));
    }
    if (net.is_string()) {
        net = parsePythonJson(net.get_ref<const std::string&>(), "the network in the file", reading);
    }
    if (!net.contains("bus")) {
        reading.refuse(
            "is JSON, but holds neither a SwitchPlan nor a pandapower network. Choose another file.");
    }
    return NetReader(std::move(net), reading).read();
}

}  // namespace switchplan::io::pandapower
