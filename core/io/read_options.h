#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/base/error.h"
#include "core/network/names.h"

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
};
enum class LoadUnit : std::uint8_t { W, Kw, Mw };
enum class LengthUnit : std::uint8_t { M, Km, Ft, Kft, Mi };
enum class DecimalMark : std::uint8_t { Point, Comma };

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
                                                                        "value"});
template <>
inline constexpr auto kNames<LoadUnit> = std::to_array<std::string_view>({"W", "kW", "MW"});
template <>
inline constexpr auto kNames<LengthUnit> = std::to_array<std::string_view>({"m", "km", "ft", "kft", "mi"});
template <>
inline constexpr auto kNames<DecimalMark> = std::to_array<std::string_view>({"point", "comma"});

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

    // The others concern tables alone.

    /// More tables of the same network.
    std::vector<std::filesystem::path> further_files;
    /// The sheets to read, by name. If empty, all that are not hidden.
    std::vector<std::string> sheets;
    /// Counted from 1; 0 means that there is no header. Detected if not set.
    std::optional<std::size_t> header_row;
    /// Meanings of columns. A key is a header or a column's number, perhaps after `SHEET!` or `FILE!`.
    std::map<std::string, Column> columns;
    std::optional<DecimalMark> decimal_mark;

    bool operator==(const ReadOptions&) const = default;
};

/// The file is sound, but leaves open something that ReadOptions can settle. Each message names the
/// command-line option to give.
class OpenQuestion : public Error {
public:
    using Error::Error;
};

}  // namespace switchplan
