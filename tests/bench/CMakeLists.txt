find_package(benchmark REQUIRED)

# Built with the tests so that it cannot rot, but run only by scripts/bench.
add_executable(core_bench
    exact_bench.cpp
    exhaustive_bench.cpp
    main.cpp
    scale_bench.cpp
    study_bench.cpp
    suite.cpp)
target_link_libraries(core_bench PRIVATE switchplan_reference benchmark::benchmark)
