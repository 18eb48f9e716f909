#pragma once

#include "core/network/network.h"

/// What tells the versions of .swplan apart.
namespace switchplan {

/// The keys that version 2 defines or keeps for itself. In a file of version 1 they are the user's own.
inline constexpr auto kKeysOfVersion2 = std::to_array<std::string_view>({"ampacity_a",
                                                                         "calibration",
                                                                         "candidate_ties",
                                                                         "crs",
                                                                         "flow",
                                                                         "import_warnings",
                                                                         "line_temporary_rate_per_km",
                                                                         "load_kvar",
                                                                         "max_in_series",
                                                                         "max_per_feeder",
                                                                         "path",
                                                                         "phases",
                                                                         "planning",
                                                                         "protection",
                                                                         "r_ohm",
                                                                         "r_ohm_per_km",
                                                                         "schematic",
                                                                         "sector",
                                                                         "sectors",
                                                                         "stand_in",
                                                                         "temporary_rate",
                                                                         "temporary_rate_per_km",
                                                                         "view",
                                                                         "voltage_kv",
                                                                         "voltage_pu",
                                                                         "x_ohm",
                                                                         "x_ohm_per_km",
                                                                         "capacitor_kvar",
                                                                         "charging_us",
                                                                         "voltage_ratio",
                                                                         "line_r_ohm_per_km",
                                                                         "line_x_ohm_per_km",
                                                                         "line_ampacity_a",
                                                                         "line_phases"});

/// The same for version 3, at the top of the file, in a candidate tie and in a node.
inline constexpr auto kKeysOfVersion3 =
    std::to_array<std::string_view>({"catalogue", "studies", "sites", "projects", "import_diagnostics"});
inline constexpr auto kTieKeysOfVersion3 = std::to_array<std::string_view>({"capital", "lifetime_years"});

inline constexpr auto kNodeKeysOfVersion3 =
    std::to_array<std::string_view>({"source_r_ohm", "source_x_ohm", "source_kva", "shunt_kw"});

/// The version that the text of a file seems to have, from a glance.
int versionAtGlance(std::string_view text);

int earliestVersionFor(const Network& network);

/// A copy in which the user's own keys are out of the way of this version's. Nothing if none is in the way.
std::optional<Network> withOwnKeysRenamed(const Network& network, int version);

}  // namespace switchplan
