find_package(CLI11 REQUIRED)

add_executable(switchplan
    commands/check.cpp
    commands/compare.cpp
    commands/convert.cpp
    commands/evaluate.cpp
    commands/explain.cpp
    commands/invest.cpp
    commands/optimize.cpp
    commands/report.cpp
    commands/table1.cpp
    commands/tradeoff.cpp
    console.cpp
    input.cpp
    interrupt.cpp
    json_results.cpp
    main.cpp
    optimize_job.cpp
    options.cpp
    pictures.cpp
    read_options.cpp
    window.cpp)
target_link_libraries(switchplan PRIVATE switchplan_ui switchplan_resources CLI11::CLI11 fmt::fmt)
# CLI11 is a large header library, so all sources are compiled as one, and with little optimisation.
set_target_properties(switchplan PROPERTIES UNITY_BUILD ${SWITCHPLAN_JOIN_SOURCES} UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(switchplan PRIVATE $<$<CONFIG:Release>:-O1>)

install(TARGETS switchplan)
