#pragma once

#include <compare>
#include <string>

#include "core/network/names.h"

namespace switchplan {

/// One end of a line, by ids.
struct NamedPosition {
    std::string line;
    std::string at;

    bool empty() const { return line.empty(); }
    /// `LINE@NODE`.
    std::string name() const { return line + '@' + at; }
    auto operator<=>(const NamedPosition&) const = default;
};

/// One piece of work, as a plan file states it.
struct PlanAction {
    enum class Kind : std::uint8_t { Install, Move, Harden, Tie };

    Kind kind = Kind::Install;
    /// Of a device that is installed or moved: its type, where it goes, and where it stood.
    Operation type = Operation::Automatic;
    NamedPosition position;
    NamedPosition from;
    /// Of a project or a candidate tie.
    std::string id;
    /// Counted from 1.
    std::size_t year = 1;

    bool placesDevice() const { return kind == Kind::Install || kind == Kind::Move; }
    bool operator==(const PlanAction&) const = default;
};

template <>
inline constexpr auto kNames<PlanAction::Kind> = std::to_array<std::string_view>({"install", "move", "harden",
                                                                                  "tie"});

/// "Install a remote switch at "L4@c"".
std::string describe(const PlanAction& action);

}  // namespace switchplan
