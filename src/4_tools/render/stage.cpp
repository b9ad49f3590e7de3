#include "src/4_tools/render/stage.hpp"

#include <algorithm>
#include <set>

#include "src/1_ground/model/swarms.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/graph/named_graph.hpp"
#include "src/4_tools/render/tree_layout.hpp"

namespace dispersal {
namespace {

constexpr double full_pitch = 44;  // Between vertices of full size.
constexpr double headroom = 22;    // Above the centre of such a vertex.
constexpr double queue_room = 28;  // To the left of the head of a queue.
constexpr double page_width = 460;  // What dots may fill: about both columns of a paper.

// Whether the positions are cells, and the edges just those between cells side by side.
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
    for (auto k = static_cast<Count>(std::ceil(low / step)); static_cast<double>(k) * step <= high; ++k) {
      const double value = static_cast<double>(k) * step;
      set_line(board.backdrop, verbatim(fmt::format("{}", value)), place((value - low) * cell),
               label_type, align);
    }
  };
  ticks(cells.low.x, cells.high.x, [&](double x) { return Point{origin.x + x, 7}; }, Align::centre);
  ticks(cells.low.y, cells.high.y,
        [&](double y) { return Point{origin.x - cell / 2 - 2, origin.y + y + 2.3}; }, Align::right);
}

Board board_by_positions(const Header& header, bool cells) {
  const std::vector<Position>& at = header.labels.positions;
  if (at.empty()) fail("the trace has no positions: its graph file must give one for every vertex");
  Scene corners{{}};
  for (const auto [x, y] : at) corners.front().points.push_back({x, y});
  const Bounds given = bounds_of(corners.front());
  const double extent = std::max(given.high.x - given.low.x, given.high.y - given.low.y);
  if (!std::isfinite(extent)) fail("the positions are too far apart to be drawn");

  Board board{.in_columns = false, .cells = cells};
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
  board.height = std::max(far.y + margin, board.doors.back().y + 20);
  return board;
}

// All of the depths if they are few, or else the first ones and those around what matters.
std::set<Count> depths_drawn(const Coupling& state, const Staging& staging, Count tree_columns,
                             Count whole) {
  Count first = 0;
  Count last = std::max<Count>(tree_columns, 1);
  std::vector<Count> anchors;
  std::vector<Count> lesser{1, last};
  for (const auto& [name, bit, member] : named_swarms) {
    const Environment& env = state.*member;
    if ((staging.shown & bit) == 0 || (bit == in::g && tree_columns == 0)) continue;
    Count front = 0;
    for (const Robot& robot : env.robots) front = std::max<Count>(front, robot.depth);
    const Count end = bit == in::g ? tree_columns : env.graph ? env.graph->size() : front + 1;
    last = std::max(last, end);
    for (const RobotId i : staging.robots) anchors.push_back(env.depth(i));
    lesser.insert(lesser.end(), {front, end});
    if (bit == in::path) lesser.push_back(end - env.census.slow_vertices);
  }
  if ((staging.shown & in::b) != 0) {
    first = staging.scrolls ? -4 : -1;
    last = std::max(last, state.b.position(1));
    for (const RobotId i : staging.robots) {
      anchors.push_back(state.b.position(i));
      first = std::min(first, anchors.back());
    }
    lesser.push_back(state.b.position(1));
  }
  std::set<Count> depths(anchors.begin(), anchors.end());
  for (Count depth = 0; depth <= std::clamp<Count>(whole, 1, last); ++depth) depths.insert(depth);
  const std::size_t most = std::max<std::size_t>(depths.size() + 3, 11);
  const auto add = [&](Count depth) {
    if (depth >= first && depth <= last && depths.size() < most) depths.insert(depth);
  };
  anchors.insert(anchors.end(), lesser.begin(), lesser.end());
  for (Count reach = 0; reach < 12; ++reach) {
    for (const Count anchor : anchors) {
      add(anchor + reach);
      add(anchor - reach);
    }
  }
  return depths;
}

// `widths` are those of the columns with long names.
void place_columns(Columns& columns, const std::set<Count>& depths,
                   const std::map<Count, double>& widths) {
  const bool dots = columns.radius < full_radius;
  double edge = *depths.begin() < 0 ? 4 : queue_room - 14;
  Count expected = *depths.begin();
  for (const Count depth : depths) {
    double width = depth == 0 && (dots || *depths.begin() == 0) ? 28 : columns.pitch;
    if (widths.contains(depth)) width = std::max(width, widths.at(depth));
    if (depth != expected) edge += 16;
    columns.x[depth] = edge + width / 2;
    edge += width;
    expected = depth + 1;
  }
  columns.width = edge + 4;
}

Board board_by_tree(const Header& header, TreeLayout tree, const Columns& columns, double pitch) {
  const double margin = columns.radius < full_radius ? 12 : headroom;
  Board board{.radius = columns.radius};
  const auto y = [&](Vertex v) { return margin + pitch * static_cast<double>(tree.row[v]); };
  for (Vertex v = 0; v < tree.row.size(); ++v) {
    const auto column = columns.x.find(tree.depth[v]);
    if (column != columns.x.end()) board.at[v] = {column->second, y(v)};
  }
  board.height = 2 * margin + pitch * static_cast<double>(tree.rows - 1);
  for (const Vertex source : header.setting.sources) {
    Point door{columns.x.at(0), y(source)};
    if (columns.radius < full_radius) door.y = margin + 32.0 * static_cast<double>(board.doors.size());
    board.doors.push_back(door);
    board.height = std::max(board.height, door.y + 20);
  }
  board.parent = std::move(tree.parent);
  return board;
}

}  // namespace

Prose vertex_label(const Labels& labels, Vertex v) {
  const std::string name = vertex_name(labels, v);
  return verbatim(name.size() > 80 ? excerpt(name) : name);
}

Board Stage::path(Count first_column, Count last_column) const {
  const double y = columns.radius < full_radius ? 12 : headroom;
  Board board{.doors = {{columns.x.at(0), y}}, .radius = columns.radius, .height = y + headroom};
  for (const auto& [depth, x] : columns.x) {
    if (depth < first_column || depth > last_column) continue;
    board.at[static_cast<Vertex>(depth - first_column)] = {x, y};
  }
  return board;
}

double Stage::width() const {
  double right = columns.width;
  for (const auto& [v, at] : g.at) right = std::max(right, at.x + 2.4 * g.radius);
  return right;
}

Stage stage_for(const Header& header, const Environment& end, const Coupling& state,
                const Staging& staging) {
  Stage stage{staging.shown, {.pitch = full_pitch}};
  const bool cells = is_cell_map(header);
  const bool has_g = (staging.shown & in::g) != 0;
  const Count room = staging.scrolls ? 130 : 0;
  if (!has_g || staging.layout.value_or(cells ? Layout::positions : Layout::tree) != Layout::tree) {
    if (has_g) stage.g = board_by_positions(header, cells);
    if (staging.shown != in::g) {
      place_columns(stage.columns, depths_drawn(state, staging, 0, room), {});
    }
    return stage;
  }

  TreeLayout tree = lay_out_tree(end);
  const bool small = tree.rows <= 24 && tree.columns <= 26;
  const bool cut = !small && tree.rows <= 2 && (!staging.scrolls || tree.columns <= 400);
  double row_pitch = full_pitch;
  std::map<Count, double> widths;
  if (small || cut) {
    for (Vertex v = 0; v < tree.depth.size(); ++v) {
      double& width = widths[tree.depth[v]];
      width = std::max(width, width_of(vertex_label(header.labels, v), label_type.size) + 8);
    }
  } else {
    stage.columns.pitch = std::min(page_width / static_cast<double>(tree.columns), 24.0);
    row_pitch = std::min(page_width / static_cast<double>(tree.rows), 10.0);
    stage.columns.radius = std::clamp(0.35 * std::min(stage.columns.pitch, row_pitch), 0.5, 3.2);
  }
  const Count whole = cut && !staging.scrolls ? 0 : std::max(tree.columns, small || cut ? room : 0);
  place_columns(stage.columns, depths_drawn(state, staging, tree.columns, whole), widths);
  stage.g = board_by_tree(header, std::move(tree), stage.columns, row_pitch);
  return stage;
}

}  // namespace dispersal
