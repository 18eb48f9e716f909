#pragma once

#include <memory>

#include "core/base/control.h"
#include "core/base/diagnostic.h"
#include "core/network/tree.h"

namespace switchplan {

struct Hardening;
struct Snapshot;

/// A request, with the network that it is about: limited to its feeders, fitted to its records, with its
/// back-feeds checked and its candidate ties added.
struct PreparedStudy {
    std::shared_ptr<const Snapshot> snapshot;
    /// With its defaults filled in.
    Request request;
    /// See pricesFor().
    Pricing pricing;
    /// Of the import, the network and the request.
    Diagnostics diagnostics;
    /// How many of them, at the start, hold for any request.
    std::size_t network_diagnostics = 0;
    /// What proposing ties has taken of the time limit.
    double seconds = 0;
    Catalogue catalogue;
    /// Those that the request may choose from. Never null once the study is prepared.
    std::shared_ptr<const std::vector<Hardening>> projects;

    const Network& network() const;
    const Tree& tree() const;
};

/// The electrical check as the request leaves it.
FlowSettings flowFor(const Request& request, FlowSettings flow);

/// Throws Error if the network is not valid, or with each part of the request that cannot be answered.
PreparedStudy prepare(Network network, const Request& request, const Control& control = {});

/// The same for a front end, which has a snapshot already, and the latest planning and the import's
/// diagnostics beside it. The snapshot is used as it is unless the request changes the network.
PreparedStudy prepare(std::shared_ptr<const Snapshot> snapshot, const Planning& planning,
                      const Request& request, const Diagnostics& of_import, const Control& control = {});

}  // namespace switchplan
