#pragma once

#include "src/3_runs/verify/trust.hpp"
#include "src/4_tools/explore/breadth_first.hpp"

namespace dispersal {

struct Expedition {
  Setting setting{};        // One source, continuous time, ordered entry and no budget.
  bool all_graphs = false;  // Then only the graph's size counts.
  bool reductions = true;
  Count bounded_events = 12;  // For the claims whose states never end.
  SearchLimits limits{};
  Step stepper = step;
};

// A claim, and what the search takes it to read.
struct Question {
  Claim claim{};
  Traits traits{};
};

// Every connected graph on this many vertices, with every source.
Expedition all_graphs_of(Vertex vertices, Variant variant, Rule rule = Rule::paper);

struct Explored {
  Verdict verdict = Verdict::not_applicable;
  bool finite = false;
  Ending ending = Ending::exhausted;  // Of the search that decided it.
  Count checks = 0;
  Count events = 0;                       // Every run this long was covered.
  std::optional<Trace> counterexample{};  // It has been replayed.
  bool shortest = true;  // Unless the audit's random runs found it and the search did not.
  Traits traits{};       // As it was searched.
  std::vector<std::string> contradictions{};  // Of its declarations.
  Count audited_events = 0;
};

struct Exploration {
  Count states = 0;          // Of the searches for the finite claims.
  Count bounded_states = 0;  // Of the search for the others.
  std::vector<Explored> claims{};
};

// A failure counts only once it has been replayed on a concrete graph.
void confirm(Trace trace, const Claim& claim, Step stepper, Explored& explored);

// Throws Error for a search that cannot be made.
void check_expedition(const Expedition& expedition);

// Both take the traits on trust. A counterexample is real all the same.
Exploration explore_questions(const Expedition& expedition, const std::vector<Question>& questions);
// All graphs of 1 vertex, then of 2, up to the expedition's size. A claim leaves at its first
// counterexample, which so has the fewest vertices.
Exploration explore_each_size(const Expedition& expedition, const std::vector<Question>& questions);

// The same two for claims, in distrust.cpp. The declarations of a user's C++ are tested first.
Exploration explore_claims(const Expedition& expedition, const Claims& claims);
Exploration explore_up_to(const Expedition& expedition, const Claims& claims);

// How it was searched and what the verdict rests on. Empty for a built-in claim.
std::string basis_of(const Explored& explored, bool all_graphs);

}  // namespace dispersal
