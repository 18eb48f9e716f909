target_sources(core_tests PRIVATE harness.cpp inputs_test.cpp typed_layers.cpp)

option(SWITCHPLAN_FUZZ "Build a libFuzzer target for each reader; see scripts/fuzz" OFF)
if(SWITCHPLAN_FUZZ)
    # Tracing comparisons would trace the sanitizers' own too, and take much of the time. Keywords are still found
    # through memcmp.
    target_compile_options(switchplan_core PRIVATE -O2 -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp)
    add_library(fuzz_harness OBJECT harness.cpp typed_layers.cpp)
    target_link_libraries(fuzz_harness PUBLIC switchplan_core)
    foreach(ending swplan csv xlsx dot dss json m log layers)
        add_executable(fuzz_${ending} fuzzer.cpp)
        target_compile_definitions(fuzz_${ending} PRIVATE SWITCHPLAN_FUZZED_ENDING="${ending}")
        target_link_libraries(fuzz_${ending} PRIVATE fuzz_harness)
        add_dependencies(fuzz_${ending} switchplan_gdal)
        target_link_options(fuzz_${ending} PRIVATE -fsanitize=fuzzer)
    endforeach()
endif()
