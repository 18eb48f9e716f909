target_sources(core_tests PRIVATE
    exhaustive_search_test.cpp
    optima.cpp)
