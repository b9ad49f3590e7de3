#include "src/4_tools/render/stage.hpp"

#include <algorithm>
#include <set>

#include "src/1_ground/model/swarms.hpp"
#include "src/4_tools/render/tree_layout.hpp"

namespace dispersal {
namespace {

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
      if (i > state.b.moves.size() + 1000) continue;  // The queue has no end.
      anchors.push_back(state.b.position(i));
      first = std::min(first, anchors.back());
    }
    lesser.push_back(state.b.position(1));
  }
  std::set<Count> depths(anchors.begin(), anchors.end());
  for (Count depth = 0; depth <= std::clamp<Count>(whole, 1, last); ++depth) depths.insert(depth);
  const std::size_t most = std::max<std::size_t>(depths.size() + 3, 10);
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
  // A gap of one takes almost the room of what it hides.
  for (const Count depth : std::set(depths)) {
    if (depths.contains(depth + 2)) depths.insert(depth + 1);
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
  const bool dots = columns.radius < full_radius;
  const double margin = dots ? 12 : headroom;
  Board board{.radius = dots ? std::min(columns.radius, 0.33 * pitch) : full_radius};
  const auto y = [&](Vertex v) { return margin + pitch * static_cast<double>(tree.row[v]); };
  for (Vertex v = 0; v < tree.row.size(); ++v) {
    const auto column = columns.x.find(tree.depth[v]);
    if (column != columns.x.end()) board.at[v] = {column->second, y(v)};
  }
  board.height = margin + footroom + pitch * static_cast<double>(tree.rows - 1);
  for (const Vertex source : header.setting.sources) {
    Point door{columns.x.at(0), y(source)};
    if (dots) door.y = margin + 32.0 * static_cast<double>(board.doors.size());
    board.doors.push_back(door);
    board.height = std::max(board.height, door.y + 20);
  }
  board.parent = std::move(tree.parent);
  add_other_edges(board, *header.setting.graph);
  return board;
}

}  // namespace

Board Stage::path(Count first_column, Count last_column) const {
  const double y = columns.radius < full_radius ? 12 : headroom;
  Board board{.doors = {{columns.x.at(0), y}}, .radius = columns.radius, .height = y + footroom};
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
  double row_pitch = full_pitch + 3;
  std::map<Count, double> widths;
  if (small || cut) {
    for (Vertex v = 0; v < tree.depth.size(); ++v) {
      double& width = widths[tree.depth[v]];
      width = std::max(width, width_of(vertex_label(header.labels, v), label_type.size) + 7);
    }
  } else {
    stage.columns.pitch = std::min(page_width / static_cast<double>(tree.columns), 24.0);
    const auto rows = static_cast<double>(tree.rows);
    row_pitch = std::clamp(page_width / rows, std::min(4.0, 3000 / rows), 10.0);
    stage.columns.radius = std::clamp(0.33 * stage.columns.pitch, 0.5, 3.2);
  }
  const Count whole = cut && !staging.scrolls ? 0 : std::max(tree.columns, small || cut ? room : 0);
  place_columns(stage.columns, depths_drawn(state, staging, tree.columns, whole), widths);
  stage.g = board_by_tree(header, std::move(tree), stage.columns, row_pitch);
  return stage;
}

}  // namespace dispersal
