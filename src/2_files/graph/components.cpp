#include "src/2_files/graph/components.hpp"

#include <algorithm>

#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

std::vector<Vertex> reachable_from(const Graph& graph, std::vector<Vertex> found,
                                   std::vector<bool>& seen) {
  for (const Vertex root : found) seen[root] = true;
  for (std::size_t k = 0; k < found.size(); ++k) {
    for (const Vertex u : graph.neighbours(found[k])) {
      if (!seen[u]) found.push_back(u);
      seen[u] = true;
    }
  }
  return found;
}

}  // namespace

std::vector<std::vector<Vertex>> components(const Graph& graph) {
  std::vector<std::vector<Vertex>> parts;
  std::vector<bool> seen(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (seen[v]) continue;
    parts.push_back(reachable_from(graph, {v}, seen));
    std::ranges::sort(parts.back());
  }
  std::ranges::stable_sort(parts, [](const auto& a, const auto& b) { return a.size() > b.size(); });
  return parts;
}

std::string describe_components(const std::vector<std::vector<Vertex>>& parts) {
  constexpr std::size_t most_listed = 20;
  std::vector<std::string> sizes;
  for (std::size_t k = 0; k < std::min(parts.size(), most_listed); ++k) {
    sizes.push_back(std::to_string(parts[k].size()));
  }
  if (parts.size() > most_listed) sizes.emplace_back("...");
  return fmt::format("{} (sizes {})", counted(std::ssize(parts), "component"), join(sizes, ", "));
}

std::vector<Vertex> breadth_first(const Graph& graph, const std::vector<Vertex>& roots) {
  std::vector<bool> seen(graph.size());
  return reachable_from(graph, roots, seen);
}

bool reaches_all(const Graph& graph, const std::vector<Vertex>& sources) {
  return breadth_first(graph, sources).size() == graph.size();
}

Labels labels_of(const Labels& labels, const std::vector<Vertex>& kept) {
  Labels result;
  for (const Vertex v : kept) {
    if (!labels.names.empty()) result.names.push_back(labels.names[v]);
    if (!labels.positions.empty()) result.positions.push_back(labels.positions[v]);
  }
  return result;
}

NamedGraph induced(const NamedGraph& named, const std::vector<Vertex>& kept) {
  const auto size = static_cast<Vertex>(kept.size());
  std::vector<Vertex> number(named.graph->size(), size);
  for (Vertex k = 0; k < size; ++k) number[kept[k]] = k;
  std::vector<Edge> edges;
  for (const auto& [u, v] : named.graph->edges()) {
    if (number[u] < size && number[v] < size) edges.emplace_back(number[u], number[v]);
  }
  Labels labels = labels_of(named.labels, kept);
  if (labels.names.empty() && labels.positions.empty()) {
    for (const Vertex v : kept) labels.names.push_back(std::to_string(v));
  }
  return {share(Graph(size, edges)), std::move(labels)};
}

}  // namespace dispersal
