# A sanitized library links only into sanitized programs, and is not what anyone ships.
if(NOT SWITCHPLAN_SANITIZERS)
    switchplan_add_tests(package_tests package_test.cpp)
    add_dependencies(package_tests switchplan)
    target_compile_definitions(package_tests PRIVATE SWITCHPLAN_BUILD_DIR="${PROJECT_BINARY_DIR}")
    target_link_libraries(package_tests PRIVATE GTest::gtest_main)
endif()
