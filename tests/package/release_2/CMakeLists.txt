cmake_minimum_required(VERSION 3.25)
project(client CXX)
find_package(SwitchPlan 2 REQUIRED)
add_executable(client client.cpp)
target_link_libraries(client PRIVATE SwitchPlan::core)

# Each header that release 2 installed must still compile alone, and declare what it is named for.
set(headers base/control=Control base/error=Error io/network_file=readNetwork io/outage_records=readOutageRecords
    io/read_options=ReadOptions io/table_reading=TableReading network/calibration=Calibration network/names=Index
    network/network=Network network/planning=KeptPlan network/pricing=Pricing network/risk=Protection network/tree=Tree
    network/unknown_key=UnknownKey reliability/evaluation=evaluate reliability/indices=Indices search/search=Resources
    base/indexed_vector=IndexedVector base/limits=limits::kSearchMemoryBytes study/calibrate=calibrate
    study/compare=compareSupplies study/explain=explain study/invest=planInvestment study/new_ties=optimizeWithTies
    study/optimize=optimize study/plan_risk=assessRisk study/status=StudyStatus study/tradeoff=findTradeoff)
foreach(header IN LISTS headers)
    string(REGEX MATCH "(.*)=(.*)" header ${header})
    set(source ${CMAKE_BINARY_DIR}/${CMAKE_MATCH_1}.cpp)
    file(WRITE ${source} "#include \"core/${CMAKE_MATCH_1}.h\"\nusing switchplan::${CMAKE_MATCH_2};\n")
    target_sources(client PRIVATE ${source})
endforeach()
