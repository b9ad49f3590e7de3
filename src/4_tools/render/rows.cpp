#include "src/4_tools/render/rows.hpp"

#include <algorithm>
#include <set>

#include "src/1_ground/support/error.hpp"

namespace dispersal {
namespace {

std::string robot_label(const Environment& env, RobotId i) {
  if (i == nobody) return "";
  if (i == dummy) return "dummy";
  const RobotId k = env.queues();
  return fmt::format("A{}{} d{}", index_of(i, k), k > 1 ? fmt::format("/{}", queue_of(i, k)) : "",
                     env.depth(i));
}

// A gap takes a slot like a vertex, except at an endless end, which always has one.
std::size_t slots_for(const std::set<Count>& places, const PathRow& row) {
  std::size_t slots = places.size();
  Count expected = row.first;
  for (const Count place : places) {
    slots += place > expected && !(row.endless_left && expected == row.first) ? 1 : 0;
    expected = place + 1;
  }
  return slots + (expected <= row.last && !row.endless_right ? 1 : 0);
}

}  // namespace

std::vector<Count> places_shown(const PathRow& row, std::size_t most) {
  std::set<Count> places;
  const auto add = [&](Count place) {
    if (place < row.first || place > row.last || !places.insert(place).second) return;
    if (slots_for(places, row) > most) places.erase(place);
  };
  if (row.highlight) {
    for (const Count step : {0, 1, -1}) add(*row.highlight + step);
  }
  for (Count radius = 0; radius <= static_cast<Count>(most); ++radius) {
    for (const Count anchor : row.anchors) {
      add(anchor + radius);
      add(anchor - radius);
    }
  }
  return {places.begin(), places.end()};
}

void draw_row(const PathRow& row, double centre_y, Scene& scene) {
  int slot = 0;
  const auto id = [&](int k) { return fmt::format("{}_{}", row.id, k); };
  const auto centre = [&](int k) {
    return Point{row.box.x / 2 + k * (row.box.x + row_gap), centre_y};
  };
  const auto add = [&](Element element, Arrow arrow) {
    scene.push_back(std::move(element));
    if (slot > 0) {
      scene.push_back(edge_line(id(slot - 1), id(slot),
                                straight_route(centre(slot - 1), centre(slot), row.box), arrow));
    }
    ++slot;
  };
  const auto add_gap = [&](Count from, Count to, bool endless) {
    if (!endless && from > to) return;
    add(ellipsis(id(slot), centre(slot), endless ? "" : fmt::format("{} more", to - from + 1)),
        slot > 0 ? row.arrow(from - 1) : Arrow::none);
  };

  Count expected = row.first;
  const std::size_t most = 11 - (row.endless_left ? 1U : 0U) - (row.endless_right ? 1U : 0U);
  for (const Count place : places_shown(row, most)) {
    add_gap(expected, place - 1, row.endless_left && slot == 0);
    if (place == row.highlight) scene.push_back(halo(row.id + "_halo", centre(slot), row.box));
    add(vertex_box(id(slot), centre(slot), row.box, row.look(place)),
        slot > 0 ? row.arrow(place - 1) : Arrow::none);
    expected = place + 1;
  }
  add_gap(expected, row.last, row.endless_right);
}

Look look_of(const Environment& env, Vertex v, std::string name) {
  const Site site = env.site(v);
  return {std::move(name), robot_label(env, site.mobile), robot_label(env, site.settled), site.slow,
          std::find(env.sources.begin(), env.sources.end(), v) != env.sources.end()};
}

Arrow arrow_between(const Environment& env, Vertex u, Vertex v) {
  if (env.site(u).mark == v) return Arrow::forward;
  return env.site(v).mark == u ? Arrow::backward : Arrow::none;
}

PathRow row_of(std::string id, const Environment& env, RobotId highlighted) {
  const Count reached = std::ssize(env.sites);
  PathRow row{.id = std::move(id),
              .last = env.graph ? Count{env.graph->size()} - 1 : std::max<Count>(reached, 2),
              .endless_right = !env.graph};
  // The source, the front of the swarm, where the slow vertices begin, and the far end.
  row.anchors = {0, reached - 1, row.last - env.census.slow_vertices, row.last};
  if (highlighted != nobody && env.robot(highlighted).inside()) {
    row.highlight = env.robot(highlighted).at;
  }
  row.look = [&env](Count k) {
    return look_of(env, static_cast<Vertex>(k), fmt::format("v{}", k + 1));
  };
  row.arrow = [&env](Count k) {
    return arrow_between(env, static_cast<Vertex>(k), static_cast<Vertex>(k + 1));
  };
  return row;
}

PathRow row_of(const Tasep& b, RobotId highlighted) {
  const auto rear = std::max(static_cast<RobotId>(b.moves.size() + 1), highlighted);
  PathRow row{.id = "b",
              .first = b.position(rear),
              .last = b.position(1) + 1,
              .endless_left = true,
              .endless_right = true,
              .anchors = {0, 1, b.position(1)}};
  if (highlighted != nobody) row.highlight = b.position(highlighted);
  row.look = [&b, rear](Count k) {
    RobotId low = 1;  // The first robot that is not to the right of v_k.
    for (RobotId high = rear; low < high;) {
      const RobotId middle = low + (high - low) / 2;
      if (b.position(middle) > k) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return Look{fmt::format("v{}", k),
                b.position(low) == k ? fmt::format("A{} d{}", low, b.depth(low)) : "", "dummy"};
  };
  row.arrow = [](Count /*k*/) { return Arrow::backward; };
  return row;
}

}  // namespace dispersal
