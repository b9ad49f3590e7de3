#include "src/4_tools/render/board.hpp"

#include <algorithm>
#include <set>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/graph/named_graph.hpp"

namespace dispersal {
namespace {

// The scale at which no two vertices of full size touch, with their names. It may be infinite.
double roomy_scale(const Labels& labels) {
  const std::vector<Position>& at = labels.positions;
  if (at.size() > 300) return HUGE_VAL;
  std::vector<double> widths;
  for (Vertex v = 0; v < at.size(); ++v) {
    widths.push_back(std::max(full_pitch, width_of(vertex_label(labels, v), label_type.size) + 6));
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

// Walls are blue, as in the paper's Figure 1.
void add_walls(Board& board, Bounds box, double cell) {
  const Point half{cell / 2, cell / 2};
  std::set<std::pair<double, double>> cells;
  for (const auto& [v, at] : board.at) cells.emplace(at.y, at.x);
  const Point size = box.high - box.low + half * 2;
  if (static_cast<double>(cells.size()) + 0.5 > size.x * size.y / cell / cell) return;
  board.backdrop.push_back(shading(colour::wall, {box.low - half, box.high + half}));
  board.backdrop.back().sign = Sign::wall;
  for (auto next = cells.begin(); next != cells.end();) {
    const Point first{next->second, next->first};
    Point last = first;
    while (++next != cells.end() && next->first == first.y && next->second < last.x + 1.5 * cell) {
      last.x = next->second;
    }
    board.backdrop.push_back(shading("white", {first - half * 1.03, last + half * 1.03}));
  }
}

void add_coordinates(Board& board, Bounds cells, Point origin, double cell) {
  const double step = cell > 15 ? 1 : std::pow(10, std::ceil(std::log10(18 / cell)));
  const auto ticks = [&](double low, double high, const auto& place, Align align) {
    for (auto k = static_cast<Count>(std::ceil(low / step)); static_cast<double>(k) * step <= high;
         ++k) {
      const double value = static_cast<double>(k) * step;
      set_line(board.backdrop, verbatim(fmt::format("{}", value)), place((value - low) * cell),
               label_type, align);
    }
  };
  ticks(
      cells.low.x, cells.high.x,
      [&](double x) {
        return Point{origin.x + x, 7};
      },
      Align::centre);
  ticks(
      cells.low.y, cells.high.y,
      [&](double y) {
        return Point{origin.x - cell / 2 - 2, origin.y + y + 2.3};
      },
      Align::right);
}

// The controls of a cubic spline.
std::vector<Point> bowed(Point from, Point to, double bow) {
  const Point along = to - from;
  const Point aside = Point{-along.y, along.x} * (bow / std::max(along.length(), 1.0));
  return {from, from + along * 0.2 + aside, to - along * 0.2 + aside, to};
}

// How much of the spline runs behind other vertices than its ends.
int hidden_length(const Board& board, const std::vector<Point>& c) {
  const int steps = static_cast<int>((c[3] - c[0]).length() / 10) + 2;
  int hidden = 0;
  for (int k = 1; k < steps; ++k) {
    const double t = static_cast<double>(k) / steps;
    const double s = 1 - t;
    const Point p =
        c[0] * (s * s * s) + c[1] * (3 * s * s * t) + c[2] * (3 * s * t * t) + c[3] * (t * t * t);
    for (const auto& [v, at] : board.at) {
      const bool near = std::abs(p.x - at.x - 3) < 16 && std::abs(p.y - at.y) < 19;
      hidden += near && at != c[0] && at != c[3] ? 1 : 0;
    }
  }
  return hidden;
}

}  // namespace

Prose vertex_label(const Labels& labels, Vertex v) {
  const std::string name = vertex_name(labels, v);
  if (labels.names.empty() && labels.positions.empty()) {
    return verbatim("vertex " + name);  // A bare number would pass for a depth.
  }
  return verbatim(name.size() > 80 ? excerpt(name) : name);
}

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

Board board_by_positions(const Header& header, bool cells) {
  const std::vector<Position>& at = header.labels.positions;
  if (at.empty()) fail("the trace has no positions: its graph file must give one for every vertex");
  Scene corners{{}};
  for (const auto [x, y] : at) corners.front().points.push_back({x, y});
  const Bounds given = bounds_of(corners.front());
  const double extent = std::max(given.high.x - given.low.x, given.high.y - given.low.y);
  if (!std::isfinite(extent)) fail("the positions are too far apart to be drawn");

  Board board{.in_columns = false, .cells = cells, .tangled = true};
  double scale = cells ? full_pitch : roomy_scale(header.labels);
  if (!(scale * extent <= (cells ? 15 : 24) * full_pitch)) {
    scale = extent > 1e-300 ? page_width / extent : 1;
    if (cells) scale = std::clamp(scale, std::min(2.5, 8000 / extent), 12.0);
    board.radius = cells ? 0.33 * scale : 2;
  }
  const double margin = board.radius < full_radius ? 2 * board.radius : headroom;
  Point origin{queue_room + 26 + margin, margin + (cells ? 10 : 0)};
  if (!cells && board.radius == full_radius) {  // The names stay clear of the queues.
    for (Vertex v = 0; v < at.size(); ++v) {
      const double half = width_of(vertex_label(header.labels, v), label_type.size) / 2;
      origin.x = std::max(origin.x, queue_room + 12 + half - (at[v].x - given.low.x) * scale);
    }
  }
  for (Vertex v = 0; v < at.size(); ++v) {
    board.at[v] = origin + (Point{at[v].x, at[v].y} - given.low) * scale;
  }
  const Point far = origin + (given.high - given.low) * scale;
  if (cells) {
    add_walls(board, {origin, far}, scale);
    add_coordinates(board, given, origin, scale);
  }
  for (RobotId queue = 0; queue < header.setting.queues(); ++queue) {
    board.doors.push_back({queue_room, 24 + 32.0 * queue});
  }
  set_line(board.backdrop, verbatim("outside"), {queue_room, 10}, label_type, Align::centre);
  if (cells && board.radius == full_radius) {
    set_line(board.backdrop, verbatim("The number at a vertex is the depth of its settled robot."),
             {origin.x - 14, far.y + 30}, label_type);
  }
  board.height =
      std::max({far.y + margin, board.doors.back().y + 20, bounds_of(board.backdrop).high.y}) + 4;
  return board;
}

void add_other_edges(Board& board, const Graph& graph) {
  std::vector<Edge> edges = graph.edges();
  std::erase_if(edges, [&](Edge edge) {
    const auto [u, v] = edge;
    return board.parent[u] == v || board.parent[v] == u || !board.at.contains(u) ||
           !board.at.contains(v);
  });
  if (edges.size() > 600) {  // They would only make the whole picture grey.
    board.height += 10;
    set_line(board.backdrop,
             verbatim(with_commas(std::ssize(edges)) + " edges outside the tree are not drawn."),
             {0, board.height - 2}, label_type);
    return;
  }
  board.tangled = !edges.empty();
  for (const auto& [u, v] : edges) {
    std::vector<Point> best;
    int least = std::numeric_limits<int>::max();
    for (const double bow : {0, 14, -14, 30, -30}) {
      std::vector<Point> arc = bowed(board.at[u], board.at[v], bow);
      const int hidden = board.radius < full_radius ? 0 : hidden_length(board, arc);
      if (hidden < least) best = std::move(arc);
      least = std::min(least, hidden);
    }
    board.backdrop.emplace_back(stroke(Sign::other_edge, best)).shape = Shape::curve;
  }
}

}  // namespace dispersal
