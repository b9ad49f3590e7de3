#pragma once

#include <string>
#include <vector>

#include "src/2_files/graph/named_graph.hpp"

namespace dispersal {

// Largest first, each in ascending order.
std::vector<std::vector<Vertex>> components(const Graph& graph);

// "3 components (sizes 5, 1, 1)"
std::string describe_components(const std::vector<std::vector<Vertex>>& parts);

// Whether every vertex can be reached from a source, so that robots can cover the graph.
bool reaches_all(const Graph& graph, const std::vector<Vertex>& sources);

// The vertices in the order of a breadth-first search from `roots`.
std::vector<Vertex> breadth_first(const Graph& graph, const std::vector<Vertex>& roots);

// The labels of `kept`, in that order.
Labels labels_of(const Labels& labels, const std::vector<Vertex>& kept);

// The subgraph on `kept`, which is in ascending order. Vertices keep their names.
NamedGraph induced(const NamedGraph& named, const std::vector<Vertex>& kept);

}  // namespace dispersal
