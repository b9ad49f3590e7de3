#pragma once

#include "src/4_tools/search/generators.hpp"

namespace dispersal {

struct MinimizeOptions {
  double seconds = 60;
  bool any_schedule =
      false;           // Rounds and first-come entry may go, if the claim fails without them.
  bool search = true;  // Also search the runs on a few vertices exhaustively.
  Step stepper = step;
  unsigned jobs = 1;  // A claim may be safe on one thread only.
};

struct Minimized {
  Trace trace{};
  bool finished = false;  // In time, so that no single event or vertex can go.
};

// Nothing if the trace does not break the claim. It must be legal up to there.
std::optional<Minimized> minimize_trace(const Trace& trace, const Claim& claim,
                                        const MinimizeOptions& options = {});

// For what random search found in this scope. The result stays within what the user fixed of the
// schedule, the rule and her strategy.
Minimized minimize_find(const Trace& found, const Claim& claim, const Scope& scope, unsigned jobs);

}  // namespace dispersal
