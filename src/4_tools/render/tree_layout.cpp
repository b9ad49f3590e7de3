// G as a tree, with a column for each depth.
#include <algorithm>

#include "src/1_ground/support/text.hpp"
#include "src/4_tools/render/layout.hpp"

namespace dispersal {
namespace {

// Fills in the parents and the depths. Returns the vertices, each after its parent.
std::vector<Vertex> span_graph(const Environment& g, TreeTable& tree) {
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

// The controls of a cubic spline.
std::vector<Point> bowed(Point from, Point to, double bow) {
  const Point along = to - from;
  const Point aside = Point{-along.y, along.x} * (bow / std::max(along.length(), 1.0));
  return {from, from + along * 0.2 + aside, to - along * 0.2 + aside, to};
}

// How much of the spline runs behind other vertices than its ends.
int hidden_length(const EnvironmentLayout& layout, const std::vector<Point>& c) {
  const int steps = static_cast<int>((c[3] - c[0]).length() / 10) + 2;
  int hidden = 0;
  for (int k = 1; k < steps; ++k) {
    const double t = static_cast<double>(k) / steps;
    const double s = 1 - t;
    const Point p =
        c[0] * (s * s * s) + c[1] * (3 * s * s * t) + c[2] * (3 * s * t * t) + c[3] * (t * t * t);
    for (const auto& [v, at] : layout.at) {
      const bool near = std::abs(p.x - at.x - 3) < 16 && std::abs(p.y - at.y) < 19;
      hidden += near && at != c[0] && at != c[3] ? 1 : 0;
    }
  }
  return hidden;
}

// The edges that are not in the tree, as faint arcs that avoid the vertices.
void add_other_edges(EnvironmentLayout& layout, const Graph& graph) {
  std::vector<Edge> edges = graph.edges();
  std::erase_if(edges, [&](Edge edge) {
    const auto [u, v] = edge;
    return layout.parent[u] == v || layout.parent[v] == u || !layout.at.contains(u) ||
           !layout.at.contains(v);
  });
  if (edges.size() > 600) {  // They would only make the whole picture grey.
    layout.height += 10;
    add_text(layout.background,
             verbatim(with_commas(std::ssize(edges)) + " edges outside the tree are not drawn."),
             {0, layout.height - 2}, label_style);
    return;
  }
  layout.edges_cross_labels = !edges.empty();
  for (const Edge& edge : edges) {
    add_line(layout.background, Symbol::other_edge, arc_between(layout, edge)).shape = Shape::curve;
  }
}

}  // namespace

std::vector<Point> arc_between(const EnvironmentLayout& layout, Edge edge) {
  std::vector<Point> best;
  int least = std::numeric_limits<int>::max();
  for (const double bow : {0, 14, -14, 30, -30}) {
    std::vector<Point> arc = bowed(layout.at.at(edge.first), layout.at.at(edge.second), bow);
    const int hidden = layout.radius < full_radius ? 0 : hidden_length(layout, arc);
    if (hidden < least) best = std::move(arc);
    least = std::min(least, hidden);
  }
  return best;
}

TreeTable tabulate_tree(const Environment& g) {
  const Vertex n = g.graph->size();
  TreeTable tree{std::vector<Vertex>(n), std::vector<Count>(n), std::vector<Count>(n)};
  const std::vector<Vertex> order = span_graph(g, tree);
  tree.columns = tree.depth[order.back()];

  // A row holds chains: a vertex, its tallest child, and so on. A source always starts a chain,
  // which reaches left to its queue.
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
    std::ranges::stable_sort(own, {}, height);
    if (!own.empty() && !is_source[own.back()]) {
      placed[own.back()] = true;
      tree.row[own.back()] = tree.row[v];
    }
    pending.insert(pending.end(), own.begin(), own.end());
  }
  return tree;
}

EnvironmentLayout lay_out_by_tree(const Setting& setting, TreeTable tree, const Columns& columns,
                                  double row_pitch) {
  const bool dots = columns.radius < full_radius;
  const double margin = dots ? 12 : room_above;
  EnvironmentLayout layout{.radius =
                               dots ? std::min(columns.radius, 0.33 * row_pitch) : full_radius};
  const auto y = [&](Vertex v) { return margin + row_pitch * static_cast<double>(tree.row[v]); };
  for (Vertex v = 0; v < tree.row.size(); ++v) {
    const auto column = columns.x.find(tree.depth[v]);
    if (column != columns.x.end()) layout.at[v] = {column->second, y(v)};
  }
  layout.height = margin + room_below + row_pitch * static_cast<double>(tree.rows - 1);
  for (const Vertex source : setting.sources) {
    Point head{columns.x.at(0), y(source)};
    if (dots) head.y = margin + 32.0 * static_cast<double>(layout.queue_heads.size());
    layout.queue_heads.push_back(head);
    layout.height = std::max(layout.height, head.y + 20);
  }
  layout.parent = std::move(tree.parent);
  add_other_edges(layout, *setting.graph);
  return layout;
}

}  // namespace dispersal
