#include "src/4_tools/render/graph_panel.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "src/1_ground/support/text.hpp"
#include "src/2_files/graph/components.hpp"

namespace dispersal {
namespace {

// Whether the positions are cells, and the edges just those between cells side by side.
bool is_cell_map(const Header& header, const std::vector<Edge>& edges) {
  const std::vector<Position>& at = header.labels.positions;
  std::set<std::pair<double, double>> cells;
  for (const auto [x, y] : at) {
    if (x != std::floor(x) || y != std::floor(y) || std::abs(x) + std::abs(y) > 1e7) return false;
    if (!cells.emplace(x, y).second) return false;
  }
  return !at.empty() && std::all_of(edges.begin(), edges.end(), [&](Edge edge) {
    return std::abs(at[edge.first].x - at[edge.second].x) +
               std::abs(at[edge.first].y - at[edge.second].y) ==
           1;
  });
}

std::vector<Vertex> path_order(const Setting& setting, std::size_t edges) {
  const Graph& graph = *setting.graph;
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (graph.neighbours(v).size() > 2) return {};
  }
  std::vector<Vertex> order =
      breadth_first(graph, {breadth_first(graph, {setting.sources.front()}).back()});
  if (edges + 1 != graph.size() || order.size() != graph.size()) return {};
  std::reverse(order.begin(), order.end());  // The end nearer the source is on the left.
  return order;
}

Point shifted(Point point, double down) { return {point.x, point.y + down}; }

}  // namespace

GraphPanel::GraphPanel(const Header& header)
    : header_(header), edges_(header.setting.graph->edges()), map_(is_cell_map(header, edges_)) {
  for (Vertex v = 0; v < header.setting.graph->size(); ++v) {
    box_.x = std::max(box_.x, box_width_for(name(v)));
  }
  if (!map_) along_path_ = path_order(header.setting, edges_.size());
  if (!along_path_.empty()) return;
  if (map_) {
    arrange_as_map();
  } else {
    arrange_with_graphviz();
  }
  if (dots_) box_ = {dot_size, dot_size};
  for (const Point centre : arrangement_.centres) {
    width_ = std::max(width_, centre.x + box_.x / 2);
    height_ = std::max(height_, centre.y + box_.y / 2);
  }
  for (const Route& route : arrangement_.routes) {
    for (const Point point : route.spline) height_ = std::max(height_, point.y);
  }
}

std::string GraphPanel::name(Vertex v) const {
  const std::string full = vertex_name(header_.labels, v);
  return full.size() > 80 ? excerpt(full) : full;
}

void GraphPanel::arrange_as_map() {
  const std::vector<Position>& at = header_.labels.positions;
  const auto [left, right] =
      std::minmax_element(at.begin(), at.end(), [](auto a, auto b) { return a.x < b.x; });
  const auto [top, bottom] =
      std::minmax_element(at.begin(), at.end(), [](auto a, auto b) { return a.y < b.y; });
  dots_ = right->x - left->x >= 16 || bottom->y - top->y >= 24;
  const Point size = dots_ ? Point{dot_size, dot_size} : box_;
  const double gap = dots_ ? 2 : row_gap;
  for (const auto [x, y] : at) {
    arrangement_.centres.push_back(
        {size.x / 2 + (x - left->x) * (size.x + gap), size.y / 2 + (y - top->y) * (size.y + gap)});
  }
}

void GraphPanel::arrange_with_graphviz() {
  const Setting& setting = header_.setting;
  const Vertex n = setting.graph->size();
  dots_ = n > 60 || edges_.size() > 120;
  if (dots_) {
    arrangement_ = arrange_by_forces(n, edges_, dot_size + 4);
    return;
  }
  // Edges lead away from the sources, as the robots do.
  std::vector<std::size_t> rank(n);
  const std::vector<Vertex> order = breadth_first(*setting.graph, setting.sources);
  for (std::size_t k = 0; k < order.size(); ++k) rank[order[k]] = k;
  for (auto& [u, v] : edges_) {
    if (rank[u] > rank[v]) std::swap(u, v);
  }
  arrangement_ = arrange_in_layers(n, edges_, box_);
}

void GraphPanel::draw_as_row(const Environment& g, RobotId highlighted, double top,
                             Scene& scene) const {
  const auto at = [&](Count k) { return along_path_[static_cast<std::size_t>(k)]; };
  PathRow row{.id = "g", .last = std::ssize(along_path_) - 1, .box = box_};
  for (Count k = 0; k <= row.last; ++k) {
    const Site site = g.site(at(k));
    const Site next = g.site(at(std::min(k + 1, row.last)));
    const bool border =
        (site.settled == nobody) != (next.settled == nobody) || site.slow != next.slow;
    if (border || std::count(g.sources.begin(), g.sources.end(), at(k)) > 0) {
      row.anchors.push_back(k);
    }
    if (highlighted != nobody && (site.mobile == highlighted || site.settled == highlighted)) {
      row.highlight = k;
    }
  }
  row.anchors.insert(row.anchors.end(), {0, row.last});
  row.look = [&](Count k) { return look_of(g, at(k), name(at(k))); };
  row.arrow = [&](Count k) { return arrow_between(g, at(k), at(k + 1)); };
  draw_row(row, top + box_.y / 2, scene);
}

std::string_view GraphPanel::mark_glyph(const Environment& g, Vertex v) const {
  const std::optional<Vertex> mark = g.site(v).mark;
  if (!map_ || !mark) return "";
  const Point from = arrangement_.centres[v];
  const Point to = arrangement_.centres[*mark];
  if (to.x != from.x) return to.x < from.x ? "\u2190" : "\u2192";
  return to.y < from.y ? "\u2191" : "\u2193";
}

void GraphPanel::draw(const Environment& g, RobotId highlighted, double top, Scene& scene) const {
  if (!along_path_.empty()) return draw_as_row(g, highlighted, top, scene);
  const auto id = [](Vertex v) { return fmt::format("g_{}", v); };
  const auto centre = [&](Vertex v) { return shifted(arrangement_.centres[v], top); };
  for (Vertex v = 0; v < g.graph->size(); ++v) {
    scene.push_back(dots_ ? vertex_dot(id(v), centre(v), look_of(g, v, ""), mark_glyph(g, v))
                          : vertex_box(id(v), centre(v), box_, look_of(g, v, name(v))));
  }
  if (highlighted != nobody && g.robot(highlighted).inside()) {
    const Vertex v = g.robot(highlighted).at;
    scene.push_back(halo("g_halo", centre(v), box_));
    if (dots_) {  // One dot among thousands needs a pointer, and has no room for its own text.
      const Look look = look_of(g, v, name(v));
      const Point beside{width_ + 20, centre(v).y};
      scene.push_back(text_line("g_pointer", beside, "\u2190", true));
      const Point box{box_width_for(look.name), standard_box.y};
      const Point at{beside.x + 26 + box.x / 2, beside.y};
      scene.push_back(vertex_box("g_detail", at, box, look));
      scene.push_back(halo("g_detail_halo", at, box));
      if (!map_) {  // On a map the line would cross a whole row, and the name is enough.
        Element line =
            edge_line("g_pointer", "g_halo", straight_route(beside, centre(v), box_), Arrow::none);
        line.attributes.insert(line.attributes.end(), {{"color", "#0b5fff"}, {"style", "dashed"}});
        scene.push_back(std::move(line));
      }
    }
  }
  for (std::size_t k = 0; k < edges_.size() && !(dots_ && map_); ++k) {
    const auto [u, v] = edges_[k];
    Route route = arrangement_.routes.empty()
                      ? straight_route(arrangement_.centres[u], arrangement_.centres[v], box_)
                      : arrangement_.routes[k];
    route.start = shifted(route.start, top);
    route.end = shifted(route.end, top);
    for (Point& point : route.spline) point = shifted(point, top);
    scene.push_back(edge_line(id(u), id(v), std::move(route), arrow_between(g, u, v), dots_));
  }
}

}  // namespace dispersal
