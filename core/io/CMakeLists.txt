pkg_check_modules(CGRAPH REQUIRED libcgraph)
pkg_check_modules(IO_LIBRARIES REQUIRED libzip pugixml uchardet)
target_include_directories(switchplan_core SYSTEM PRIVATE ${CGRAPH_INCLUDE_DIRS} ${IO_LIBRARIES_INCLUDE_DIRS})
target_link_libraries(switchplan_core PRIVATE ${CGRAPH_LINK_LIBRARIES} ${IO_LIBRARIES_LINK_LIBRARIES})
