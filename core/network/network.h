#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "core/base/diagnostic.h"
#include "core/base/indexed_vector.h"
#include "core/network/calibration.h"
#include "core/network/names.h"
#include "core/network/planning.h"
#include "core/network/risk.h"

/// The editable model: plain values that mirror the .swplan file. Every index in it refers to an element that
/// exists, and ids are unique among nodes and among lines. It may still hold loops or lack a supply; see
/// findProblems().
namespace switchplan {

enum class NodeIndex : std::uint32_t {};
enum class LineIndex : std::uint32_t {};
using NodeOrLine = std::variant<NodeIndex, LineIndex>;

/// In any unit, also longitude and latitude. y points up.
struct Point {
    double x = 0;
    double y = 0;

    bool operator==(const Point&) const = default;
};

struct Node {
    std::string id;
    NodeKind kind = NodeKind::Junction;
    double load_kw = 0;
    double customers = 0;
    std::optional<double> failure_rate;
    std::optional<double> repair_h;
    /// `tie` and `capacity_kw` count only for an alternative supply.
    Operation tie = Operation::Automatic;
    std::optional<double> capacity_kw;
    /// On the map, or in the network's own drawing.
    std::optional<Point> location;
    UnknownKeys unknown;
    /// In a second drawing, which an automatic layout makes.
    std::optional<Point> schematic;
    /// Faults a year that clear once the line is dead for a moment.
    double temporary_rate = 0;
    /// A key of NetworkSettings::sectors, or empty for kDefaultSector.
    std::string sector;
    double load_kvar = 0;
    /// What it gives at nominal voltage. A reactor's is negative.
    double capacitor_kvar = 0;
    /// Between phases. That of a main supply holds for all its feeders.
    std::optional<double> voltage_kv;
    /// What a supply holds, as a share of the nominal voltage. 1 if not given.
    std::optional<double> voltage_pu;
    /// Of a main supply, at its voltage: the impedance behind which it holds `voltage_pu`, and what its
    /// transformers can carry. All its feeders share them.
    double source_r_ohm = 0;
    double source_x_ohm = 0;
    std::optional<double> source_kva;
    /// What it draws in the power flow besides its load. It supplies no customer.
    double shunt_kw = 0;

    bool operator==(const Node&) const = default;
};

struct Line {
    std::string id;
    NodeIndex from{};
    NodeIndex to{};
    double length_km = 0;
    /// A key of Network::line_types, or empty.
    std::string type;
    std::optional<double> failure_rate;
    std::optional<double> repair_h;
    /// Set for a normally open line, which hangs from `from` and is open at `to`.
    std::optional<Operation> tie;
    std::optional<double> capacity_kw;
    UnknownKeys unknown;
    /// Of the whole line.
    std::optional<double> temporary_rate;
    /// Of the whole line, in the positive sequence and at the feeder's voltage.
    std::optional<double> r_ohm;
    std::optional<double> x_ohm;
    std::optional<double> ampacity_a;
    std::optional<double> phases;
    double charging_us = 0;
    /// Of a regulator: the voltage at `to` over that at `from`, without load.
    std::optional<double> voltage_ratio;
    /// Its course on the map between its ends, from `from` to `to`.
    std::vector<Point> path;

    bool isOpen() const { return tie.has_value(); }
    NodeIndex otherEnd(NodeIndex node) const { return node == from ? to : from; }
    bool operator==(const Line&) const = default;
};

/// A tie that could be built, or a faster way to close one that stands. It names elements by their ids, so it
/// outlives the deletion of one.
struct CandidateTie {
    /// The open line that it would be, with the candidate's id. Its ends are set when it is built.
    Line line{.tie = Operation::Automatic};
    std::string from;
    /// Empty for a supply from outside.
    std::string to;
    /// In place of the ends: an open line or an alternative supply, which then closes as `line.tie` says.
    std::string upgrades;
    /// A year. It counts only without `capital`.
    double price = 0;
    std::optional<double> capital;
    double lifetime_years = Purchase().lifetime_years;

    const std::string& id() const { return line.id; }
    bool isUpgrade() const { return !upgrades.empty(); }
    bool hasCapitalOrLifetime() const { return capital || lifetime_years != Purchase().lifetime_years; }
    bool operator==(const CandidateTie&) const = default;
};

/// One end of a line.
struct Position {
    LineIndex line{};
    NodeIndex at{};

    auto operator<=>(const Position&) const = default;
};

struct Device {
    Position position;
    DeviceType type = DeviceType::Manual;
    UnknownKeys unknown;

    bool operator==(const Device&) const = default;
};

/// A position where no new switch may go.
struct Bar {
    Position position;
    UnknownKeys unknown;

    bool operator==(const Bar&) const = default;
};

/// A switch that is planned, not yet installed.
struct Switch {
    Position position;
    Operation type = Operation::Automatic;

    auto operator<=>(const Switch&) const = default;
};

/// The electrical figures that lines of one make share.
struct Conductor {
    std::optional<double> r_ohm_per_km;
    std::optional<double> x_ohm_per_km;
    std::optional<double> ampacity_a;
    std::optional<double> phases;

    bool operator==(const Conductor&) const = default;
};

/// Figures for the elements that give none.
struct Defaults {
    double line_failure_rate_per_km = 0;
    double line_repair_h = 0;
    double load_failure_rate = 0;
    double load_repair_h = 0;
    double junction_failure_rate = 0;
    double junction_repair_h = 0;
    UnknownKeys unknown;
    double line_temporary_rate_per_km = 0;
    Conductor line_conductor;

    /// The figures of Galias's paper, which stand in unless others are chosen.
    static Defaults fromPaper();
    bool operator==(const Defaults&) const = default;
};

/// Says which of the defaults are not the network's own figures, and where they come from.
struct StandIn {
    FailureData source = FailureData::Paper;
    /// Names of members of Defaults. One that no longer has the source's value is the user's own.
    std::set<std::string, std::less<>> figures;
    UnknownKeys unknown;

    bool operator==(const StandIn&) const = default;
};

struct LineType {
    std::optional<double> failure_rate_per_km;
    std::optional<double> repair_h;
    UnknownKeys unknown;
    std::optional<double> temporary_rate_per_km;
    Conductor conductor;

    bool operator==(const LineType&) const = default;
};

struct OperatingTimes {
    double remote_h = 0.1;
    double manual_h = 1;
    UnknownKeys unknown;

    double of(Operation operation) const;
    double of(DeviceType type) const;
    bool operator==(const OperatingTimes&) const = default;
};

/// The electrical check of back-feeds.
struct FlowSettings {
    /// Only the back-feeds that pass then count.
    bool is_on = false;
    /// 0 sets no limit.
    double min_voltage_pu = 0.9;
    /// Multiplies all loads in the power flow.
    double peak_factor = 1;
    UnknownKeys unknown;

    bool operator==(const FlowSettings&) const = default;
};

/// Limits on where new switches may go together.
struct SwitchRules {
    /// Reclosers on one path from the supply, those that stand included. A path that has more already gets no
    /// new one.
    std::optional<std::size_t> max_in_series;
    /// New switches on one feeder.
    std::optional<std::size_t> max_per_feeder;

    bool operator==(const SwitchRules&) const = default;
};

/// The question that an optimisation answers.
struct StudySettings {
    Index index = Index::Aens;
    std::size_t max_switches = 10;
    Operation device = Operation::Automatic;
    Method method = Method::Exact;
    /// Only replace slower devices that already stand.
    bool upgrade_only = false;
    /// Find the optimal value of the index for each p, but no placements. This takes less time and memory.
    bool values_only = false;
    SwitchRules rules;

    bool operator==(const StudySettings&) const = default;
};

/// What the window showed when the file was saved.
struct SavedStudy {
    StudySettings settings;
    std::optional<std::size_t> shown_p;
    UnknownKeys unknown;

    bool operator==(const SavedStudy&) const = default;
};

/// All that a network holds besides its elements.
struct NetworkSettings {
    std::string name;
    std::string description;
    /// What was assumed when the network was read from another format. Reports repeat it.
    std::vector<std::string> import_notices;
    Defaults defaults;
    std::map<std::string, LineType> line_types;
    OperatingTimes operating_times;
    std::optional<SavedStudy> study;
    UnknownKeys unknown;
    /// Those of `import_notices` that put the figures in doubt.
    std::vector<std::string> import_warnings;
    std::optional<StandIn> stand_in;
    Planning planning;
    SavedView view;
    /// Its file was of version 2 or later, and some unknown key has a name that version 2 keeps for itself.
    bool has_keys_of_version_2 = false;
    Protection protection;
    Sectors sectors;
    FlowSettings flow;
    std::vector<CandidateTie> candidate_ties;
    /// The coordinate system of the map: a code such as "EPSG:4326", or WKT. Empty if it is not known.
    std::string crs;
    Calibration calibration;
    /// What the sentences of `import_notices` say, as data. One that is missing here has the code
    /// "import_note".
    std::map<std::string, Diagnostic> import_diagnostics;
    std::vector<WorkSite> sites;
    std::vector<Project> projects;

    bool operator==(const NetworkSettings&) const = default;
};

struct Network {
    NetworkSettings settings;
    IndexedVector<NodeIndex, Node> nodes;
    IndexedVector<LineIndex, Line> lines;
    std::vector<Device> devices;
    std::vector<Bar> barred;

    bool operator==(const Network&) const = default;
};

struct Failure {
    /// Faults a year.
    double rate = 0;
    double repair_h = 0;
    double temporary_rate = 0;
};

/// The element's own figures, else its type's, else the defaults. A tree has them with its feeders' fits.
Failure failureOf(const Network& network, const Node& node);
Failure failureOf(const Network& network, const Line& line);

bool hasTemporaryFaults(const Network& network);

DeviceType deviceTypeOf(Operation operation);

/// These search the whole list, so they suit single look-ups.
std::optional<NodeIndex> findNode(const Network& network, std::string_view id);
std::optional<LineIndex> findLine(const Network& network, std::string_view id);

const std::string& idOf(const Network& network, NodeOrLine element);
/// `LINE@NODE`.
std::string positionName(const Network& network, Position position);
/// Reads `LINE@NODE`, where either id may itself hold an @. Throws Error if it names no line end.
Position parsePosition(const Network& network, std::string_view text);

}  // namespace switchplan
