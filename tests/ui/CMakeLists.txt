find_package(Qt6 REQUIRED COMPONENTS Test)

switchplan_add_tests(ui_tests
    support/main.cpp
    support/window_fixture.cpp
    common/remedies_test.cpp
    document/typed_number_test.cpp
    document/undo_test.cpp
    import/import_dialog_test.cpp
    window/agreement_test.cpp
    window/canvas_test.cpp
    window/editing_test.cpp
    window/feeders_test.cpp
    window/files_test.cpp
    window/fit_test.cpp
    window/maps_test.cpp
    window/one_plan_test.cpp
    window/programme_test.cpp
    window/risks_test.cpp
    window/saving_test.cpp
    window/solving_test.cpp
    window/studies_test.cpp
    window/sureness_test.cpp
    window/tables_test.cpp
    window/ties_test.cpp
    window/warnings_test.cpp
    worker/worker_test.cpp)
target_link_libraries(ui_tests PRIVATE switchplan_ui switchplan_resources Qt6::Test)
add_dependencies(ui_tests switchplan)
target_compile_definitions(ui_tests PRIVATE SWITCHPLAN_PROGRAM="$<TARGET_FILE:switchplan>")
