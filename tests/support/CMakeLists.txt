add_library(switchplan_test_support STATIC
    brute_force.cpp
    files.cpp
    plain_flow.cpp
    process.cpp
    programme_brute_force.cpp
    random_network.cpp
    random_programme.cpp
    random_request.cpp
    risk_simulation.cpp
    simulation.cpp
    web_server.cpp)
target_compile_definitions(switchplan_test_support PRIVATE SWITCHPLAN_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(switchplan_test_support PUBLIC switchplan_core fmt::fmt nlohmann_json::nlohmann_json)
set_target_properties(switchplan_test_support PROPERTIES UNITY_BUILD ${SWITCHPLAN_JOIN_SOURCES})
