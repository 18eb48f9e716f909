target_sources(core_tests PRIVATE
    swplan_test.cpp)
