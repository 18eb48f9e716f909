#include "core/io/pandapower/pandapower.h"

#include <algorithm>
#include <iterator>
#include <map>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/draft/electrics.h"
#include "core/io/input/id_index.h"
#include "core/io/input/scanning.h"
#include "core/io/input/units.h"
#include "core/io/pandapower/account.h"
#include "core/io/pandapower/electrics.h"
#include "core/io/pandapower/own_columns.h"
#include "core/io/table/cell_values.h"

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
        if (const json& frequency = net_["f_hz"];
            frequency.is_number() && frequency > 0 && frequency < 1000) {
            frequency_hz_ = frequency.get<double>();
        }
        reading_.beginStage(0.2, 0.85);
        readBuses();
        reading_.advance(1, 4);
        readBranches();
        reading_.advance(3, 4);
        readLoadsAndSources();
        markTapChangers();
        accountForOtherTables(net_, reading_, errors_);
        errors_.throwIfAny();
        reading_.warnOfUnread("unread_columns", unread_columns_, "added column is", "added columns are",
                              "{0} not read: {1}.");
        if (!own_columns_.empty()) {
            reading_.notice("added_columns_read",
                            fmt::format("Added columns are read: {}.", fmt::join(own_columns_, ", ")));
        }
        reading_.warnOf({"parallel_circuits", ItemKind::Line}, parallel_, "line represents",
                        "lines represent",
                        "{0} several parallel circuits, but the faults of only one are counted: {1}.");
        reading_.noticeOf("elements_out_of_service", idle_, "element is", "elements are",
                          "{0} out of service and left out: {1}.");
        return std::move(draft_);
    }

private:
    void readBuses() {
        forEachRow("bus", {Column::FailureRate, Column::RepairTime, Column::Customers},
                   [&](const Row& row, const OwnColumns& own) { addBus(row, own); });
        forEachRow("bus_geodata", [&](const Row& row) { locateBus(row); });
        forEachRow("res_bus", [&](const Row& row) {
            if (const NodeIndex* const node = buses_.find(row.label())) {
                draft_.network.nodes[*node].voltage_pu =
                    perUnitVoltage(electricalFigure(row, "vm_pu").value_or(0));
            }
        });
    }

    void readBranches() {
        using enum Column;
        forEachRow("line", {FailureRate, FailureRatePerKm, RepairTime},
                   [&](const Row& row, const OwnColumns& own) { addLine(row, own); });
        const auto read_links = [&](const char* table, const char* element_type,
                                    const std::vector<std::string_view>& buses) {
            forEachRow(table, {FailureRate, RepairTime}, [&](const Row& row, const OwnColumns& own) {
                addLinks(row, own, element_type, std::string(table) + ' ', buses);
            });
        };
        read_links("trafo", "t", {"hv_bus", "lv_bus"});
        read_links("trafo3w", "t3", {"hv_bus", "mv_bus", "lv_bus"});
        read_links("impedance", "i", {"from_bus", "to_bus"});
        forEachRow("switch", {}, [&](const Row& row, const OwnColumns& /*own*/) { addSwitch(row); });
    }

    void readLoadsAndSources() {
        using enum Column;
        forEachRow("load", {Customers, FailureRate, RepairTime},
                   [&](const Row& row, const OwnColumns& own) { addLoad(row, own, {"p_"}); });
        forEachRow("asymmetric_load", {Customers, FailureRate, RepairTime},
                   [&](const Row& row, const OwnColumns& own) {
                       addLoad(row, own, {"p_a_", "p_b_", "p_c_"});
                   });
        forEachRow("shunt", [&](const Row& row) {
            if (const NodeIndex* const node = buses_.find(row.text("bus"));
                node != nullptr && row.isInService()) {
                readShunt(row, *node, draft_);
            }
        });
        forEachRow("ext_grid", {}, [&](const Row& row, const OwnColumns& /*own*/) { addSource(row, true); });
        for (const char* const table : {"gen", "sgen", "asymmetric_sgen", "storage"}) {
            forEachRow(table, [&](const Row& row) { addSource(row, row.flag("slack", false)); });
        }
    }

    template <typename Visit>
    void forEachRowOf(const Frame& frame, Visit visit) {
        for (std::size_t row = 0; row < frame.size(); ++row) {
            reading_.control().throwIfStopped();
            visit(frame[row]);
        }
        accountForColumns(frame, reading_.ledger());
    }

    /// A controller is a Python object in JSON, which names its transformer by "tid" or "element_index".
    void markTapChangers() {
        forEachRow("controller", [&](const Row& row) {
            const json& cell = row["object"];
            const std::string text = cell.is_string() ? cell.get<std::string>() : cell.dump();
            if (!row.isInService() || !contains(text, "TapControl")) {
                return;
            }
            const std::size_t key = std::min(text.find("\"element_index"), text.find("\"tid"));
            const std::size_t start = text.find_first_of("0123456789", key);
            const std::string label =
                start == std::string::npos
                    ? ""
                    : text.substr(start, text.find_first_not_of("0123456789", start) - start);
            if (const std::vector<LineIndex>* const lines =
                    branches_[contains(text, "3W") || contains(text, "trafo3w") ? "t3" : "t"].find(label)) {
                for (const LineIndex line : *lines) {
                    draft_.line_facts[line].is_regulated = true;
                }
            }
        });
    }

    /// Cables and overhead lines get a type each, so that they can be given their own failure data.
    std::string lineTypeOf(const Row& row) {
        std::string kind = row.text("type");
        if (const json::json_pointer place = "/std_types/line"_json_pointer / row.text("std_type") / "type";
            kind.empty() && net_.contains(place) && net_[place].is_string()) {
            kind = net_[place].get<std::string>();
        }
        if (kind != "cs" && kind != "ol") {
            return {};
        }
        return draft_.network.settings.line_types.try_emplace(kind == "cs" ? "cable" : "overhead")
            .first->first;
    }

    template <typename Visit>
    void forEachRow(const char* table, Visit visit) {
        forEachRowOf(Frame(net_, table, reading_, errors_), visit);
    }

    /// Also hands over the user's own columns of these meanings.
    template <typename Visit>
    void forEachRow(const char* table, std::initializer_list<Column> wanted, Visit visit) {
        const Frame frame(net_, table, reading_, errors_);
        const OwnColumns own(frame, wanted, unread_columns_);
        std::ranges::move(own.names(), std::back_inserter(own_columns_));
        forEachRowOf(frame, [&](const Row& row) { visit(row, own); });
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

    void addBus(const Row& row, const OwnColumns& own) {
        const NodeIndex node = draft_.addNode(idOf(row));
        draft_.network.nodes[node].location = pointOfGeoJson(row["geo"]);
        draft_.node_facts[node].is_out_of_service = !row.isInService();
        draft_.node_facts[node].voltage_kv =
            row["vn_kv"].is_number() ? kilovolts(row["vn_kv"].get<double>()) : 0;
        if (draft_.node_facts[node].voltage_kv > 0) {
            draft_.network.nodes[node].voltage_kv = row["vn_kv"].get<double>();
        }
        own.readFaults(row, draft_.network.nodes[node]);
        if (const std::optional<double> customers = own.figure(row, Column::Customers)) {
            draft_.network.nodes[node].customers = *customers;
            counts_by_bus_ = true;
        }
        record(buses_, row, node);
    }

    void locateBus(const Row& row) {
        const NodeIndex* const node = buses_.find(row.label());
        if (node != nullptr && row["x"].is_number() && row["y"].is_number()) {
            draft_.network.nodes[*node].location = Point{row["x"].get<double>(), row["y"].get<double>()};
        }
    }

    void addLine(const Row& row, const OwnColumns& own) {
        const std::optional<NodeIndex> from = busAt(row, "from_bus");
        const std::optional<NodeIndex> to = busAt(row, "to_bus");
        const std::optional<double> length_km = row.number("length_km");
        std::vector<LineIndex> lines;
        if (from && to) {
            lines.push_back(
                draft_.addLine({.id = idOf(row),
                                .from = *from,
                                .to = *to,
                                .length_km = length_km.value_or(0),
                                .type = lineTypeOf(row)},
                               {.has_length = length_km.has_value(),
                                .failure_rate_per_km = own.figure(row, Column::FailureRatePerKm)}));
            own.readFaults(row, draft_.network.lines.back());
            readLineElectrics(row, frequency_hz_, draft_.network.lines.back());
            if (row["parallel"].is_number() && row["parallel"].get<double>() > 1) {
                parallel_.push_back(idOf(row));
            }
            if (!row.isInService()) {
                draft_.open({lines.front(), *to}, std::nullopt);
            }
        }
        record(branches_["l"], row, std::move(lines));
    }

    void addLinks(const Row& row, const OwnColumns& own, const char* element_type, const std::string& prefix,
                  const std::vector<std::string_view>& bus_columns) {
        std::vector<NodeIndex> buses;
        for (const std::string_view column :
             isInService(row, prefix) ? bus_columns : std::vector<std::string_view>()) {
            if (const std::optional<NodeIndex> bus = busAt(row, column)) {
                buses.push_back(*bus);
            }
        }
        std::vector<LineIndex> lines;
        if (buses.size() == bus_columns.size()) {
            Line link{.id = idOf(row, prefix), .from = buses[0], .to = buses[1]};
            own.readFaults(row, link);
            if (std::string_view(element_type) == "i") {
                readImpedanceElectrics(row, draft_.network.nodes[link.from], link);
            } else if (buses.size() == 2) {
                readTransformerElectrics(row, draft_.network.nodes[link.from], draft_.network.nodes[link.to],
                                         link);
            }
            lines = buses.size() > 2 ? draft_.addStar(link, buses)
                                     : std::vector{draft_.addLine(link, {Branch::Link})};
            if (buses.size() > 2) {
                readStarElectrics(row, lines, draft_.network);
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
                draft_.line_facts[line].is_disabled =
                    row.text("et").starts_with('t') && draft_.network.lines[line].isOpen();
                is_placed = true;
            }
        }
        if (!is_placed) {
            row.fail(
                R"("et" and "element" name no line or transformer that ends at the switch's bus. Correct them.)");
        }
    }

    void placeSwitch(const Row& row, Position position) {
        const DeviceType type =
            table::deviceTypeNamed(table::keywordOf(row.text("type"))).value_or(DeviceType::Manual);
        if (row.flag("closed", true)) {
            draft_.network.devices.push_back({position, type});
        } else {
            // A line that is open at both ends is as slow as its slower switch.
            const bool is_slow = draft_.network.lines[position.line].tie == Operation::Manual;
            draft_.open(position, is_slow ? Operation::Manual : operationOf(type));
        }
    }

    /// Each of `stems` is a column's name without its unit, which was kw before version 2 and is mw since.
    void addLoad(const Row& row, const OwnColumns& own, std::initializer_list<std::string> stems) {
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
            draft_.network.nodes[*bus].load_kvar += converted(kilovarsIn(row, 'q' + stem.substr(1)),
                                                              electricalFigure(row, "scaling").value_or(1));
        }
        draft_.addLoad(*bus, rounded(load_kw * row.number("scaling").value_or(1)),
                       counts_by_bus_ && draft_.network.nodes[*bus].customers > 0
                           ? 0
                           : own.figure(row, Column::Customers));
        own.readFaults(row, draft_.network.nodes[*bus]);
    }

    void addSource(const Row& row, bool is_supply) {
        if (!is_supply) {
            draft_.generators += row.isInService() ? 1 : 0;
        } else if (const auto bus = isInService(row, "ext_grid ") ? busAt(row, "bus") : std::nullopt) {
            draft_.setKind(*bus, NodeKind::Supply);
            draft_.network.nodes[*bus].voltage_pu =
                perUnitVoltage(electricalFigure(row, "vm_pu").value_or(1));
        }
    }

    json net_;
    Reading& reading_;
    ErrorList errors_;
    Draft draft_;
    IdMap<NodeIndex> buses_;
    /// By the element type of the switch table.
    std::map<std::string, IdMap<std::vector<LineIndex>>> branches_;
    double frequency_hz_ = 50;
    bool counts_by_bus_ = false;
    std::vector<std::string> idle_;
    std::vector<std::string> parallel_;
    std::vector<std::string> own_columns_;
    std::vector<std::string> unread_columns_;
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
