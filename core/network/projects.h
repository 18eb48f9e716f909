#pragma once

#include <span>

#include "core/network/costs.h"

namespace switchplan {

/// A project with all that its ids stand for.
struct Hardening {
    std::string id;
    std::string measure_name;
    Measure measure;
    std::vector<LineIndex> lines;
    double length_km = 0;
    double price = 0;

    Failure appliedTo(Failure failure) const;
};

/// The network's projects, then any proposals: for each measure that has a price per km and no project, one
/// for each stretch of line between forks and devices. Throws Error with each project that names an unknown
/// measure or line, has no price, or has lines that are not connected.
std::vector<Hardening> hardeningsOf(const Network& network, const Tree& tree, const Catalogue& catalogue,
                                    bool with_proposals);

Cost costOf(const Pricing& pricing, const Hardening& project);

/// Gives the lines their new figures, and takes the projects that have any of them off the network's list.
void harden(Network& network, std::span<const Hardening> projects);

/// Multiplies all loads.
void growLoads(Network& network, double factor);

}  // namespace switchplan
