#pragma once

#include <string>

#include "src/3_runs/question/adversary.hpp"

namespace dispersal {

struct ExactTime {
  std::string fraction{};  // The mean, such as "409/32".
  double mean = 0;
  double sd = 0;
};

struct ExactMakespans {
  ExactTime makespan{};
  ExactTime slow_makespan{};
  Count states = 0;
};

// Solves the crash-free Markov chain of spec's step function in rationals. Throws Error for
// rounds, crashes, or a chain that is too large.
ExactMakespans solve_exactly(const Setting& setting, Ties ties = Ties::uniform);

}  // namespace dispersal
