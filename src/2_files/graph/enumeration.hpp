#pragma once

#include <vector>

#include "spec/graph.hpp"

namespace dispersal {

inline constexpr Vertex most_enumerated_vertices = 7;

// Every connected graph on n vertices with vertex 0 as its source, once up to renaming the other
// vertices. Those with fewer edges come first.
std::vector<Graph> graphs_with_source(Vertex n);

}  // namespace dispersal
