#pragma once

#include "core/network/tree.h"

namespace switchplan {

/// The position of a slower device whose upgrade would do exactly what the new switch does, if there is one.
/// Nothing between the two may fail, carry load or branch off. Where devices can fail there is none, as two
/// then do more than one.
std::optional<Position> upgradeInPlaceOf(const Tree& tree, const Switch& added);

}  // namespace switchplan
