#include "src/2_files/graph/named_graph.hpp"

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {

std::string vertex_name(const Labels& labels, Vertex v) {
  if (v < labels.names.size()) return labels.names[v];
  if (v >= labels.positions.size()) return std::to_string(v);
  return fmt::format("{},{}", labels.positions[v].x, labels.positions[v].y);
}

void check_vertex_limit(Where where, std::uint64_t vertices) {
  if (vertices > limits::vertices) {
    fail(where, "more vertices than the limit of {}", with_commas(limits::vertices));
  }
}

void check_edge_limit(Where where, std::uint64_t edges) {
  if (edges > limits::edges) {
    fail(where, "more edges than the limit of {}", with_commas(limits::edges));
  }
}

NamedGraph cell_graph(const FreeCells& free, Where where) {
  Labels labels;
  std::vector<Edge> edges;
  std::vector<Vertex> latest(free.empty() ? 0 : free.front().size());  // In each column.
  for (std::size_t y = 0; y < free.size(); ++y) {
    for (std::size_t x = 0; x < latest.size(); ++x) {
      if (!free[y][x]) continue;
      const auto v = static_cast<Vertex>(labels.positions.size());
      if (v == limits::vertices) {
        fail(where, "more free cells than the limit of {}; --cell makes them larger",
             with_commas(limits::vertices));
      }
      if (x > 0 && free[y][x - 1]) edges.emplace_back(v - 1, v);
      if (y > 0 && free[y - 1][x]) edges.emplace_back(latest[x], v);
      latest[x] = v;
      labels.positions.push_back({static_cast<double>(x), static_cast<double>(y)});
    }
  }
  if (labels.positions.empty()) fail(where, "the map has no free cell");
  return {share(Graph(static_cast<Vertex>(labels.positions.size()), edges)), std::move(labels)};
}

}  // namespace dispersal
