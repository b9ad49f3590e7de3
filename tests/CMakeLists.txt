find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# Programs that the tests and benchmarks run.
add_executable(faulty_client clients/faulty_client.cpp)
add_executable(tuned_client clients/tuned_client.cpp)
add_executable(baseline benchmarks/baseline.cpp)
add_executable(guest_host guest/host.cpp)
target_link_libraries(guest_host PRIVATE PkgConfig::dispersal_libcgraph)

add_executable(dispersal_tests)
file(GLOB sources CONFIGURE_DEPENDS common/*.cpp */*_test.cpp)
if(CMAKE_CXX_FLAGS_DEBUG MATCHES -fsanitize=thread)
  set(sources common/helpers.cpp common/shell.cpp end_to_end/threads_test.cpp)
endif()
target_sources(dispersal_tests PRIVATE ${sources})
# A unit for each folder.
set_target_properties(dispersal_tests PROPERTIES UNITY_BUILD_MODE GROUP)
dispersal_group_by_folder(${sources})
target_link_libraries(dispersal_tests PRIVATE GTest::gmock dispersal::testing
                      nlohmann_json::nlohmann_json PkgConfig::dispersal_zlib)
target_compile_options(dispersal_tests PRIVATE $<$<CONFIG:Release>:-O1>) # It builds much faster.
target_compile_definitions(dispersal_tests PRIVATE
  PROGRAM="$<TARGET_FILE:dispersal>" FAULTY_CLIENT="$<TARGET_FILE:faulty_client>"
  TUNED_CLIENT="$<TARGET_FILE:tuned_client>" GUEST_HOST="$<TARGET_FILE:guest_host>"
  SOURCE_DIR="${PROJECT_SOURCE_DIR}" CHECKER="${PROJECT_SOURCE_DIR}/build/proof/replay")
add_dependencies(dispersal_tests dispersal faulty_client tuned_client guest_host)

foreach(target dispersal_tests faulty_client tuned_client baseline guest_host)
  target_link_libraries(${target} PRIVATE dispersal::dispersal fmt::fmt)
  dispersal_warnings(${target})
endforeach()

# The names of tests that take seconds hold "Long". The pass under sanitizers leaves them out.
gtest_discover_tests(dispersal_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                     PROPERTIES TIMEOUT 600)
add_test(NAME Long.AgreesWithSpin
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/spin/compare.py $<TARGET_FILE:dispersal>)
add_test(NAME Long.ProofGate COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/proof/gate_test.py)

# Compiled here so that they get the warnings and clang-tidy. tests/packaging and tests/fuzz/run run them.
add_library(compile_only OBJECT ../examples/own-claim/main.cpp ../examples/own-claim/tools.cpp
            ../examples/own-claim/strategy.cpp consumer/host.cpp consumer/plugin.cpp fuzz/formula_fuzzer.cpp
            fuzz/graph_fuzzer.cpp fuzz/trace_fuzzer.cpp)
set_target_properties(compile_only PROPERTIES UNITY_BUILD OFF)
target_link_libraries(compile_only PRIVATE dispersal::dispersal fmt::fmt)
dispersal_warnings(compile_only)
# For clang-tidy alone, since it is slow to compile. tests/packaging builds it with warnings.
add_library(lint_only OBJECT EXCLUDE_FROM_ALL ../examples/own-simulator/my_sim_test.cpp)
target_link_libraries(lint_only PRIVATE dispersal::testing)
