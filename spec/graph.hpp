#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace dispersal {

using Vertex = std::uint32_t;
using Edge = std::pair<Vertex, Vertex>;

// A simple undirected graph on the vertices 0 to size - 1 (Section II).
class Graph {
 public:
  // Drops loops and repeated edges. Throws std::out_of_range for an end that is no vertex.
  Graph(Vertex size, const std::vector<Edge>& edges);

  // P(n), with v_1 as vertex 0.
  static Graph path(Vertex size);

  [[nodiscard]] Vertex size() const { return static_cast<Vertex>(neighbours_.size()); }
  // In ascending order.
  [[nodiscard]] std::span<const Vertex> neighbours(Vertex v) const { return neighbours_.at(v); }
  [[nodiscard]] bool adjacent(Vertex u, Vertex v) const;
  // Each edge once, lower end first, in ascending order.
  [[nodiscard]] std::vector<Edge> edges() const;

 private:
  std::vector<std::vector<Vertex>> neighbours_;
};

}  // namespace dispersal
