#include "core/io/matpower/matpower.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/draft/electrics.h"
#include "core/io/input/id_index.h"
#include "core/io/input/scanning.h"
#include "core/io/input/units.h"
#include "core/io/matpower/case_file.h"
#include "core/network/problems.h"

namespace switchplan::io::matpower {
namespace {

constexpr double kVoltageControlledBus = 2;
constexpr double kReferenceBus = 3;
constexpr double kIsolatedBus = 4;

/// A cell that a statement left unknown is NaN.
std::optional<double> knownCell(double value) {
    return isValidFigure(std::abs(value)) ? std::optional(value) : std::nullopt;
}

class CaseConverter {
public:
    CaseConverter(Case data, Reading& reading)
        : case_(std::move(data)), reading_(reading), errors_(reading.source()) {}

    Draft convert() && {
        if (case_.buses.columns <= BusBaseKv || case_.branches.columns <= BranchStatus) {
            reading_.refuse(
                "the buses or the branches lack columns of the MATPOWER format, which has 13 of each. Add "
                "them.");
        }
        reading_.checkCount(std::max(case_.buses.rows, case_.branches.rows));
        draft_.reserve(case_.branches.rows);
        draft_.network.settings.name = case_.name;
        if (case_.base_mva.isScalar() && knownCell(case_.base_mva.cells.front()) > 0.0) {
            draft_.base_mva = case_.base_mva.cells.front();
        }
        const double kw_per_unit = kilowattsPerUnit();
        for (std::size_t row = 0; row < case_.buses.rows; ++row) {
            addBus(row, kw_per_unit);
        }
        errors_.throwIfAny();  // The branches rely on a node for each row.
        for (std::size_t row = 0; row < case_.branches.rows; ++row) {
            addBranch(row);
        }
        for (std::size_t row = 0; row < case_.switches.rows && case_.switches.columns > SwitchState; ++row) {
            addSwitch(row);
        }
        errors_.throwIfAny();
        markSupplies();
        accountForColumns(
            "bus", case_.buses,
            "bus_i type Pd Qd Gs Bs -area Vm -Va baseKV -zone -Vmax -Vmin -lam_P -lam_Q -mu_Vmax -mu_Vmin");
        accountForColumns("branch", case_.branches,
                          "fbus tbus r x b rateA -rateB -rateC ratio -angle status -angmin -angmax -Pf -Qf "
                          "-Pt -Qt -mu_Sf -mu_St -mu_angmin -mu_angmax");
        accountForColumns(
            "gen", case_.generators,
            "bus -Pg -Qg -Qmax -Qmin Vg -mBase status -Pmax -Pmin -Pc1 -Pc2 -Qc1min -Qc1max -Qc2min -Qc2max "
            "-ramp_agc -ramp_10 -ramp_30 -ramp_q -apf -mu_Pmax -mu_Pmin -mu_Qmax -mu_Qmin");
        accountForColumns("switch", case_.switches, "f_bus t_bus -psw -qsw state ?thermal_rating status");
        warnOfOtherFields();
        return std::move(draft_);
    }

private:
    /// The format says MW, but people paste tables in kW and leave out the conversion.
    double kilowattsPerUnit() const {
        constexpr double kMostMegawattsPerKv = 20;
        double total = 0;
        double highest_kv = 0;
        for (std::size_t row = 0; row < case_.buses.rows; ++row) {
            total += case_.buses.at(row, BusLoadMw);
            highest_kv = std::max(highest_kv, case_.buses.at(row, BusBaseKv));
        }
        const bool is_doubtful =
            highest_kv > 0 && highest_kv < 100 && total > kMostMegawattsPerKv * highest_kv;
        const std::optional<LoadUnit> chosen = is_doubtful ? reading_.options().load_unit : LoadUnit::Mw;
        if (!chosen) {
            reading_.ask(
                "load_unit_needed",
                fmt::format("the loads add up to {} MW, which is not credible at {} kV. They may be in kW.",
                            readableNumber(total), highest_kv),
                Remedy{"To say whether they are in kW or MW", {{Setting::LoadUnit}}});
        }
        return kilowattsIn(*chosen);
    }

    void addBus(std::size_t row, double kw_per_unit) {
        const Matrix& buses = case_.buses;
        const std::string id = exactNumber(buses.at(row, BusNumber));
        if (!numbers_.insert(id).is_new) {
            errors_.add(fmt::format("row {} of the buses: bus {} stands twice. Renumber one.", row + 1, id));
        } else if (!std::isfinite(buses.at(row, BusLoadMw))) {
            errors_.add(
                fmt::format("row {} of the buses: the load of bus {} is no number. Give one.", row + 1, id));
        }
        const NodeIndex node = draft_.addNode(id);
        draft_.node_facts[node].voltage_kv = kilovolts(buses.at(row, BusBaseKv));
        draft_.node_facts[node].is_out_of_service = buses.at(row, BusType) == kIsolatedBus;
        if (buses.at(row, BusLoadMw) != 0) {
            draft_.addLoad(node, converted(buses.at(row, BusLoadMw), kw_per_unit));
        }
        Node& bus = draft_.network.nodes[node];
        bus.load_kvar = converted(knownCell(buses.at(row, BusLoadMvar)).value_or(0), kw_per_unit);
        bus.capacitor_kvar = converted(knownCell(buses.at(row, BusShuntMvar)).value_or(0), kw_per_unit);
        bus.shunt_kw = converted(knownCell(buses.at(row, BusShuntMw)).value_or(0), kw_per_unit);
        bus.voltage_pu = perUnitVoltage(buses.at(row, BusVoltage));
        if (draft_.node_facts[node].voltage_kv > 0) {
            bus.voltage_kv = buses.at(row, BusBaseKv);
        }
    }

    void addElectrics(std::size_t row, LineIndex index) {
        const auto cell = [&](BranchColumn column) { return knownCell(case_.branches.at(row, column)); };
        Line& line = draft_.network.lines[index];
        // The format's tap stands at `from` and lowers the voltage, so the impedance is seen through it.
        const double tap = perUnitVoltage(1 / cell(BranchTap).value_or(0)) ? *cell(BranchTap) : 1;
        line.voltage_ratio = tap == 1 ? std::nullopt : std::optional(1 / tap);
        if (cell(BranchR) >= 0.0 && cell(BranchX)) {
            line.r_ohm = *cell(BranchR) * tap * tap;
            line.x_ohm = *cell(BranchX) * tap * tap;
        }
        line.charging_us = cell(BranchB).value_or(0);
        line.ampacity_a = cell(BranchRating) > 0.0 ? cell(BranchRating) : std::nullopt;
        LineFacts& facts = draft_.line_facts[index];
        facts.impedance = facts.charging = facts.ampacity = Basis::PerUnit;
    }

    std::uint32_t busOf(const Matrix& table, std::string_view noun, std::size_t row, std::size_t column) {
        const std::string id = exactNumber(table.at(row, column));
        const std::optional<std::uint32_t> number = numbers_.find(id);
        if (!number) {
            errors_.add(fmt::format("row {} of the {}: there is no bus {}. Add it, or correct the number.",
                                    row + 1, noun, id));
        }
        return number.value_or(0);
    }

    void addSwitch(std::size_t row) {
        const Matrix& switches = case_.switches;
        const NodeIndex from{busOf(switches, "switches", row, SwitchFrom)};
        const NodeIndex to{busOf(switches, "switches", row, SwitchTo)};
        const LineIndex line = draft_.addLine({.from = from, .to = to}, {Branch::Switch});
        if (switches.at(row, SwitchState) == 0 ||
            (switches.columns > SwitchStatus && switches.at(row, SwitchStatus) == 0)) {
            draft_.open({line, to}, Operation::Manual);
        } else {
            draft_.network.devices.push_back({{line, from}, DeviceType::Manual});
        }
    }

    void addBranch(std::size_t row) {
        const Matrix& branches = case_.branches;
        const std::uint32_t from = busOf(branches, "branches", row, BranchFrom);
        const std::uint32_t to = busOf(branches, "branches", row, BranchTo);
        // Many cases give plain lines a tap ratio of 1, so that alone does not make a transformer.
        const double tap = branches.at(row, BranchTap);
        const bool is_transformer =
            std::abs(case_.buses.at(from, BusBaseKv) - case_.buses.at(to, BusBaseKv)) > 0 ||
            (tap > 0 && tap != 1);
        const LineIndex line = draft_.addLine({.from = NodeIndex{from}, .to = NodeIndex{to}},
                                              {is_transformer ? Branch::Link : Branch::Line});
        addElectrics(row, line);
        if (branches.at(row, BranchStatus) == 0) {
            draft_.open({line, NodeIndex{to}}, std::nullopt);
        }
    }

    /// As in MATPOWER, a reference bus needs a running generator. If none has one, the first bus of type 2
    /// that has is taken.
    void markSupplies() {
        const Matrix& generators = case_.generators;
        std::vector<std::size_t> running(case_.buses.rows);
        for (std::size_t row = 0; row < generators.rows && generators.columns > GeneratorStatus; ++row) {
            const std::optional<std::uint32_t> bus =
                numbers_.find(exactNumber(generators.at(row, GeneratorBus)));
            if (bus && generators.at(row, GeneratorStatus) > 0) {
                ++running[*bus];
                draft_.network.nodes[NodeIndex{*bus}].voltage_pu =
                    perUnitVoltage(generators.at(row, GeneratorVoltage));
                ++draft_.generators;
            }
        }
        const auto buses_of = [&](double type, bool is_running) {
            std::vector<std::size_t> rows;
            for (std::size_t row = 0; row < case_.buses.rows; ++row) {
                if (case_.buses.at(row, BusType) == type && (running[row] > 0) == is_running) {
                    rows.push_back(row);
                }
            }
            return rows;
        };
        std::vector<std::size_t> supplies = buses_of(kReferenceBus, true);
        std::vector<std::size_t> idle = buses_of(kReferenceBus, false);
        if (const std::vector<std::size_t> controlled = buses_of(kVoltageControlledBus, true);
            supplies.empty() && !controlled.empty()) {
            supplies = {controlled.front()};
        }
        if (supplies.empty()) {
            std::swap(supplies, idle);
        }
        for (const std::size_t row : supplies) {
            draft_.setKind(static_cast<NodeIndex>(row), NodeKind::Supply);
            draft_.generators -= running[row];
        }
        std::vector<std::string> ids;
        ids.reserve(idle.size());
        for (const std::size_t row : idle) {
            ids.push_back(draft_.network.nodes[static_cast<NodeIndex>(row)].id);
        }
        reading_.noticeOf({"reference_bus_without_generator", ItemKind::Node}, ids, "reference bus has",
                          "reference buses have", "{0} no running generator, and so gives no supply: {1}.");
    }

    /// `names` are those of the format, after a - if the column is irrelevant, and after a ? if it is unread.
    void accountForColumns(std::string_view table, const Matrix& matrix, std::string_view names) {
        const std::vector<std::string_view> known = split(names, " ");
        for (std::size_t column = 0; matrix.rows > 0 && column < matrix.columns; ++column) {
            if (column >= known.size()) {
                reading_.ledger().enterDoubtful(table, fmt::format("column {}", column + 1));
            } else if (const std::string_view name = known[column]; isLetter(name.front())) {
                reading_.ledger().enter(table, name, InputUse::Used);
            } else {
                reading_.ledger().enter(table, name.substr(1),
                                        name.front() == '-' ? InputUse::Irrelevant : InputUse::Unread);
            }
        }
    }

    void warnOfOtherFields() {
        std::vector<std::string> unread;
        for (const std::string& name : case_.other_fields) {
            const std::string_view field = std::string_view(name).substr(name.find('.') + 1);
            if (!isOneOf(
                    field,
                    "version baseMVA basekVA freq gen gencost gentype genfuel areas bus_name branch_name "
                    "gen_name name description dclinecost") &&
                !field.starts_with("reserves")) {
                unread.push_back(name);
            }
            const bool is_unread = !unread.empty() && unread.back() == name;
            reading_.ledger().enter(
                field, "",
                is_unread ? InputUse::Unread : (field == "baseMVA" ? InputUse::Used : InputUse::Irrelevant));
        }
        reading_.warnOfUnread("unread_fields", unread, "field of the case is", "fields of the case are",
                              "{0} not read, so any loads, lines or failure data there are missing: {1}.");
    }

    Case case_;
    Reading& reading_;
    ErrorList errors_;
    Draft draft_;
    /// A bus's entry here is its row, and its node's index.
    IdIndex numbers_;
};

}  // namespace

bool looksLikeCase(std::string_view text) {
    while (!text.empty()) {
        const std::string_view line = trimmed(takeLine(text));
        if (line.starts_with("function mpc") || (line.starts_with("mpc.bus") && contains(line, '='))) {
            return true;
        }
    }
    return false;
}

Draft readCase(std::string_view text, Reading& reading) {
    reading.beginStage(0, 0.75);
    return CaseConverter(runCaseFile(text, reading), reading).convert();
}

}  // namespace switchplan::io::matpower
