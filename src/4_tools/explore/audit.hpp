#pragma once

#include "src/4_tools/explore/explore.hpp"

namespace dispersal {

// What random runs say of the declarations of a claim in C++, which they ignore.
struct Audit {
  Question question{};                        // With what was found wrong put right.
  std::vector<std::string> contradictions{};  // Each names the field.
  std::optional<Trace> counterexample{};      // The shortest that it came across.
  Count events = 0;
};

// On the expedition's graph, or on graphs of its size. It takes no seed, so that a verdict repeats.
Audit audit(const Expedition& expedition, const Question& question);

}  // namespace dispersal
