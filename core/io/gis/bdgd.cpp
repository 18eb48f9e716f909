#include "core/io/gis/bdgd.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/draft/electrics.h"
#include "core/io/gis/bdgd_customers.h"
#include "core/io/gis/bdgd_ties.h"
#include "core/io/gis/cutting.h"
#include "core/io/input/scanning.h"

namespace switchplan::io::gis {
namespace {

using bdgd::Record;
using bdgd::SwitchUnit;

class BdgdReader {
public:
    BdgdReader(const std::vector<OpenFile>& files, Reading& reading, MapPreview* preview)
        : layers_(files, reading.control()), reading_(reading), preview_(preview), network_(draft_.network) {}

    std::pair<Draft, Coordinates> read() && {
        readFeeders();
        readSwitches();
        reading_.advance(1, 5);
        readLines();
        reading_.advance(2, 5);
        const Coordinates coordinates = coordinatesOf("SSDMT", layers_.crsOf("SSDMT"), extent_, reading_);
        readConductors();
        readRegulators();
        readStepTransformers();
        addClosedSwitches();
        bdgd::addCustomers(
            draft_, layers_, nodes_, [this](const std::string& feeder) { return isRead(feeder); }, reading_);
        dropBareSwitches();
        placeNodesByPaths(draft_, coordinates.metric);
        placeSupplies();
        open_.addTies(draft_, nodes_, coordinates.metric, reading_);
        dropBareNodes();
        layers_.giveAccount(reading_.ledger());
        return {std::move(draft_), coordinates};
    }

private:
    bool isRead(const std::string& feeder) const {
        return reading_.options().feeders.empty() || feeders_.contains(feeder);
    }

    /// A line without a PAC ends in a node of its own.
    NodeIndex nodeOf(const std::string& pac) {
        if (const NodeIndex* const known = pac.empty() ? nullptr : nodes_.find(pac)) {
            return *known;
        }
        const NodeIndex node = draft_.addNode(pac);
        if (!pac.empty()) {
            nodes_.insert(pac, node);
        }
        reading_.checkCount(network_.nodes.size());
        return node;
    }

    /// Each starts with a line of no length that bears its code, from a busbar that it shares with its like.
    void readFeeders() {
        enum Field { Code, Pac, Name, Substation, Voltage, SetPoint };
        std::vector<std::string> missing = reading_.options().feeders;
        std::vector<std::string> codes;
        std::map<std::tuple<std::string, std::string, double>, NodeIndex> busbars;
        layers_.forEach(
            "CTMT", {"COD_ID", "PAC_INI PAC", "NOME", "SUB", "TEN_NOM", "TEN_OPE"}, 2, false,
            [&](const Record& record) {
                const std::string code = codes.emplace_back(record.text(Code));
                const auto names_it = [&](const std::string& text) {
                    return text == code || equalIgnoringCase(text, record.text(Name));
                };
                if (!reading_.options().feeders.empty() &&
                    std::ranges::none_of(reading_.options().feeders, names_it)) {
                    return;
                }
                std::erase_if(missing, names_it);
                feeders_.insert(code);
                const auto [busbar, is_new] = busbars.try_emplace(
                    {record.text(Substation), record.text(Voltage), record.number(SetPoint)});
                if (is_new) {
                    busbar->second =
                        draft_.addNode(record.text(Substation).empty() ? "supply" : record.text(Substation));
                    draft_.setKind(busbar->second, NodeKind::Supply);
                    network_.nodes[busbar->second].voltage_kv = bdgd::kilovoltsOf(record.text(Voltage));
                    network_.nodes[busbar->second].voltage_pu = perUnitVoltage(record.number(SetPoint));
                }
                draft_.addLine(
                    {.id = code, .from = busbar->second, .to = nodeOf(record.text(Pac)), .failure_rate = 0},
                    {.has_length = true});
            });
        if (preview_ != nullptr) {
            preview_->feeders = codes;
        }
        if (!missing.empty()) {
            reading_.ask("unknown_feeder",
                         fmt::format("there is no feeder {}. The feeders are {}.", quotedList(missing),
                                     quotedList(codes, 30)),
                         Remedy{"To choose among them", {{Setting::ReadFeeders}}},
                         {{"name", missing.front()}});
        }
    }

    /// The open ones of all feeders are kept, as they may be ties of those that are read.
    void readSwitches() {
        enum Field { Code, From, To, Position, Type, Remote, State, Feeder };
        std::set<std::string> unknown;
        std::vector<std::pair<std::string, std::array<std::string, 2>>> of_other_feeders;
        layers_.forEach(
            "UNSEMT", {"COD_ID", "PAC_1", "PAC_2", "P_N_OPE", "TIP_UNID", "TLCD", "SIT_ATIV", "CTMT"}, 4,
            true, [&](const Record& record) {
                const std::string code = record.text(Type);
                SwitchUnit unit{record.text(Code),
                                {record.text(From), record.text(To)},
                                record.points(),
                                bdgd::deviceTypeOf(code).value_or(DeviceType::Manual),
                                record.number(Remote) != 0 || bdgd::deviceTypeOf(code) == DeviceType::Remote,
                                code == "18"};
                if (record.text(Position) != "A" && isRead(record.text(Feeder))) {
                    if (!bdgd::deviceTypeOf(code)) {
                        unknown.insert(code);
                    }
                    closed_.push_back(std::move(unit));
                } else if (record.text(Position) == "A" && code != "57" &&
                           record.text(State) != "DS") {  // 57 is a bypass.
                    open_.add(std::move(unit));
                } else if (record.text(Position) != "A") {
                    of_other_feeders.emplace_back(record.text(Feeder), unit.pacs);
                }
            });
        for (const auto& [feeder, pacs] : of_other_feeders) {
            open_.noteNeighbour(feeder, pacs, {});
        }
        reading_.warnOfUnread("unknown_device_types", {unknown.begin(), unknown.end()}, "code of TIP_UNID is",
                              "codes of TIP_UNID are", "{0} not known, and read as a plain switch: {1}.");
    }

    void readLines() {
        enum Field { Code, From, To, Length, Phases, Conductor, Feeder };

        layers_.forEach(
            "SSDMT", {"COD_ID", "PAC_1", "PAC_2", "COMP", "FAS_CON", "TIP_CND", "CTMT"}, 4, true,
            [&](const Record& record) {
                const std::vector<Point>& points = record.points();
                if (!isRead(record.text(Feeder))) {
                    open_.noteNeighbour(record.text(Feeder), {record.text(From), record.text(To)}, points);
                    return;
                }
                const auto phases = std::ranges::count_if(
                    record.text(Phases), [](char letter) { return contains("ABC", letter); });
                draft_.addLine(
                    {.id = record.text(Code),
                     .from = nodeOf(record.text(From)),
                     .to = nodeOf(record.text(To)),
                     .length_km = converted(record.number(Length), 0.001),
                     .type = record.text(Conductor),
                     .phases = phases == 1 || phases == 2 ? std::optional<double>(phases) : std::nullopt,
                     .path = points},
                    {.has_length = true});
                reading_.checkCount(network_.lines.size());
                for (const Point point : points) {
                    extent_.include(point);
                }
            });
        if (preview_ != nullptr) {
            MapPreview::LayerPreview& shown =
                preview_->layers.emplace_back(MapPreview::LayerPreview{"SSDMT", LayerRole::Lines, true});
            for (const Line& line : network_.lines) {
                shown.shapes.resize(shown.shapes.size() + (line.path.empty() ? 0 : 1), line.path);
            }
            shown.features = shown.shapes.size();
        }
    }

    /// The flow is balanced, so a line of fewer phases gets the figures that three would need to do the same.
    void readConductors() {
        enum Field { Code, Resistance, Reactance, Most, Nominal };
        std::map<std::string, LineType>& types = network_.settings.line_types;
        for (const Line& line : network_.lines) {
            types.try_emplace(line.type);
        }
        types.erase("");
        layers_.forEach(
            "SEGCON", {"COD_ID", "R1", "X1", "CMAX", "CNOM"}, 3, false, [&](const Record& record) {
                if (const auto type = types.find(record.text(Code)); type != types.end()) {
                    const double amperes = std::max(record.number(Most), record.number(Nominal));
                    type->second.conductor = {std::max(record.number(Resistance), 0.0),
                                              std::max(record.number(Reactance), 0.0),
                                              amperes > 0 ? std::optional(amperes) : std::nullopt, 3};
                }
            });
        for (Line& line : network_.lines) {
            if (const auto type = types.find(line.type);
                line.phases && type != types.end() && type->second.conductor.r_ohm_per_km) {
                const switchplan::Conductor& wire = type->second.conductor;
                line.r_ohm = rounded(*wire.r_ohm_per_km * line.length_km * 3 / *line.phases);
                line.x_ohm = rounded(*wire.x_ohm_per_km * line.length_km * 3 / *line.phases);
                line.ampacity_a = wire.ampacity_a
                                      ? std::optional(rounded(*wire.ampacity_a * *line.phases / 3))
                                      : std::nullopt;
            }
        }
    }

    void readRegulators() {
        enum Field { Code, From, To, Feeder };
        std::vector<std::string> regulators;
        layers_.forEach("UNREMT", {"COD_ID", "PAC_1", "PAC_2", "CTMT"}, 3, true, [&](const Record& record) {
            if (isRead(record.text(Feeder))) {
                draft_.addLine({.id = regulators.emplace_back(record.text(Code)),
                                .from = nodeOf(record.text(From)),
                                .to = nodeOf(record.text(To)),
                                .path = record.points()},
                               {Branch::Switch});
            }
        });
        reading_.noticeOf(
            {"regulators_ignored", ItemKind::Line}, regulators, "regulator is", "regulators are",
            "{0} modelled without a voltage boost, so the power flow underestimates the voltages: {1}.");
    }

    /// Those between two medium voltages. The others only carry customers.
    void readStepTransformers() {
        enum Field { Code, From, To, Type, Voltage, Rating, State, Feeder };
        constexpr double kHighestKv = 100;
        layers_.forEach(
            "UNTRMT UNTRD",
            {"COD_ID", "PAC_1", "PAC_2", "TIP_UNID", "TEN_LIN_SE", "POT_NOM", "SIT_ATIV", "CTMT"}, 2, true,
            [&](const Record& record) {
                const double kv = record.number(Voltage) > 1 && record.number(Voltage) < kHighestKv
                                      ? record.number(Voltage)
                                      : 0;
                if ((record.text(Type) != "54" && kv == 0) || !isRead(record.text(Feeder)) ||
                    record.text(State) == "DS" || record.text(To).empty() ||
                    record.text(To) == record.text(From)) {
                    return;
                }
                const LineIndex index = draft_.addLine({.id = record.text(Code),
                                                        .from = nodeOf(record.text(From)),
                                                        .to = nodeOf(record.text(To)),
                                                        .path = record.points()},
                                                       {.branch = Branch::Link, .ampacity = Basis::PerUnit});
                Line& line = network_.lines[index];
                line.ampacity_a =
                    record.number(Rating) > 0 ? std::optional(record.number(Rating) / 1000) : std::nullopt;
                network_.nodes[line.to].voltage_kv = kv > 0 ? std::optional(kv) : std::nullopt;
            });
    }

    void addClosedSwitches() {
        first_switch_ = network_.lines.size();
        for (const SwitchUnit& unit : closed_) {
            const NodeIndex from = nodeOf(unit.pacs[0]);
            const LineIndex line =
                draft_.addLine({.id = unit.id, .from = from, .to = nodeOf(unit.pacs[1]), .path = unit.place},
                               {Branch::Switch});
            network_.devices.push_back(
                {{line, from},
                 unit.type == DeviceType::Manual && unit.is_remote ? DeviceType::Remote : unit.type});
        }
    }

    /// The substation's breakers hang from a feeder's first node, and lead nowhere. An isolator that leads to
    /// an open switch stays.
    void dropBareSwitches() {
        const auto counts = bdgd::degreesOf(network_);
        const auto is_bare = [&](NodeIndex node) {
            return counts[node] == 1 && network_.nodes[node].load_kw + network_.nodes[node].customers == 0;
        };
        auto fates = keepAll(network_.lines);
        for (const LineIndex line : network_.lines.indices()) {
            const NodeIndex from = network_.lines[line].from;
            const NodeIndex to = network_.lines[line].to;
            const bool leads_to_tie =
                is_bare(from) != is_bare(to) && open_.hasAnyAt(network_.nodes[is_bare(from) ? from : to].id);
            if (offset(line) >= first_switch_ && (is_bare(from) || is_bare(to)) && !leads_to_tie) {
                fates[line].reset();
            }
        }
        draft_.regroup(keepAll(network_.nodes), fates);
    }

    void placeSupplies() {
        for (const Line& line : std::span(network_.lines).first(feeders_.size())) {
            std::optional<Point>& place = network_.nodes[line.from].location;
            place = place ? place : network_.nodes[line.to].location;
        }
    }

    void dropBareNodes() {
        const auto counts = bdgd::degreesOf(network_);
        auto fates = keepAll(network_.nodes);
        for (const NodeIndex node : network_.nodes.indices()) {
            if (counts[node] == 0 && network_.nodes[node].customers == 0) {
                fates[node].reset();
            }
        }
        draft_.regroup(fates, keepAll(network_.lines));
    }

    bdgd::Layers layers_;
    Reading& reading_;
    MapPreview* preview_;
    Draft draft_;
    Network& network_;
    Extent extent_;
    std::set<std::string> feeders_;
    IdMap<NodeIndex> nodes_;
    std::vector<SwitchUnit> closed_;
    bdgd::OpenSwitches open_;
    std::size_t first_switch_ = 0;
};

}  // namespace

bool isBdgd(const std::vector<OpenFile>& files) {
    const Control none;
    const bdgd::Layers layers(files, none);
    return layers.has("SSDMT") && layers.has("CTMT");
}

std::pair<Draft, Coordinates> readBdgd(const std::vector<OpenFile>& files, Reading& reading,
                                       MapPreview* preview) {
    return BdgdReader(files, reading, preview).read();
}

}  // namespace switchplan::io::gis
