#pragma once

#include <vector>

#include "environment.hpp"

// Algorithm 1 and the entry rule of Section II, the same in every environment.
namespace dispersal {

// Visits each vertex where robot i may go if it is activated now, in ascending order.
template <class Visit>
void for_each_target(const Environment& env, RobotId i, Visit visit) {
  const Robot robot = env.robot(i);
  if (robot.phase == Phase::outside) {
    const RobotId queue = queue_of(i, env.queues());
    const Vertex source = env.sources[queue];
    if (env.entrants[queue] == i && env.site(source).mobile == nobody) visit(source);
  } else if (robot.phase == Phase::mobile) {
    // "A neighbour u of v contains exactly one robot, and this robot marks v."
    const auto free_child = [&](const Site& u) { return u.mark == robot.at && u.mobile == nobody; };
    // "A neighbour u of v contains no robots."
    const auto empty = [](const Site& u) { return u.settled == nobody; };
    bool found = false;
    const auto offer = [&](auto qualifies) {
      env.for_each_neighbour(robot.at, [&](Vertex u) {
        if (!qualifies(env.site(u))) return;
        found = true;
        visit(u);
      });
    };
    switch (env.rule) {
      case Rule::paper:
        offer(free_child);
        if (!found) offer(empty);
        break;
      case Rule::any:
        offer([&](const Site& u) { return free_child(u) || empty(u); });
        break;
      case Rule::empty_first:
        offer(empty);
        if (!found) offer(free_child);
    }
  }
}

// The list of them. Empty means that it stays put.
std::vector<Vertex> targets(const Environment& env, RobotId i);
bool has_target(const Environment& env, RobotId i);

// Robot i reaches one of its targets, and settles there if the vertex is empty.
void move_to(Environment& env, RobotId i, Vertex to);

// Whether an activation that finds no target would turn robot i's vertex slow (Definition III.5).
bool turns_slow(const Environment& env, RobotId i);

// Robot i is activated and has no target.
void stay_put(Environment& env, RobotId i);

// Robot i is deleted, wherever it is.
void delete_robot(Environment& env, RobotId i);

}  // namespace dispersal
