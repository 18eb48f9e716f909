find_package(QCustomPlotQt6 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX /module/[^/]+$)
add_library(switchplan_ui STATIC ${sources})
# Qt's headers take most of the time to compile, so sources are joined to read them less often.
set_target_properties(switchplan_ui PROPERTIES AUTOMOC ON UNITY_BUILD ${SWITCHPLAN_JOIN_SOURCES} UNITY_BUILD_BATCH_SIZE 14)
target_compile_definitions(switchplan_ui PUBLIC SWITCHPLAN_VERSION="${PROJECT_VERSION}" PRIVATE QCUSTOMPLOT_USE_LIBRARY)
target_link_libraries(switchplan_ui
    PUBLIC switchplan_core Qt6::Widgets
    PRIVATE Qt6::Network Qt6::Svg Qt6::PrintSupport QCustomPlotQt6::QCustomPlotQt6)
# Interface code gains nothing from more optimisation but build time.
target_compile_options(switchplan_ui PRIVATE $<$<CONFIG:Release>:-O1>)

add_library(switchplan_graphics MODULE module/graphics.cpp)
set_target_properties(switchplan_graphics PROPERTIES
    PREFIX "" OUTPUT_NAME graphics LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/switchplan)
target_link_libraries(switchplan_graphics PRIVATE switchplan_ui switchplan_resources)
target_link_options(switchplan_graphics PRIVATE LINKER:--exclude-libs,ALL)
install(TARGETS switchplan_graphics DESTINATION ${SWITCHPLAN_MODULE_FOLDER})
