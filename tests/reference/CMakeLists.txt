# The benchmark times these, so they keep the product's optimisation level.
add_library(switchplan_reference STATIC
    milp.cpp
    plain_ring_search.cpp
    plain_risk_search.cpp
    plain_search.cpp
    programme_milp.cpp)
target_link_libraries(switchplan_reference PUBLIC switchplan_test_support)
set_target_properties(switchplan_reference PROPERTIES UNITY_BUILD ${SWITCHPLAN_JOIN_SOURCES})
