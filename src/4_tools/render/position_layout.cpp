// G where its file puts it.
#include <algorithm>
#include <set>

#include "src/1_ground/support/error.hpp"
#include "src/4_tools/plot/plot.hpp"
#include "src/4_tools/render/layout.hpp"

namespace dispersal {
namespace {

// The scale at which no two vertices of full size touch, with their names. It may be infinite.
double roomy_scale(const Labels& labels) {
  const std::vector<Position>& at = labels.positions;
  if (at.size() > 300) return HUGE_VAL;
  std::vector<double> widths;
  for (Vertex v = 0; v < at.size(); ++v) {
    widths.push_back(std::max(full_pitch, width_of(vertex_label(labels, v), label_style.size) + 6));
  }
  double scale = 0;
  for (Vertex v = 0; v < at.size(); ++v) {
    for (Vertex u = 0; u < v; ++u) {
      scale = std::max(scale, std::min((widths[u] + widths[v]) / 2 / std::abs(at[u].x - at[v].x),
                                       full_pitch / std::abs(at[u].y - at[v].y)));
    }
  }
  return scale;
}

// Walls are blue, as in the paper's Figure 1: one blue box, with white ones over the free cells.
void add_walls(EnvironmentLayout& layout, Bounds box, double cell) {
  const Point half{cell / 2, cell / 2};
  std::set<std::pair<double, double>> cells;
  for (const auto& [v, at] : layout.at) cells.emplace(at.y, at.x);
  const Point size = box.high - box.low + half * 2;
  if (static_cast<double>(cells.size()) + 0.5 > size.x * size.y / cell / cell) return;
  add_box(layout.background, colour::pale_blue, {box.low - half, box.high + half});
  layout.background.back().symbol = Symbol::wall;
  for (auto next = cells.begin(); next != cells.end();) {
    const Point first{next->second, next->first};
    Point last = first;
    while (++next != cells.end() && next->first == first.y && next->second < last.x + 1.5 * cell) {
      last.x = next->second;
    }
    add_box(layout.background, "white", {first - half * 1.03, last + half * 1.03});
  }
}

void add_coordinates(EnvironmentLayout& layout, Bounds cells, Point origin, double cell) {
  const double step = cell > 15 ? 1 : std::pow(10, std::ceil(std::log10(18 / cell)));
  for (const double x : multiples_between(step, cells.low.x, cells.high.x)) {
    add_text(layout.background, verbatim(fmt::format("{}", x)),
             {origin.x + (x - cells.low.x) * cell, 7}, label_style, Align::centre);
  }
  for (const double y : multiples_between(step, cells.low.y, cells.high.y)) {
    add_text(layout.background, verbatim(fmt::format("{}", y)),
             {origin.x - cell / 2 - 2, origin.y + (y - cells.low.y) * cell + 2.3}, label_style,
             Align::right);
  }
}

}  // namespace

bool is_cell_map(const Header& header) {
  const std::vector<Position>& at = header.labels.positions;
  std::set<std::pair<double, double>> cells;
  for (const auto [x, y] : at) {
    if (x != std::floor(x) || y != std::floor(y) || std::abs(x) + std::abs(y) > 1e7) return false;
    if (!cells.emplace(x, y).second) return false;
  }
  const std::vector<Edge> edges = header.setting.graph->edges();
  return !at.empty() && std::all_of(edges.begin(), edges.end(), [&](Edge edge) {
    return std::abs(at[edge.first].x - at[edge.second].x) +
               std::abs(at[edge.first].y - at[edge.second].y) ==
           1;
  });
}

EnvironmentLayout lay_out_by_positions(const Header& header, bool cells, double queue_room) {
  const std::vector<Position>& at = header.labels.positions;
  if (at.empty()) fail("the trace has no positions: its graph file must give one for every vertex");
  Element through_all;
  for (const auto [x, y] : at) through_all.points.push_back({x, y});
  const Bounds given = bounds_of(through_all);
  const double extent = std::max(given.high.x - given.low.x, given.high.y - given.low.y);
  if (!std::isfinite(extent)) fail("the positions are too far apart to be drawn");

  EnvironmentLayout layout{.in_columns = false, .cells = cells, .edges_cross_labels = true};
  double scale = cells ? full_pitch : roomy_scale(header.labels);
  if (!(scale * extent <= (cells ? 15 : 24) * full_pitch)) {
    scale = extent > 1e-300 ? page_width / extent : 1;
    if (cells) scale = std::clamp(scale, std::min(2.5, 8000 / extent), 12.0);
    layout.radius = cells ? 0.33 * scale : 2;
  }
  const double margin = layout.radius < full_radius ? 2 * layout.radius : room_above;
  Point origin{queue_room + 26 + margin, margin + (cells ? 10 : 0)};
  if (!cells && layout.radius == full_radius) {  // The names stay clear of the queues.
    for (Vertex v = 0; v < at.size(); ++v) {
      const double half = width_of(vertex_label(header.labels, v), label_style.size) / 2;
      origin.x = std::max(origin.x, queue_room + 12 + half - (at[v].x - given.low.x) * scale);
    }
  }
  for (Vertex v = 0; v < at.size(); ++v) {
    layout.at[v] = origin + (Point{at[v].x, at[v].y} - given.low) * scale;
  }
  const Point far = origin + (given.high - given.low) * scale;
  if (cells) {
    add_walls(layout, {origin, far}, scale);
    add_coordinates(layout, given, origin, scale);
  }
  for (RobotId queue = 0; queue < header.setting.queues(); ++queue) {
    layout.queue_heads.push_back({queue_room, 24 + 32.0 * queue});
  }
  add_text(layout.background, verbatim("outside"), {queue_room, 10}, label_style, Align::centre);
  if (cells && layout.radius == full_radius) {
    add_text(layout.background,
             verbatim("The number at a vertex is the depth of its settled robot."),
             {origin.x - 14, far.y + 30}, label_style);
  }
  layout.height = std::max({far.y + margin, layout.queue_heads.back().y + 20,
                            bounds_of(layout.background).high.y}) +
                  4;
  return layout;
}

}  // namespace dispersal
