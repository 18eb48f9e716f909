add_library(switchplan_core STATIC)
add_library(SwitchPlan::core ALIAS switchplan_core)
target_compile_features(switchplan_core PUBLIC cxx_std_20)
target_compile_options(switchplan_core PRIVATE -fopenmp-simd) # Honours `omp simd` hints; needs no OpenMP library.
target_include_directories(switchplan_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(switchplan_core PRIVATE fmt::fmt Threads::Threads $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

target_sources(switchplan_core PRIVATE
    base/atomic_file.cpp
    base/error.cpp
    base/graphviz_thread.cpp
    base/parallel.cpp
    base/text.cpp
    network/network.cpp
    network/problems.cpp
    network/tree.cpp
    network/walk.cpp
    reliability/evaluation.cpp
    reliability/fault_effect.cpp
    reliability/feeder_evaluator.cpp
    reliability/indices.cpp
    reliability/placement.cpp
    reliability/terms.cpp)

add_subdirectory(io)
add_subdirectory(search)
