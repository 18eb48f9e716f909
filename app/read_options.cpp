#include "app/read_options.h"

namespace switchplan::app {

void addReadOptions(CLI::App& arguments, ReadOptions& options) {
    arguments
        .add_flag("--open-loops", options.open_loops,
                  "Open each closed loop at the line farthest from the supply")
        ->group("Reading");
}

}  // namespace switchplan::app
