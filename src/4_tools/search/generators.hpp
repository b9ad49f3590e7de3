#pragma once

#include <optional>
#include <vector>

#include "src/4_tools/search/case.hpp"

namespace dispersal {

// Most drawn graphs have at most this many vertices.
inline constexpr Vertex usual_vertices = 24;

// Where a case's choices come from: a seed, or in the tests RapidCheck, which can shrink them.
struct RandomChoices {
  std::function<Vertex(Vertex, Vertex)> between;  // Uniform, with both ends included.
  std::function<Seed()> seed;

  Vertex operator()(std::size_t low, std::size_t high) const {
    return between(static_cast<Vertex>(low), static_cast<Vertex>(high));
  }
};

// A basic case has one source, continuous time and ordered entry, unless the question says
// otherwise. On a large graph its schedule and ties are uniform too.
Case draw_case(const RandomChoices& draw, const Question& question, std::size_t graph = 0,
               bool basic = false);

// Case number `index` of the search with this seed. Safe to call from several threads.
Case nth_case(const Question& question, Seed seed, std::uint64_t index);

}  // namespace dispersal
