#pragma once

#include "src/4_tools/explore/breadth_first.hpp"

namespace dispersal {

inline constexpr Vertex most_open_vertices = 16;

struct Expedition {
  Setting setting{};        // One source, continuous time, ordered entry and no budget.
  bool all_graphs = false;  // Then only the graph's size counts.
  bool reductions = true;
  bool preference = true;
  Count bounded_events = 12;  // For the claims whose states never end.
  SearchLimits limits{};
  Step stepper = step;
};

// Whether a search for this claim can come to an end, and so prove it.
bool has_finite_states(const Claim& claim);

// Every connected graph on this many vertices, with every source.
Expedition all_graphs_of(Vertex vertices, Variant variant);

struct Explored {
  Verdict verdict = Verdict::not_applicable;
  bool finite = false;
  Ending ending = Ending::exhausted;  // Of the search that decided it.
  Count checks = 0;
  Count events = 0;                       // Every run this long was covered.
  std::optional<Trace> counterexample{};  // A shortest one. It has been replayed.
};

struct Exploration {
  Count states = 0;          // Of the searches for the finite claims.
  Count bounded_states = 0;  // Of the search for the others.
  std::vector<Explored> claims{};
};

Exploration explore_claims(const Expedition& expedition, const Claims& claims);

// All graphs of 1 vertex, then of 2, up to the expedition's size. A claim leaves at its first
// counterexample, which so has the fewest vertices.
Exploration explore_up_to(const Expedition& expedition, const Claims& claims);

}  // namespace dispersal
