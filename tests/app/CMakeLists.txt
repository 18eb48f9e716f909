switchplan_add_tests(app_tests
    commands_test.cpp
    failures_test.cpp
    faults_test.cpp
    flow_test.cpp
    import_test.cpp
    maps_test.cpp
    pictures_test.cpp
    releases_test.cpp
    risk_test.cpp
    run_test.cpp
    sureness_test.cpp
    warnings_test.cpp)
add_dependencies(app_tests switchplan)
target_compile_definitions(app_tests PRIVATE SWITCHPLAN_PROGRAM="$<TARGET_FILE:switchplan>")
target_link_libraries(app_tests PRIVATE GTest::gtest_main)
