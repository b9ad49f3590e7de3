#include "src/4_tools/render/tree_layout.hpp"

#include <algorithm>

namespace dispersal {
namespace {

// Fills in the parents and the depths. Returns the vertices, each after its parent.
std::vector<Vertex> span_graph(const Environment& g, TreeLayout& tree) {
  std::vector<Vertex> order;
  for (const Vertex source : g.sources) {
    if (g.site(source).mark) continue;  // Another tree has settled it.
    order.push_back(source);
    tree.parent[source] = source;
    tree.depth[source] = 1;
  }
  for (std::size_t k = 0; k < order.size(); ++k) {
    const Vertex v = order[k];
    for (const Vertex u : g.graph->neighbours(v)) {
      if (tree.depth[u] > 0 || g.site(u).mark.value_or(v) != v) continue;
      order.push_back(u);
      tree.parent[u] = v;
      tree.depth[u] = tree.depth[v] + 1;
    }
  }
  return order;
}

}  // namespace

TreeLayout lay_out_tree(const Environment& g) {
  const Vertex n = g.graph->size();
  TreeLayout tree{std::vector<Vertex>(n), std::vector<Count>(n), std::vector<Count>(n)};
  const std::vector<Vertex> order = span_graph(g, tree);
  tree.columns = tree.depth[order.back()];

  // A row holds chains: a vertex, its tallest child, and so on. A source starts one, from its
  // queue.
  std::vector<bool> is_source(n);
  for (const Vertex source : g.sources) is_source[source] = true;
  std::vector<Count> chain_end = tree.depth;
  std::vector<std::vector<Vertex>> children(n);
  std::vector<Vertex> pending;
  for (const Vertex v : std::vector(order.rbegin(), order.rend())) {
    const Vertex parent = tree.parent[v];
    (parent == v ? pending : children[parent]).push_back(v);
    if (!is_source[v]) chain_end[parent] = std::max(chain_end[parent], chain_end[v]);
  }

  std::vector<Count> free_row(static_cast<std::size_t>(tree.columns) + 1);  // In each column.
  std::vector<bool> placed(n);
  while (!pending.empty()) {
    const Vertex v = pending.back();
    pending.pop_back();
    if (!placed[v]) {
      const auto first = free_row.begin() + (is_source[v] ? 0 : tree.depth[v]);
      const auto last = free_row.begin() + chain_end[v] + 1;
      tree.row[v] = std::max(tree.row[tree.parent[v]], *std::max_element(first, last));
      std::fill(first, last, tree.row[v] + 1);
      tree.rows = std::max(tree.rows, tree.row[v] + 1);
    }
    std::vector<Vertex>& own = children[v];
    const auto height = [&](Vertex u) { return is_source[u] ? 0 : chain_end[u]; };
    std::stable_sort(own.begin(), own.end(),
                     [&](Vertex a, Vertex b) { return height(a) < height(b); });
    if (!own.empty() && !is_source[own.back()]) {
      placed[own.back()] = true;
      tree.row[own.back()] = tree.row[v];
    }
    pending.insert(pending.end(), own.begin(), own.end());
  }
  return tree;
}

}  // namespace dispersal
