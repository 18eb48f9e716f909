#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/network/tree.h"

namespace switchplan {

/// What one fault does to a node or line that it interrupts.
struct Interruption {
    enum class Relief : std::uint8_t {
        /// In the faulted zone.
        Isolated,
        /// Outside it, but dark until the repair.
        Dark,
        /// Fed from the main supply again, once the fault is isolated.
        Restored,
        BackFed,
        /// Cut off for a moment only, by a breaker or recloser that closes again.
        Momentary,
    };

    NodeOrLine element;
    Relief relief = Relief::Dark;
    /// 0 where an automatic tie takes over at once.
    double outage_h = 0;
    /// The tie that feeds it, if it is back-fed.
    std::optional<NodeOrLine> tie;
};

/// All that loses the main supply when the element fails, with these switches added and every device working.
/// Who only blinks is among them if the network has temporary faults, as MAIFI is shown only then.
std::vector<Interruption> faultEffect(const Tree& tree, std::span<const Switch> switches, NodeOrLine faulted);
/// The same for a temporary fault. Those behind a fuse that it blows are dark until that is replaced.
std::vector<Interruption> temporaryFaultEffect(const Tree& tree, std::span<const Switch> switches,
                                               NodeOrLine faulted);

}  // namespace switchplan
