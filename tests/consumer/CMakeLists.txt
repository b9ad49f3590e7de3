# A project that can do without Dispersal, and otherwise puts it in a shared object.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

find_package(dispersal QUIET)
if(NOT dispersal_FOUND)
  message(STATUS "Going on without it: ${dispersal_NOT_FOUND_MESSAGE}")
  return()
endif()

add_library(plugin SHARED plugin.cpp)
target_link_libraries(plugin PRIVATE dispersal::dispersal)
target_link_options(plugin PRIVATE LINKER:--no-undefined)
add_executable(host host.cpp)
target_link_libraries(host PRIVATE plugin)
