#pragma once

#include <functional>
#include <iosfwd>
#include <string_view>

#include "src/3_runs/verify/run_checker.hpp"

namespace dispersal {

// Everything that fixes one run of a random search.
struct Case {
  Header header{};
  Policy policy{};
  std::string_view schedule{};  // Not used in rounds.
  // A drawn adversary stops there. One that the user chose is never held back: its run is cut off.
  Count most_crashes = 0;
  Seed seed = 0;
  bool awaits_b = true;  // It goes on until B, or each source's own, has certified the run.
};

// For the message of a failing test.
std::ostream& operator<<(std::ostream& out, const Case& c);

// No graph that is drawn by default has more vertices.
inline constexpr Vertex most_small_vertices = 192;
inline bool is_large(const Setting& setting) { return setting.graph->size() > most_small_vertices; }

// The environments that a run must keep up for the claim. On a large graph that may be G alone,
// which takes far fewer events. Any other run is the same whatever is kept.
unsigned kept_for(const ClaimWithTraits& claim, bool large, const Question& question = {});

// Plays the case into the checker, until the end-of-run claims have applied or `proceed` says
// false. That is asked after every `stride` events and after one that breaks a claim, and told
// which.
void play(const Case& c, RunChecker& run, const std::function<bool(bool)>& proceed,
          Count stride = 1);

// The case up to the event that breaks the question's one claim, if one does.
std::optional<Trace> failing_trace(const Case& c, const Question& question);

// The case as a trace, cut off after so many events. On a large graph it is a run of G alone.
Trace trace_of(const Case& c, std::size_t most_events);

// Roughly how many events a case on n vertices takes.
double typical_events(double n);

}  // namespace dispersal
