#pragma once

#include "core/search/programme/master.h"

namespace switchplan::programme {

/// Takes away from each block the items that no schedule below `cutoff` can have, which makes all later
/// pricing faster. `root` must be the branch of all schedules, solved. The items of `best` stay.
///
/// At the root's duals, a schedule is worth at least the bound plus what each of its columns costs more than
/// its block's best. So all items but a few get a reward as large as the gap. If pricing then takes none of
/// them, none can be in a better schedule. Those that it takes join the few, and it is asked again.
void narrow(Master& master, Branch& root, const Schedule& best, double cutoff, const Means& means);

}  // namespace switchplan::programme
