#pragma once

#include "tests/reference/milp.h"

namespace switchplan::test {

/// Gives the network three types of switch and a project for each few lines. The request has one budget, and
/// limits SAIFI and the outage time of one load to this share of today's.
std::pair<Network, Request> withWorkForMilp(Network network, double budget, double share);

/// The optimal value by CBC on one thread, infinity if there is no programme, and nothing if the time runs
/// out.
///
/// For each year, operating time, fault and load, a variable is forced to 1 unless a fast enough switch parts
/// the two. Where the fault's line can be hardened, the variable is split between the line as it is and as it
/// would be. It takes new switches and projects that only lower a rate, on a network without rings,
/// capacities or risks.
std::optional<double> solveProgrammeByCbc(const Network& network, const Request& request, double seconds);

}  // namespace switchplan::test
