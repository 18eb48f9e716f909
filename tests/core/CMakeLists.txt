switchplan_add_tests(core_tests
    base/base_test.cpp
    layers_test.cpp
    layout/layout_test.cpp
    network/edits_test.cpp
    network/flow_test.cpp
    network/tree_test.cpp
    reliability/evaluation_test.cpp
    reliability/risk_test.cpp
    reliability/textbook_test.cpp
    study/calibrate_test.cpp
    study/feeders_test.cpp
    study/new_ties_test.cpp
    study/optimize_test.cpp
    study/plan_risk_test.cpp
    study/plausibility_test.cpp
    study/programme_test.cpp
    study/published_test.cpp
    study/risk_studies_test.cpp
    study/run_test.cpp
    study/studies_test.cpp)
target_link_libraries(core_tests PRIVATE GTest::gtest_main)

add_subdirectory(io)
add_subdirectory(search)
