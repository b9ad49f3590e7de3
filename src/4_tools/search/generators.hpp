#pragma once

#include <optional>
#include <vector>

#include "src/4_tools/search/case.hpp"

namespace dispersal {

// Most drawn graphs have at most this many vertices.
inline constexpr Vertex usual_vertices = 24;

// Case number `index` of the search with this seed. Safe to call from several threads.
Case nth_case(const Question& question, Seed seed, std::uint64_t index);

}  // namespace dispersal
