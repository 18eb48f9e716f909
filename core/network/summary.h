#pragma once

#include "core/network/tree.h"

namespace switchplan {

struct Summary {
    std::size_t nodes = 0;
    std::size_t lines = 0;
    std::size_t feeders = 0;
    std::size_t supplies = 0;
    std::size_t alt_supplies = 0;
    std::size_t open_lines = 0;
    std::size_t devices = 0;
    std::size_t double_powered_lines = 0;
    /// For automatic switches.
    std::size_t admissible_positions = 0;
    /// These three include what is not supplied.
    double customers = 0;
    double load_kw = 0;
    double length_km = 0;
    double unsupplied_kw = 0;
};

Summary summarize(const Network& network, const Tree& tree);

}  // namespace switchplan
