#pragma once

#include "src/4_tools/search/generators.hpp"

namespace dispersal {

struct MinimizeOptions {
  double seconds = 60;
  bool any_schedule = false;  // Rounds and first-come entry may go, if the claim needs neither.
  bool search = true;         // Also search the runs on a few vertices exhaustively.
  unsigned jobs = 1;          // A claim may be safe on one thread only.
};

struct Minimized {
  Trace trace{};
  bool finished = false;  // In time, so that no single event or vertex can go.
};

// For the first of the question's claims that the trace breaks. Nothing if it breaks none while it
// is legal.
std::optional<Minimized> minimize_trace(const Trace& trace, const Question& asked,
                                        const MinimizeOptions& options = {});

// For what random search found for the question's one claim. The result stays within what the user
// fixed of the schedule, the rule and her strategy.
Minimized minimize_found(const Trace& found, const Question& question, unsigned jobs);

}  // namespace dispersal
