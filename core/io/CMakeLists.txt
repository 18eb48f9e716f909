pkg_check_modules(CGRAPH REQUIRED libcgraph)
pkg_check_modules(IO_LIBRARIES REQUIRED libzip pugixml uchardet)
target_include_directories(switchplan_core SYSTEM PRIVATE ${CGRAPH_INCLUDE_DIRS} ${IO_LIBRARIES_INCLUDE_DIRS})
target_link_libraries(switchplan_core PRIVATE ${CGRAPH_LINK_LIBRARIES} ${IO_LIBRARIES_LINK_LIBRARIES})

target_sources(switchplan_core PRIVATE
    dot/cgraph_parser.cpp
    dot/dot_reader.cpp
    dot/dot_writer.cpp
    draft/adjustments.cpp
    draft/draft.cpp
    draft/feeding.cpp
    draft/finish.cpp
    draft/merging.cpp
    formats.cpp
    input/decoding.cpp
    input/id_index.cpp
    input/input_file.cpp
    input/reading.cpp
    input/scanning.cpp
    input/units.cpp
    json_text.cpp
    matpower/case_file.cpp
    matpower/expression.cpp
    matpower/lexer.cpp
    matpower/matpower.cpp
    matpower/matrix.cpp
    network_file.cpp
    opendss/circuit.cpp
    opendss/editor.cpp
    opendss/includes.cpp
    opendss/opendss.cpp
    opendss/script.cpp
    opendss/tokens.cpp
    opendss/vocabulary.cpp
    pandapower/frame.cpp
    pandapower/pandapower.cpp
    swplan/json_fields.cpp
    swplan/json_lists.cpp
    swplan/swplan_reader.cpp
    swplan/swplan_writer.cpp
    table/cell_values.cpp
    table/csv_reader.cpp
    table/csv_writer.cpp
    table/fields.cpp
    table/header_words.cpp
    table/headers.cpp
    table/layout.cpp
    table/line_rows.cpp
    table/node_rows.cpp
    table/row_reader.cpp
    table/settings_rows.cpp
    table/sheet.cpp
    table/table_files.cpp
    table/table_reader.cpp
    table/table_writer.cpp
    table/text_guard.cpp
    table_preview.cpp
    xlsx/cell_text.cpp
    xlsx/xlsx_reader.cpp
    xlsx/xlsx_writer.cpp
    xlsx/xml_part.cpp
    xlsx/zip.cpp)
