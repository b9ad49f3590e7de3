cmake_minimum_required(VERSION 3.25)
project(own-claim LANGUAGES CXX)

# Against an installed Dispersal, or with -DDISPERSAL_GIT=URL against its sources.
set(DISPERSAL_TAG main CACHE STRING "The branch, tag or commit to fetch")
if(DISPERSAL_GIT)
  include(FetchContent)
  FetchContent_Declare(dispersal GIT_REPOSITORY ${DISPERSAL_GIT} GIT_TAG ${DISPERSAL_TAG})
  FetchContent_MakeAvailable(dispersal)
else()
  find_package(dispersal 1.0 REQUIRED)
endif()

add_executable(own-claim main.cpp)
target_link_libraries(own-claim PRIVATE dispersal::dispersal)

add_executable(tools tools.cpp)
target_link_libraries(tools PRIVATE dispersal::dispersal)

add_executable(strategy strategy.cpp)
target_link_libraries(strategy PRIVATE dispersal::dispersal)
