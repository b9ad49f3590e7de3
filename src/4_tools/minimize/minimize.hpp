#pragma once

#include <limits>

#include "src/4_tools/search/generators.hpp"

namespace dispersal {

struct MinimizeOptions {
  double seconds = 60;
  bool any_schedule = false;  // Rounds and first-come entry may go, if the claim needs neither.
  bool keep_graph = false;    // With its sources.
  bool search = true;         // Also search the runs on a few vertices exhaustively.
  unsigned jobs = 1;          // A claim may be safe on one thread only.
  Count work = std::numeric_limits<Count>::max();  // Events played in the last stage.
};

struct Minimized {
  Trace trace{};
  bool finished = false;  // In time, so that no single event or vertex can go unless it is fixed.
};

// For the first of the question's claims that the trace breaks. Nothing if it breaks none while it
// is legal, or none once its rounds are full. The result stays within what the question fixes.
// Throws Error if the trace itself does not.
std::optional<Minimized> minimize_trace(const Trace& trace, const Question& asked,
                                        const MinimizeOptions& options = {});

// The same for any test of a whole run. Throws Error if the trace is illegal, or not one that the
// question allows.
std::optional<Trace> minimize_while(const Trace& trace,
                                    const std::function<bool(const Trace&)>& fails,
                                    Question question, const MinimizeOptions& options);

// For what random search found for the question's one claim. Only what was drawn is shrunk.
Minimized minimize_found(const Trace& found, const Question& question, unsigned jobs);

}  // namespace dispersal
