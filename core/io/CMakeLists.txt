pkg_check_modules(CGRAPH REQUIRED libcgraph)
pkg_check_modules(IO_LIBRARIES REQUIRED libzip pugixml uchardet)
target_include_directories(switchplan_core SYSTEM PRIVATE ${CGRAPH_INCLUDE_DIRS} ${IO_LIBRARIES_INCLUDE_DIRS})
target_link_libraries(switchplan_core PRIVATE ${CGRAPH_LINK_LIBRARIES} ${IO_LIBRARIES_LINK_LIBRARIES})

target_sources(switchplan_core PRIVATE
    json_text.cpp
    network_file.cpp
    swplan/json_fields.cpp
    swplan/json_lists.cpp
    swplan/swplan_reader.cpp
    swplan/swplan_writer.cpp
    table/csv_writer.cpp
    table/text_guard.cpp
    xlsx/cell_text.cpp
    xlsx/xlsx_writer.cpp
    xlsx/zip.cpp)
