# dispersal::testing is headers alone, so only a project that links it needs RapidCheck and
# GoogleTest. It may bring its own of either. The installed package reads this file too. What is
# absent is listed in DISPERSAL_MISSING.
set(DISPERSAL_MISSING)
if(NOT TARGET GTest::gtest_main)
  find_package(GTest QUIET)
endif()
if(NOT TARGET rapidcheck)
  find_package(rapidcheck QUIET)
endif()
if(NOT TARGET GTest::gtest_main)
  list(APPEND DISPERSAL_MISSING "GoogleTest (libgtest-dev)")
endif()
if(NOT TARGET rapidcheck)
  list(APPEND DISPERSAL_MISSING "RapidCheck (librapidcheck-dev)")
endif()
list(JOIN DISPERSAL_MISSING ", " DISPERSAL_MISSING)

# A main() of your own takes the place of GoogleTest's.
set(DISPERSAL_TESTING_LIBRARIES dispersal::dispersal GTest::gtest_main rapidcheck
    $<TARGET_NAME_IF_EXISTS:rapidcheck_gtest>)
