target_sources(switchplan_core PRIVATE
    json_text.cpp
    network_file.cpp
    swplan/json_fields.cpp
    swplan/json_lists.cpp
    swplan/swplan_reader.cpp
    swplan/swplan_writer.cpp)
