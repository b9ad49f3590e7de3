cmake_minimum_required(VERSION 3.25)
project(own-simulator LANGUAGES CXX)

# Against an installed Dispersal, or with -DDISPERSAL_GIT=URL against its sources.
set(DISPERSAL_TAG main CACHE STRING "The branch, tag or commit to fetch")
if(DISPERSAL_GIT)
  include(FetchContent)
  FetchContent_Declare(dispersal GIT_REPOSITORY ${DISPERSAL_GIT} GIT_TAG ${DISPERSAL_TAG})
  FetchContent_MakeAvailable(dispersal)
else()
  find_package(dispersal REQUIRED COMPONENTS testing)
endif()

add_executable(my_sim_test my_sim_test.cpp)
target_link_libraries(my_sim_test PRIVATE dispersal::testing)

enable_testing()
add_test(NAME my_sim_test COMMAND my_sim_test)
