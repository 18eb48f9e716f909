pkg_check_modules(CGRAPH REQUIRED libcgraph)
pkg_check_modules(IO_LIBRARIES REQUIRED libzip pugixml uchardet)
target_include_directories(switchplan_core SYSTEM PRIVATE ${CGRAPH_INCLUDE_DIRS} ${IO_LIBRARIES_INCLUDE_DIRS})
target_link_libraries(switchplan_core PRIVATE ${CGRAPH_LINK_LIBRARIES} ${IO_LIBRARIES_LINK_LIBRARIES})

find_package(date REQUIRED)
# The installed package then needs only the library's file.
target_link_libraries(switchplan_core PRIVATE $<BUILD_INTERFACE:date::date-tz>)
get_target_property(date_library date::date-tz LOCATION)
target_link_libraries(switchplan_core INTERFACE $<INSTALL_INTERFACE:${date_library}>)
