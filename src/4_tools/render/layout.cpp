#include "src/4_tools/render/layout.hpp"

#include <algorithm>
#include <set>

#include "src/1_ground/model/environments.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/graph/named_graph.hpp"

namespace dispersal {
namespace {

// Two, and more if witnesses wait in a queue, before or after the last event of `state`.
QueuePlaces queue_places(const Coupling& state, unsigned shown, const Witnesses& witnesses) {
  constexpr std::size_t most = 10;
  QueuePlaces places;
  for (const auto& [name, bit, member] : named_environments) {
    if ((shown & bit) == 0) continue;
    const Environment& env = state.*member;
    std::map<RobotId, std::set<RobotId>> queues;
    const auto add = [&](RobotId i) {
      const bool waits = env.robot(i).phase == Phase::outside;
      if (waits || (i == state.last.robot && env.depth(i) <= 1)) {
        queues[queue_of(i, env.queues())].insert(i);
      }
    };
    for (const auto& [i, names] : witnesses.robots) add(i);
    if (witnesses.robots.size() < 2 || queues.empty()) continue;
    add(state.last.robot);
    for (const auto& [queue, robots] : queues) {
      places = {std::clamp(robots.size(), places.count, most), 23};  // Their rings need room.
    }
  }
  return places;
}

// Every depth up to `whole`, and a few more: first those around the robots and vertices that
// matter, then those around the ends and the leading robots. `tree` is empty if G has no columns.
std::set<Count> depths_drawn(const StateLayout& layout, const Coupling& state,
                             const Coupling& witnessed, const Witnesses& witnesses,
                             const TreeTable& tree, Count whole) {
  const Count tree_columns = tree.columns;
  std::vector<RobotId> robots{witnesses.first, layout.scrolls ? nobody : state.last.robot};
  for (const auto& [i, names] : witnesses.robots) {
    if (!names.empty()) robots.push_back(i);
  }
  std::erase(robots, nobody);
  Count first = 0;
  Count last = std::max<Count>(tree_columns, 1);
  std::vector<Count> anchors;
  for (const auto& [v, names] : witnesses.vertices) {
    if (tree_columns > 0 && !names.empty()) anchors.push_back(tree.depth[v]);
  }
  std::vector<Count> lesser{1, last};
  for (const auto& [name, bit, member] : named_environments) {
    const Environment& env = state.*member;
    if ((layout.shown & bit) == 0 || (bit == in::g && tree_columns == 0)) continue;
    Count front = 0;
    for (const Robot& robot : env.robots) front = std::max<Count>(front, robot.depth);
    const Count end = bit == in::g ? tree_columns : env.graph ? env.graph->size() : front + 1;
    last = std::max(last, end);
    for (const RobotId i : robots) anchors.push_back((witnessed.*member).depth(i));
    lesser.insert(lesser.end(), {front, end});
    if (bit == in::path) lesser.push_back(end - env.census.slow_vertices);
  }
  if ((layout.shown & in::b) != 0) {
    first = layout.scrolls ? -4 : -1;
    last = std::max(last, state.b.position(1));
    for (const RobotId i : robots) {
      if (i > state.b.moves.size() + 1000) continue;  // The queue has no end.
      anchors.push_back(witnessed.b.position(i));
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
  // Leaving out a single depth would save almost no room.
  for (const Count depth : std::set(depths)) {
    if (depths.contains(depth + 2)) depths.insert(depth + 1);
  }
  return depths;
}

// `widths` are those of the columns with long names.
void place_columns(StateLayout& layout, const std::set<Count>& depths,
                   const std::map<Count, double>& widths) {
  Columns& columns = layout.columns;
  const bool dots = columns.radius < full_radius;
  double edge = layout.queue.room() - (*depths.begin() < 0 ? 24 : 14);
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

}  // namespace

RichText vertex_label(const Labels& labels, Vertex v) {
  const std::string name = vertex_name(labels, v);
  if (labels.names.empty() && labels.positions.empty()) {
    return verbatim("vertex " + name);  // A bare number would pass for a depth.
  }
  return verbatim(name.size() > 80 ? excerpt(name) : name);
}

EnvironmentLayout StateLayout::of(unsigned environment, const Coupling& state) const {
  if (environment == in::g) return g;
  const Count first =  // B is endless both ways, so start to the left of all that has moved.
      environment == in::b ? std::min(columns.x.begin()->first, -std::ssize(state.b.moves)) - 1 : 1;
  const double y = columns.radius < full_radius ? 12 : room_above;
  EnvironmentLayout path{
      .label = [first](Vertex v) { return notation("v_" + std::to_string(first + v)); },
      .queue_heads = {{columns.x.at(0), y}},
      .queue = queue,
      .radius = columns.radius,
      .height = y + room_below,
      .first_column = first};
  for (const auto& [depth, x] : columns.x) {
    if (environment == in::path && depth > state.g.graph->size()) break;
    if (depth >= first) path.at[static_cast<Vertex>(depth - first)] = {x, y};
  }
  return path;
}

double StateLayout::width() const {
  double right = columns.width;
  for (const auto& [v, at] : g.at) right = std::max(right, at.x + 2.4 * g.radius);
  return right;
}

StateLayout lay_out_state(const AnnotatedTrace& run, const Coupling& state, unsigned shown,
                          const Annotation* annotation, std::optional<Layout> wanted,
                          bool scrolls) {
  const Header& header = run.trace.header;
  const auto label = [&header](Vertex v) { return vertex_label(header.labels, v); };
  const Witnesses& witnesses = witnesses_in(annotation);
  // A page is laid out for the end of the run, when the witnesses may have moved on.
  const Coupling witnessed = annotation == nullptr || annotation->event == state.events
                                 ? state
                                 : run.states_around(annotation->event, shown).second;
  StateLayout layout{shown, scrolls, queue_places(witnessed, shown, witnesses)};
  const bool cells = is_cell_map(header);
  const bool has_g = (shown & in::g) != 0;
  const Count room = scrolls ? 130 : 0;
  if (!has_g || wanted.value_or(cells ? Layout::positions : Layout::tree) != Layout::tree) {
    if (has_g) layout.g = lay_out_by_positions(header, cells, layout.queue.room());
    layout.g.label = label;
    layout.g.queue = layout.queue;
    if (shown != in::g) {
      place_columns(layout, depths_drawn(layout, state, witnessed, witnesses, {}, room), {});
    }
    return layout;
  }

  // A small tree is drawn whole, and one that is nearly a path is cut. Any other is drawn as dots.
  TreeTable tree = tabulate_tree(run.replay.state.g);
  const bool small = tree.rows <= 24 && tree.columns <= 26;
  const bool cut = !small && tree.rows <= 2 && (!scrolls || tree.columns <= 400);
  double row_pitch = full_pitch + 3;
  std::map<Count, double> widths;
  if (small || cut) {
    for (Vertex v = 0; v < tree.depth.size(); ++v) {
      double& width = widths[tree.depth[v]];
      width = std::max(width, width_of(label(v), label_style.size) + 7);
    }
  } else {
    layout.columns.pitch = std::min(page_width / static_cast<double>(tree.columns), 24.0);
    const auto rows = static_cast<double>(tree.rows);
    row_pitch = std::clamp(page_width / rows, std::min(4.0, 3000 / rows), 10.0);
    layout.columns.radius = std::clamp(0.33 * layout.columns.pitch, 0.5, 3.2);
  }
  const Count whole = cut && !scrolls ? 0 : std::max(tree.columns, small || cut ? room : 0);
  place_columns(layout, depths_drawn(layout, state, witnessed, witnesses, tree, whole), widths);
  layout.g = lay_out_by_tree(header.setting, std::move(tree), layout.columns, row_pitch);
  layout.g.label = label;
  layout.g.queue = layout.queue;
  return layout;
}

}  // namespace dispersal
