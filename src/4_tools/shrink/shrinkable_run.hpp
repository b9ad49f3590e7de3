#pragma once

#include <cmath>
#include <limits>

#include "dispersal/generation.hpp"
#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/limits.hpp"
#include "src/3_runs/question/question.hpp"

// Shrinking for a test that we cannot see into. Shrinker plays each edit against a claim, and cuts
// the run where that breaks. Here the caller is handed each edited run, and says if it still fails.
namespace dispersal {

struct ShrinkableRun::Limits {
  Question question{};  // Without claims. If it has a graph, a run keeps its own.
  std::size_t most_events = limits::events_in_memory;
  Count most_work = std::numeric_limits<Count>::max();  // Events played in all.
  Deadline deadline{HUGE_VAL};
};

}  // namespace dispersal
