#pragma once

#include "src/4_tools/explore/explore.hpp"

namespace dispersal {

// What random runs say of the declarations of a user's claim in C++.
struct DeclarationTest {
  std::vector<std::string> contradictions{};  // Each names the field.
  std::optional<Trace> counterexample{};      // The shortest that it came across.
  Count events = 0;
};

// Plays runs on the graphs of the search, and puts right in the claim what it finds wrong. It takes
// no seed, so that a verdict repeats.
DeclarationTest test_declarations(const ExhaustiveSearch& search, ClaimWithTraits& claim);

}  // namespace dispersal
