#include "graph.hpp"

#include <algorithm>

namespace dispersal {

Graph::Graph(Vertex size, const std::vector<Edge>& edges) : neighbours_(size) {
  for (const auto& [u, v] : edges) {
    neighbours_.at(u).push_back(v);
    neighbours_.at(v).push_back(u);
  }
  for (Vertex v = 0; v < size; ++v) {
    std::vector<Vertex>& list = neighbours_[v];
    std::erase(list, v);
    std::sort(list.begin(), list.end());
    list.erase(std::unique(list.begin(), list.end()), list.end());
  }
}

Graph Graph::path(Vertex size) {
  std::vector<Edge> edges;
  for (Vertex v = 1; v < size; ++v) edges.emplace_back(v - 1, v);
  return {size, edges};
}

bool Graph::adjacent(Vertex u, Vertex v) const {
  return std::binary_search(neighbours(u).begin(), neighbours(u).end(), v);
}

std::vector<Edge> Graph::edges() const {
  std::vector<Edge> all;
  for (Vertex u = 0; u < size(); ++u) {
    for (const Vertex v : neighbours(u)) {
      if (u < v) all.emplace_back(u, v);
    }
  }
  return all;
}

}  // namespace dispersal
