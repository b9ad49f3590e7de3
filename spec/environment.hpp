#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include "graph.hpp"

namespace dispersal {

using Count = std::int64_t;

// A_i is robot i. A `dummy` is one of the robots that are settled from the start in P*(inf).
using RobotId = std::uint32_t;
inline constexpr RobotId nobody = 0;
inline constexpr RobotId dummy = std::numeric_limits<RobotId>::max();

// Robots count from 1, and lists from 0.
[[noreturn]] void refuse_nobody();  // Throws std::out_of_range.
inline RobotId place_in_list(RobotId robot) {
  if (robot == nobody) refuse_nobody();
  return robot - 1;
}

// The robots that wait to enter at a source are its queue. With k sources the numbers are dealt to
// the queues in turn. With one, a robot's index is its number and its queue is 0.
constexpr RobotId robot_id(RobotId index, RobotId queue, RobotId k) {
  return (index - 1) * k + queue + 1;
}
constexpr RobotId index_of(RobotId robot, RobotId k) { return (robot - 1) / k + 1; }
constexpr RobotId queue_of(RobotId robot, RobotId k) { return (robot - 1) % k; }

// Algorithm 1, or one of our two variations of it (ruling 11).
enum class Rule : std::uint8_t { paper, any, empty_first };

enum class Phase : std::uint8_t { outside, mobile, settled, deleted };

struct Robot {
  Phase phase = Phase::outside;
  Vertex at = 0;            // Meaningful while the robot is inside.
  std::uint32_t depth = 0;  // Definition III.4: its successful moves, entering included.

  [[nodiscard]] bool inside() const { return phase == Phase::mobile || phase == Phase::settled; }
  bool operator==(const Robot&) const = default;
};

// What a vertex holds.
struct Site {
  RobotId settled = nobody;
  RobotId mobile = nobody;
  std::optional<Vertex> mark{};  // The neighbour that the settled robot marks. A root has none.
  bool slow = false;             // Definition III.5.
  bool operator==(const Site&) const = default;
};

// The quantities that the lemmas count.
struct Census {
  Count inside = 0;           // Indexed robots, mobile or settled.
  Count entered = 0;          // Those deleted since are included.
  Count deleted_outside = 0;  // Deleted before entering.
  Count settled = 0;
  Count slow_vertices = 0;
  bool operator==(const Census&) const = default;
};

// A graph and the swarm on it: G, P(n), P(inf) or P*(inf).
struct Environment {
  std::shared_ptr<const Graph> graph{};  // Null for the endless path 0, 1, 2, ...
  std::vector<Vertex> sources{};
  std::vector<RobotId> entrants{};  // For each source, its lowest robot that is still outside.
  bool dummies = false;             // P*(inf): a dummy is settled on every vertex from the start.
  bool dropped = false;             // It takes no part in the coupling (rulings 7 and 9).
  Census census{};
  // There are infinitely many robots, and perhaps vertices. Those that are not stored are as they
  // were at the start, so read these lists through robot() and site().
  std::vector<Robot> robots{};
  std::vector<Site> sites{};
  Rule rule = Rule::paper;

  [[nodiscard]] RobotId queues() const { return static_cast<RobotId>(sources.size()); }

  [[nodiscard]] Robot robot(RobotId i) const {
    return place_in_list(i) < robots.size() ? robots[i - 1] : Robot{};
  }

  [[nodiscard]] Site site(Vertex v) const {
    if (v < sites.size()) return sites[v];
    if (!dummies) return {};
    return v == 0 ? Site{.settled = dummy} : Site{.settled = dummy, .mark = v - 1};
  }

  template <class Visit>
  void for_each_neighbour(Vertex v, Visit visit) const {
    if (graph) {
      for (const Vertex u : graph->neighbours(v)) visit(u);
    } else {
      if (v > 0) visit(v - 1);
      visit(v + 1);
    }
  }

  [[nodiscard]] Count depth(RobotId i) const { return robot(i).depth; }
  [[nodiscard]] bool mobile(RobotId i) const { return robot(i).phase == Phase::mobile; }
  [[nodiscard]] bool settled(RobotId i) const { return robot(i).phase == Phase::settled; }
  [[nodiscard]] bool deleted(RobotId i) const { return robot(i).phase == Phase::deleted; }
  [[nodiscard]] bool slow(RobotId i) const { return robot(i).inside() && site(robot(i).at).slow; }
  [[nodiscard]] bool slow_or_settled(RobotId i) const { return settled(i) || slow(i); }

  // G(t) spans the graph.
  [[nodiscard]] bool covered() const { return graph && census.settled == graph->size(); }
  [[nodiscard]] bool all_slow() const { return graph && census.slow_vertices == graph->size(); }
};

// An environment that no robot has entered.
Environment empty_environment(std::shared_ptr<const Graph> graph, std::vector<Vertex> sources);

}  // namespace dispersal
