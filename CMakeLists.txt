cmake_minimum_required(VERSION 3.25)
project(dispersal VERSION 1.1.0 LANGUAGES CXX
        DESCRIPTION "Executable reference for uniform dispersion of a crash-prone swarm")

option(DISPERSAL_TESTS "Build the tests and benchmarks" OFF)
option(DISPERSAL_FUZZ "Build the fuzzers (needs Clang)" OFF)
option(DISPERSAL_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
# It halves the time of the build. A project that fetches this one is not affected.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
if(DISPERSAL_MISSING)
  message(FATAL_ERROR "Dispersal needs ${DISPERSAL_MISSING}. cmake/setup.sh lists Debian's packages.")
endif()
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Boost REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(pegtl 3 REQUIRED)

function(dispersal_warnings target)
  # Without contraction, and with our own logarithm, a seed gives the same run on every processor.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wconversion -Wshadow
                         -ffp-contract=off $<$<BOOL:${DISPERSAL_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict) # False alarms in std::string: bug 105329.
  endif()
endfunction()

set(page ${PROJECT_SOURCE_DIR}/src/4_tools/render/page.html)
file(READ ${page} PAGE)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
file(CONFIGURE OUTPUT generated/page_template.hpp @ONLY
     CONTENT "#pragma once\ninline constexpr const char* page_template = R\"page(@PAGE@)page\";\n")

# A unity build compiles each folder as one file, so that heavy headers are read once a folder.
function(dispersal_group_by_folder)
  foreach(source IN LISTS ARGN)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
endfunction()

add_library(dispersal_library STATIC)
add_library(dispersal::dispersal ALIAS dispersal_library)
set_target_properties(dispersal_library PROPERTIES OUTPUT_NAME dispersal EXPORT_NAME dispersal
                      UNITY_BUILD_MODE GROUP POSITION_INDEPENDENT_CODE ON)
target_compile_options(dispersal_library PRIVATE -fno-semantic-interposition)
# A project that fetches this one and names no build type would get it unoptimized.
set(optimized $<CONFIG:Release,RelWithDebInfo>)
if(NOT CMAKE_CXX_FLAGS MATCHES "(^| )-O")
  set(optimized $<OR:${optimized},$<CONFIG:>>)
  target_compile_options(dispersal_library PRIVATE $<$<CONFIG:>:-O2>)
endif()
file(GLOB sources CONFIGURE_DEPENDS spec/*.cpp properties/*.cpp src/*/*/*.cpp)
list(FILTER sources EXCLUDE REGEX "/src/(5_doors/cli/main.cpp$|1_ground/worker/)")
dispersal_group_by_folder(${sources})
# The model is written in small functions, for its reader. In one unit, the fast way can inline them.
set_source_files_properties(spec/coupling.cpp spec/rule.cpp PROPERTIES UNITY_GROUP fast)
target_sources(dispersal_library PRIVATE ${sources})
# The command line has no inner loop, and takes a third of the build's time if it is fully optimized.
set_source_files_properties(
  ${PROJECT_BINARY_DIR}/CMakeFiles/dispersal_library.dir/Unity/unity_cli_cxx.cxx
  PROPERTIES COMPILE_OPTIONS $<${optimized}:-O1>)
target_compile_definitions(dispersal_library PRIVATE DISPERSAL_VERSION="${PROJECT_VERSION}")
target_compile_features(dispersal_library PUBLIC cxx_std_20)
target_include_directories(dispersal_library
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src/1_ground/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_link_libraries(dispersal_library PRIVATE ${DISPERSAL_LIBRARIES}
  $<BUILD_INTERFACE:CLI11::CLI11> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
  $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:taocpp::pegtl>)
dispersal_warnings(dispersal_library)

# The library carries the worker within itself, so that a program built on it needs no other file.
file(GLOB sources CONFIGURE_DEPENDS src/1_ground/worker/*.cpp)
add_executable(dispersal_worker ${sources})
target_compile_features(dispersal_worker PRIVATE cxx_std_20)
target_include_directories(dispersal_worker PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(dispersal_worker PRIVATE PkgConfig::dispersal_libgvc PkgConfig::dispersal_libcgraph
  PkgConfig::dispersal_fontconfig)
target_link_options(dispersal_worker PRIVATE -s)
dispersal_warnings(dispersal_worker)
add_custom_command(OUTPUT worker_program.cpp DEPENDS dispersal_worker cmake/embed.cmake VERBATIM
  COMMAND ${CMAKE_COMMAND} -DFROM=$<TARGET_FILE:dispersal_worker> -DTO=worker_program.cpp
          -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
target_sources(dispersal_library PRIVATE ${PROJECT_BINARY_DIR}/worker_program.cpp)

file(GLOB_RECURSE code CONFIGURE_DEPENDS spec/*.?pp properties/*.?pp src/*.?pp)
add_custom_command(OUTPUT floors.checked DEPENDS ${code} cmake/floors.cmake COMMENT "Checking the floors"
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -P ${PROJECT_SOURCE_DIR}/cmake/floors.cmake
  COMMAND ${CMAKE_COMMAND} -E touch floors.checked VERBATIM)
target_sources(dispersal_library PRIVATE floors.checked)

add_executable(dispersal src/5_doors/cli/main.cpp)
target_link_libraries(dispersal PRIVATE dispersal::dispersal)
dispersal_warnings(dispersal)

if(DISPERSAL_TESTS OR NOT PROJECT_IS_TOP_LEVEL)
  include(cmake/testing.cmake)
  add_library(dispersal_testing INTERFACE)
  add_library(dispersal::testing ALIAS dispersal_testing)
  target_link_libraries(dispersal_testing INTERFACE ${DISPERSAL_TESTING_LIBRARIES})
  if(DISPERSAL_MISSING)
    message(STATUS "Only dispersal::testing needs ${DISPERSAL_MISSING}.")
  endif()
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
endif()
if(DISPERSAL_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(DISPERSAL_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
