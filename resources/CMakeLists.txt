# The icons, the samples and the manual are built into the program, so that it needs no file beside it.
file(GLOB icons CONFIGURE_DEPENDS icons/*.svg)
file(GLOB built_in CONFIGURE_DEPENDS
     ${PROJECT_SOURCE_DIR}/samples/*.swplan ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/images/*.png)

add_library(switchplan_resources OBJECT)
set_target_properties(switchplan_resources PROPERTIES UNITY_BUILD OFF)
target_link_libraries(switchplan_resources PRIVATE Qt6::Core)
qt_add_resources(switchplan_resources icons PREFIX / BASE ${CMAKE_CURRENT_SOURCE_DIR} FILES ${icons})
qt_add_resources(switchplan_resources built_in PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${built_in})
