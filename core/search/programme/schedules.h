#pragma once

#include <functional>

#include "core/search/programme/master.h"

namespace switchplan::programme {

/// The schedule in which each block has these items, as far as they are its feeder's. They must be in rising
/// order.
Schedule scheduleWith(const Master& master,
                      const std::function<const std::vector<ItemId>&(std::size_t year)>& items_in);

/// All items that it ever does, in rising order.
std::vector<ItemId> itemsOf(const Schedule& schedule);

/// Leaves out work that gains nothing, as spare money can buy some. It gives up after so many seconds.
Schedule withoutIdleWork(const Master& master, Schedule schedule, double seconds);

/// Pairs the switches that are moved out with those that are moved in. The pinned moves keep their pairs.
Plan planOf(const Master& master, const Schedule& schedule);

}  // namespace switchplan::programme
