switchplan_add_tests(core_tests)
target_link_libraries(core_tests PRIVATE GTest::gtest_main)

add_subdirectory(io)
