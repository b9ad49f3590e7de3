#include "src/2_files/graph/enumeration.hpp"

#include <algorithm>
#include <numeric>

#include "src/2_files/graph/components.hpp"
#include "src/2_files/graph/families.hpp"

namespace dispersal {

std::vector<Graph> graphs_with_source(Vertex n) {
  const auto bit_of = [](Vertex u, Vertex v) {
    const Vertex high = std::max(u, v);
    return std::size_t{1} << (high * (high - 1) / 2 + std::min(u, v));
  };
  const std::vector<Edge> pairs = complete_graph(n).edges();
  std::vector<bool> seen(std::size_t{1} << pairs.size());
  std::vector<Graph> graphs;
  for (std::size_t bits = 0; bits < seen.size(); ++bits) {
    if (seen[bits]) continue;
    std::vector<Edge> edges = pairs;
    std::erase_if(edges, [&](Edge edge) { return (bits & bit_of(edge.first, edge.second)) == 0; });
    if (Graph graph(n, edges); reaches_all(graph, {0})) graphs.push_back(std::move(graph));
    std::vector<Vertex> name(n);
    std::iota(name.begin(), name.end(), 0);
    do {
      std::size_t renamed = 0;
      for (const auto& [u, v] : edges) renamed |= bit_of(name[u], name[v]);
      seen[renamed] = true;
    } while (std::next_permutation(name.begin() + 1, name.end()));
  }
  std::ranges::stable_sort(graphs, {}, [](const Graph& graph) { return graph.edges().size(); });
  return graphs;
}

}  // namespace dispersal
