#pragma once

#include "tests/common/helpers.hpp"
// GoogleTest must come first.
#include <rapidcheck.h>

#include "src/4_tools/search/generators.hpp"

namespace dispersal {

// With its own parameters, so that nothing in RC_PARAMS can make it pass without a case.
template <class Property>
void expect_property(int cases, Property property) {
  rc::detail::TestParams params;
  params.seed = 20190622;
  params.maxSuccess = cases;
  const rc::detail::TestResult result =
      rc::detail::checkTestable(property, rc::detail::TestMetadata(), params);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  ASSERT_TRUE(result.template is<rc::detail::SuccessResult>()) << message.str();
  EXPECT_EQ(result.template get<rc::detail::SuccessResult>().numSuccess, cases);
}

// Resized, since inRange alone favours low values at small sizes.
inline const RandomChoices by_rapidcheck{
    [](Vertex low, Vertex high) {
      return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
    },
    [] {
      return *rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<Seed>()));
    }};

}  // namespace dispersal
