add_library(switchplan_core STATIC)
add_library(SwitchPlan::core ALIAS switchplan_core)
target_compile_features(switchplan_core PUBLIC cxx_std_20)
target_compile_options(switchplan_core PRIVATE -fopenmp-simd) # Honours `omp simd` hints; needs no OpenMP library.
target_include_directories(switchplan_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(switchplan_core PRIVATE fmt::fmt Threads::Threads $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

pkg_check_modules(GVC REQUIRED libgvc)
target_include_directories(switchplan_core SYSTEM PRIVATE ${GVC_INCLUDE_DIRS})
target_link_libraries(switchplan_core PRIVATE ${GVC_LINK_LIBRARIES})

target_sources(switchplan_core PRIVATE
    base/atomic_file.cpp
    base/error.cpp
    base/graphviz_thread.cpp
    base/parallel.cpp
    base/text.cpp
    layout/fishbone_layout.cpp
    layout/forest.cpp
    layout/graphviz_layout.cpp
    layout/layout.cpp
    layout/projection.cpp
    network/edits.cpp
    network/network.cpp
    network/problems.cpp
    network/tree.cpp
    network/walk.cpp
    reliability/evaluation.cpp
    reliability/fault_effect.cpp
    reliability/feeder_evaluator.cpp
    reliability/indices.cpp
    reliability/placement.cpp
    reliability/terms.cpp
    study/compare.cpp
    study/explain.cpp
    study/groundwork.cpp
    study/invest.cpp
    study/method_times.cpp
    study/optimize.cpp
    study/summary.cpp
    study/tradeoff.cpp)

add_subdirectory(io)
add_subdirectory(search)
