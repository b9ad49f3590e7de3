#pragma once

#include <span>

#include "src/3_runs/question/question.hpp"

namespace dispersal {

// A step function with something wrong in it, and the claim that must notice.
struct Fault {
  std::string_view claim;
  std::string_view what;
  Stepper stepper;
};

// One for each of the paper's claims.
std::span<const Fault> planted_faults();

}  // namespace dispersal
