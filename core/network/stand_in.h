#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "core/base/diagnostic.h"
#include "core/network/network.h"

/// Failure figures that stand in where a network has none of its own.
namespace switchplan {

struct DefaultFigure {
    enum class Of : std::uint8_t { Lines, Loads, Junctions };

    /// As files name it.
    std::string_view name;
    double Defaults::*value;
    Of of;
    /// If not, it is a repair time.
    bool is_rate;
};

inline constexpr auto kDefaultFigures = std::to_array<DefaultFigure>({
    {"line_failure_rate_per_km", &Defaults::line_failure_rate_per_km, DefaultFigure::Of::Lines, true},
    {"line_repair_h", &Defaults::line_repair_h, DefaultFigure::Of::Lines, false},
    {"load_failure_rate", &Defaults::load_failure_rate, DefaultFigure::Of::Loads, true},
    {"load_repair_h", &Defaults::load_repair_h, DefaultFigure::Of::Loads, false},
    {"junction_failure_rate", &Defaults::junction_failure_rate, DefaultFigure::Of::Junctions, true},
    {"junction_repair_h", &Defaults::junction_repair_h, DefaultFigure::Of::Junctions, false},
});

Defaults figuresOf(FailureData source);

/// The paper's figures, standing in for every default.
StandIn paperStandIn();

/// Lets the source's figures stand in. Defaults that are the network's own stay, and so do the kinds of
/// element that were left without faults. False, and nothing changes, if all defaults are its own.
bool setStandIn(NetworkSettings& settings, FailureData source);

inline constexpr std::string_view kStandInCode = "stand_in_failure_data";

/// The warning that the figures rest on stand-in data, if any element takes some.
std::optional<Diagnostic> standInWarning(const Network& network);

}  // namespace switchplan
