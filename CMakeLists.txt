cmake_minimum_required(VERSION 3.25)
project(SwitchPlan VERSION 2.0.0 LANGUAGES CXX
        DESCRIPTION "Optimal placement of sectionalizing switches in distribution networks")

option(BUILD_TESTING "Build the tests" ON)
option(SWITCHPLAN_APP "Build the program; without it only the core is built, and Qt is not needed" ON)
option(SWITCHPLAN_WERROR "Treat compiler warnings as errors" OFF)
option(SWITCHPLAN_JOIN_SOURCES "Compile the sources in batches, which is much faster" ON)
set(SWITCHPLAN_SANITIZERS "" CACHE STRING "Value for -fsanitize=, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_compile_options(
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wold-style-cast -Wnon-virtual-dtor
    -Woverloaded-virtual -Wimplicit-fallthrough
    -Wno-missing-field-initializers # Designated initializers leave fields at their defaults on purpose.
    -ffp-contract=off # Fused multiply-add would let the processor decide between equally good placements.
    $<$<BOOL:${SWITCHPLAN_WERROR}>:-Werror>)
if(SWITCHPLAN_SANITIZERS)
    add_compile_options(-fsanitize=${SWITCHPLAN_SANITIZERS} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${SWITCHPLAN_SANITIZERS})
endif()

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
include(GNUInstallDirs)
# The program finds its modules by their place relative to bin, in the build folder and when installed.
cmake_path(SET SWITCHPLAN_MODULE_FOLDER NORMALIZE ${CMAKE_INSTALL_BINDIR}/../lib/switchplan)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

add_subdirectory(core)
if(SWITCHPLAN_APP)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Network Svg PrintSupport)
    add_subdirectory(ui)
    add_subdirectory(resources)
    add_subdirectory(app)
    include(resources/packaging.cmake)
endif()
if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
