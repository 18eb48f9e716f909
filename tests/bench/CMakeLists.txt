find_package(benchmark REQUIRED)
pkg_check_modules(GDAL REQUIRED gdal)

# Built with the tests so that it cannot rot, but run only by scripts/bench.
add_executable(core_bench
    command_bench.cpp
    exact_bench.cpp
    exhaustive_bench.cpp
    flow_bench.cpp
    gis_bench.cpp
    main.cpp
    programme_bench.cpp
    reader_bench.cpp
    risk_bench.cpp
    scale_bench.cpp
    study_bench.cpp
    suite.cpp)
target_link_libraries(core_bench PRIVATE switchplan_reference benchmark::benchmark ${GDAL_LINK_LIBRARIES})
target_include_directories(core_bench SYSTEM PRIVATE ${GDAL_INCLUDE_DIRS})

add_executable(read_once read_once.cpp)
target_link_libraries(read_once PRIVATE switchplan_core)
add_dependencies(core_bench read_once switchplan_gdal)
target_compile_definitions(core_bench PRIVATE SWITCHPLAN_READER="$<TARGET_FILE:read_once>")
