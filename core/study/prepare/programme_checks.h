#pragma once

#include "core/study/prepare/prepare.h"

namespace switchplan {

/// The first field that asks for an optimum for each number of switches, which a programme does not give.
std::optional<std::string_view> fieldThatNeedsCounts(const Request& request);

/// Whether only the search for programmes can answer the request, or answers it fastest.
bool isProgramme(const Request& request, const NetworkSettings& settings, const Pricing& catalogue);

/// Throws Error with each limit and each pinned action that is about nothing in the study. Tells of sites and
/// actions that can have no effect.
void checkProgramme(PreparedStudy& study);

}  // namespace switchplan
