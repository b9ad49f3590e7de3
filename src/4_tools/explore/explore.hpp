#pragma once

#include "src/3_runs/verify/result.hpp"
#include "src/4_tools/explore/breadth_first.hpp"

namespace dispersal {

// Of the question's one graph. If it has none, of every connected graph on `most_vertices`
// vertices, with every source.
struct ExhaustiveSearch {
  Question question{};
  bool smaller_first = false;  // All graphs of 1 vertex, then of 2, ..., until a claim fails.
  bool reductions = true;
  Count bounded_events = 12;  // For the claims whose states never end.
  SearchLimits limits{};

  [[nodiscard]] bool all_graphs() const { return question.graphs.empty(); }
  [[nodiscard]] Vertex most_vertices() const {
    return all_graphs() ? question.most_vertices.value_or(0)
                        : question.graphs.front().setting.graph->size();
  }
  [[nodiscard]] Vertex fewest_vertices() const { return smaller_first ? 1 : most_vertices(); }
  // For all graphs, its graph has the size and no edges.
  [[nodiscard]] Setting setting(Vertex vertices) const;
  // What the search takes the claim to read.
  [[nodiscard]] Reads reads(const ClaimWithTraits& claim) const;
  // Why the claim has infinitely many states here, if we can tell.
  [[nodiscard]] const std::string& obstacle(const ClaimWithTraits& claim) const;
};

// A result, and how far the search that gave it got.
struct ExploredClaim : Result {
  Ending ending = Ending::exhausted;
  Count events = 0;  // Every run this long was covered.
  Tally tally{};
  bool smaller_left_open = false;  // Its counterexample came after a size that was not decided.
};

struct Exploration {
  std::vector<ExploredClaim> claims{};
  Count states = 0;          // Of the searches for the claims with finite states.
  Count bounded_states = 0;  // Of the searches for the others.
  bool complete = false;     // Every search that could give a proof came to its end.
  Verdict verdict = Verdict::inconclusive;
  std::string conclusion{};
};

// Tests what a user's claims in C++ declare, searches, and says what that proves. Throws Error for
// a search that cannot be made.
Exploration explore_claims(ExhaustiveSearch search);

// The search alone, which takes the claims' traits on trust and says nothing in words. A
// counterexample is real all the same. In search_claims.cpp.
Exploration search_claims(const ExhaustiveSearch& search);

// A failure counts only once it has been replayed on a concrete graph.
void confirm(Trace trace, const Question& question, ExploredClaim& explored);

}  // namespace dispersal
