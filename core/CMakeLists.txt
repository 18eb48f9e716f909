add_library(switchplan_core STATIC)
add_library(SwitchPlan::core ALIAS switchplan_core)
target_compile_features(switchplan_core PUBLIC cxx_std_20)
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
    network/walk.cpp)

add_subdirectory(io)
