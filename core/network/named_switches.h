#pragma once

#include <span>

#include "core/network/network.h"

namespace switchplan {

std::vector<NamedSwitch> namesOf(const Network& network, std::span<const Switch> switches);
/// Leaves out those whose position the network no longer has.
std::vector<Switch> switchesNamed(const Network& network, std::span<const NamedSwitch> names);

/// One for each name. It is empty where the network has no such end of a line.
std::vector<std::optional<Position>> positionsNamed(const Network& network,
                                                    std::span<const NamedPosition> names);
NamedPosition nameOf(const Network& network, Position position);

/// The network's sites whose positions exist.
std::map<Position, const WorkSite*> sitesOf(const Network& network);

/// Gives the planning the new ids of the elements that an edit has renamed.
void followRenaming(Planning& planning, const Network& before, const Network& after);
/// The same for the candidate ties, the sites and the projects of `after`.
void followRenamingInCandidates(const Network& before, Network& after);

/// For each switch, the device that stands at its position, if any. The switch is then an upgrade.
std::vector<std::optional<DeviceType>> devicesReplacedBy(const Network& network,
                                                         std::span<const Switch> switches);

}  // namespace switchplan
