add_library(switchplan_core STATIC)
add_library(SwitchPlan::core ALIAS switchplan_core)
target_compile_features(switchplan_core PUBLIC cxx_std_20)
target_compile_options(switchplan_core PRIVATE -fopenmp-simd) # Honours `omp simd` hints; needs no OpenMP library.
target_include_directories(switchplan_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(switchplan_core PRIVATE fmt::fmt Threads::Threads $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

pkg_check_modules(GVC REQUIRED libgvc)
target_include_directories(switchplan_core SYSTEM PRIVATE ${GVC_INCLUDE_DIRS})
target_link_libraries(switchplan_core PRIVATE ${GVC_LINK_LIBRARIES})

# Most of the time to compile goes into the same library headers, so each folder's sources are joined.
set_target_properties(switchplan_core PROPERTIES UNITY_BUILD ${SWITCHPLAN_JOIN_SOURCES} UNITY_BUILD_MODE GROUP)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX /geo/[^/]+/?[^/]*$)
target_sources(switchplan_core PRIVATE ${sources})
foreach(source IN LISTS sources)
    cmake_path(RELATIVE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    string(REPLACE / _ folder ${folder})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
endforeach()

add_subdirectory(geo)
add_subdirectory(io)

# The installed package: switchplan.h, and only the headers that it needs.
set(include_folder ${CMAKE_INSTALL_INCLUDEDIR}/switchplan)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/SwitchPlan)
target_sources(switchplan_core PUBLIC FILE_SET HEADERS BASE_DIRS ${PROJECT_SOURCE_DIR} FILES
    base/control.h base/diagnostic.h base/error.h base/indexed_vector.h base/limits.h base/status.h
    io/catalogue_file.h io/input_account.h io/network_file.h io/outage_records.h io/read_options.h io/request_file.h io/table_reading.h
    network/calibration.h network/names.h network/network.h network/planning.h network/pricing.h
    network/actions.h network/works.h network/costs.h network/request.h network/risk.h network/tree.h network/unknown_key.h
    reliability/evaluation.h reliability/indices.h
    search/search.h
    study/run.h study/analysis/compare.h study/assess/explain.h study/assess/result.h calibration/calibrate.h
    study/prepare/prepare.h study/risk/plan_risk.h study/search/optima.h
    released/invest.h released/new_ties.h released/optimize.h released/tradeoff.h)
set_target_properties(switchplan_core PROPERTIES EXPORT_NAME core)
include(CMakePackageConfigHelpers)
write_basic_package_version_file(SwitchPlanConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
install(TARGETS switchplan_core EXPORT SwitchPlanTargets FILE_SET HEADERS DESTINATION ${include_folder})
install(FILES switchplan.h DESTINATION ${include_folder})
install(EXPORT SwitchPlanTargets NAMESPACE SwitchPlan:: DESTINATION ${package_folder})
install(FILES SwitchPlanConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/SwitchPlanConfigVersion.cmake
        DESTINATION ${package_folder})

# A released header that has moved stays at its old path, as one line that includes the new one.
set(moved_headers
    study/calibrate.h=calibration/calibrate.h
    study/compare.h=study/analysis/compare.h
    study/explain.h=study/assess/explain.h
    study/invest.h=released/invest.h
    study/new_ties.h=released/new_ties.h
    study/optimize.h=released/optimize.h
    study/tradeoff.h=released/tradeoff.h
    study/plan_risk.h=study/risk/plan_risk.h
    study/status.h=base/status.h)
foreach(pair IN LISTS moved_headers)
    string(REGEX MATCH "((.*)/.*)=(.*)" pair ${pair})
    set(forwarder ${CMAKE_CURRENT_BINARY_DIR}/forwarding/${CMAKE_MATCH_1})
    file(GENERATE OUTPUT ${forwarder} CONTENT "#include \"core/${CMAKE_MATCH_3}\"\n")
    install(FILES ${forwarder} DESTINATION ${include_folder}/core/${CMAKE_MATCH_2})
endforeach()
