target_sources(switchplan_core PRIVATE
    search.cpp
    exact/exact_search.cpp
    exact/feeder_search.cpp
    exact/network_search.cpp
    exact/plane_set.cpp
    exact/sites.cpp
    exact/table_steps.cpp
    exact/traces.cpp
    exhaustive/batches.cpp
    exhaustive/exhaustive_search.cpp
    exhaustive/forest.cpp
    exhaustive/seam.cpp
    exhaustive/space.cpp
    exhaustive/thinning.cpp
    exhaustive/vector_block.cpp)
