find_package(GTest REQUIRED)
include(GoogleTest)

# Tests spend their time in the product, so their own code is compiled for a quick build.
set(SWITCHPLAN_TEST_OPTIONS -O0)

add_subdirectory(support)
add_subdirectory(reference)

# What the tests need, without the benchmarks.
add_custom_target(tests)

function(switchplan_add_tests target)
    add_executable(${target} ${ARGN})
    add_dependencies(tests ${target})
    add_dependencies(${target} switchplan_gdal)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${SWITCHPLAN_JOIN_SOURCES} UNITY_BUILD_BATCH_SIZE 12)
    target_compile_options(${target} PRIVATE ${SWITCHPLAN_TEST_OPTIONS})
    target_link_libraries(${target} PRIVATE switchplan_test_support GTest::gmock)
    gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                         PROPERTIES TIMEOUT 600 LABELS ${target})
endfunction()

add_subdirectory(core)
if(SWITCHPLAN_APP)
    add_subdirectory(app)
    add_subdirectory(ui)
    add_subdirectory(package)
    add_subdirectory(bench/window)
endif()
add_subdirectory(bench)
add_subdirectory(fuzz)
