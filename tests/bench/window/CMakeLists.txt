find_package(benchmark REQUIRED)

add_executable(window_bench window_bench.cpp)
target_compile_options(window_bench PRIVATE ${SWITCHPLAN_TEST_OPTIONS})
target_link_libraries(window_bench PRIVATE switchplan_ui switchplan_resources switchplan_test_support benchmark::benchmark)
