#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/base/error.h"
#include "core/network/network.h"

namespace switchplan {

/// What a table's column holds.
enum class Column : std::uint8_t {
    Ignored,
    /// Which kind of element each row describes, in a table that mixes them.
    Element,
    /// The row's own node or line.
    Id,
    From,
    To,
    Node,
    Line,
    Kind,
    Load,
    Customers,
    X,
    Y,
    Length,
    Type,
    FailureRate,
    FailureRatePerKm,
    RepairTime,
    /// These two belong to the `to` node, in a table of lines.
    NodeFailureRate,
    NodeRepairTime,
    Tie,
    Closed,
    Open,
    Capacity,
    Device,
    At,
    Breaker,
    Disconnector,
    Fuse,
    Setting,
    Value,
    /// The number by which other tables refer to the row, as pandas writes it.
    Index,
    /// One customer's name or number, so that the distinct ones are counted.
    CustomerId,
    /// These two multiply the row's load, the second only if it is in kVA.
    Scale,
    PowerFactor,
    /// The unit of the row's length, load or repair time.
    Unit,
    /// Whether the line is closed at one of its ends.
    FromClosed,
    ToClosed,
    /// A switch stands here, and the cell says whether it is open.
    SwitchState,
    /// Whether the row's switch or tie is operated from afar.
    Remote,
    SwitchingTime,
    /// Of a node, or of a transformer's `to` side.
    Voltage,
    /// A transformer's size.
    Rating,
    /// What a switch sits on, in pandapower's letters: l for a line, t for a transformer, b for another bus.
    SwitchedKind,
    /// Any other figure of a node or a line, which the header names.
    OtherFigure,
    /// Temporary faults: of the row's element, per km of its line, and of the `to` node.
    TemporaryRate,
    TemporaryRatePerKm,
    NodeTemporaryRate,
    Sector,
    /// The electrical figures. The first two belong to a node.
    ReactiveLoad,
    VoltagePu,
    Resistance,
    Reactance,
    Charging,
    Ampacity,
    Phases,
    /// These four belong to a candidate tie.
    Price,
    Upgrades,
    Capital,
    Lifetime,
};
/// What the rows of a table describe, in the order in which tables are read.
enum class Subject : std::uint8_t {
    Settings,
    LineTypes,
    /// Nodes, or their loads.
    Nodes,
    Supplies,
    Generators,
    Lines,
    Transformers,
    Ties,
    /// Switches and other devices.
    Switches,
    Ignored,
    /// Ties that could be built.
    Candidates,
};
enum class LoadUnit : std::uint8_t { W, Kw, Mw };
enum class LengthUnit : std::uint8_t { M, Km, Ft, Kft, Mi };
enum class DecimalMark : std::uint8_t { Point, Comma };
/// What the features of a GIS layer are.
enum class LayerRole : std::uint8_t { Lines, Supplies, Loads, Devices, Ignored };
/// What tells which lines of a GIS layer meet.
enum class Join : std::uint8_t { Fields, Geometry };

template <>
inline constexpr auto kNames<Column> = std::to_array<std::string_view>({"ignore",
                                                                        "element",
                                                                        "id",
                                                                        "from",
                                                                        "to",
                                                                        "node",
                                                                        "line",
                                                                        "kind",
                                                                        "load",
                                                                        "customers",
                                                                        "x",
                                                                        "y",
                                                                        "length",
                                                                        "type",
                                                                        "failure_rate",
                                                                        "failure_rate_per_km",
                                                                        "repair_h",
                                                                        "node_failure_rate",
                                                                        "node_repair_h",
                                                                        "tie",
                                                                        "closed",
                                                                        "open",
                                                                        "capacity",
                                                                        "device",
                                                                        "at",
                                                                        "breaker",
                                                                        "disconnector",
                                                                        "fuse",
                                                                        "setting",
                                                                        "value",
                                                                        "index",
                                                                        "customer_id",
                                                                        "scale",
                                                                        "power_factor",
                                                                        "unit",
                                                                        "from_closed",
                                                                        "to_closed",
                                                                        "switch_state",
                                                                        "remote",
                                                                        "switching_time",
                                                                        "voltage",
                                                                        "rating",
                                                                        "switched_kind",
                                                                        "other_figure",
                                                                        "temporary_rate",
                                                                        "temporary_rate_per_km",
                                                                        "node_temporary_rate",
                                                                        "sector",
                                                                        "reactive_load",
                                                                        "voltage_pu",
                                                                        "resistance",
                                                                        "reactance",
                                                                        "charging",
                                                                        "ampacity",
                                                                        "phases",
                                                                        "price",
                                                                        "upgrades",
                                                                        "capital",
                                                                        "lifetime_years"});
template <>
inline constexpr auto kNames<Subject> = std::to_array<std::string_view>({"settings", "line_types", "nodes",
                                                                         "supplies", "generators", "lines",
                                                                         "transformers", "ties", "switches",
                                                                         "ignore", "candidates"});
template <>
inline constexpr auto kNames<LoadUnit> = std::to_array<std::string_view>({"W", "kW", "MW"});
template <>
inline constexpr auto kNames<LengthUnit> = std::to_array<std::string_view>({"m", "km", "ft", "kft", "mi"});
template <>
inline constexpr auto kNames<DecimalMark> = std::to_array<std::string_view>({"point", "comma"});
template <>
inline constexpr auto kNames<LayerRole> = std::to_array<std::string_view>({"lines", "supplies", "loads",
                                                                           "devices", "ignore"});
template <>
inline constexpr auto kNames<Join> = std::to_array<std::string_view>({"fields", "geometry"});

/// Settles what a file leaves open.
struct ReadOptions {
    /// Nodes that are the main supplies, in place of those that the file marks.
    std::vector<std::string> supplies;
    /// Nodes that become alternative supplies.
    std::vector<std::string> alt_supplies;
    /// Opens each closed loop at the line farthest from the supply.
    bool open_loops = false;
    /// How ties are operated where the file does not say.
    Operation assumed_tie = Operation::Automatic;
    /// Multiplies every load, to turn peak figures into averages.
    double load_factor = 1;
    /// An iconv name, such as "windows-1250". Detected if empty.
    std::string encoding;
    /// The units of loads and lengths for which the file states none.
    std::optional<LoadUnit> load_unit;
    std::optional<LengthUnit> length_unit;

    // These concern tables alone.

    /// More tables of the same network.
    std::vector<std::filesystem::path> further_files;
    /// The sheets to read, by name. If empty, all that are not hidden.
    std::vector<std::string> sheets;
    /// Counted from 1; 0 means that there is no header. Detected if not set.
    std::optional<std::size_t> header_row;
    /// Meanings of columns. A key is a header or a column's number, perhaps after the name of a sheet,
    /// a file or a table, and `!`.
    std::map<std::string, Column> columns;
    std::optional<DecimalMark> decimal_mark;
    /// What tables hold, by TableReading::name.
    std::map<std::string, Subject> tables;
    /// For loads in kVA whose table gives none.
    std::optional<double> power_factor;

    /// What stands in for missing failure figures, in any format. If not set, the paper's do.
    std::optional<FailureData> failure_data;
    /// Of the main supplies for which the file gives none.
    std::optional<double> voltage_kv;
    /// The base of impedances in per unit, for a table that gives none.
    std::optional<double> base_mva;

    // These concern GIS layers alone. There, one of `supplies` or `alt_supplies` may also be a place, "X,Y".

    /// By the layer's name.
    std::map<std::string, LayerRole> layers;
    /// If not set, whichever connects the lines better.
    std::optional<Join> join;
    /// Line ends that lie within this distance are one node.
    std::optional<double> snap_m;
    /// The layers' coordinate system, in place of the one that they name.
    std::string crs;
    /// The gap at each of these places is closed, and the line at each of those is normally open. Places
    /// outlast the ids, which may change from one export to the next.
    std::vector<Point> closed_gaps;
    std::vector<Point> open_places;
    /// So is every gap up to this width.
    std::optional<double> close_gaps_m;
    /// The feeders to read of a BDGD file, by code or name. If empty, all.
    std::vector<std::string> feeders;

    bool operator==(const ReadOptions&) const = default;
};

/// The file is sound, but leaves open something that ReadOptions can settle. The remedy of each
/// diagnostic says which setting does.
class OpenQuestion : public Error {
public:
    using Error::Error;
};

}  // namespace switchplan
