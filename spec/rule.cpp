#include "rule.hpp"

namespace dispersal {
namespace {

Robot& edit_robot(Environment& env, RobotId i) {
  if (env.robots.size() < i) env.robots.resize(i);
  return env.robots[i - 1];
}

Site& edit_site(Environment& env, Vertex v) {
  while (env.sites.size() <= v) {
    env.sites.push_back(env.site(static_cast<Vertex>(env.sites.size())));
  }
  return env.sites[v];
}

// A robot may enter once all lower ones of its queue have entered or crashed.
void advance_queue(Environment& env, RobotId i) {
  RobotId& entrant = env.entrants[queue_of(i, env.queues())];
  while (env.robot(entrant).phase != Phase::outside) entrant += env.queues();
}

}  // namespace

std::vector<Vertex> targets(const Environment& env, RobotId i) {
  std::vector<Vertex> found;
  for_each_target(env, i, [&](Vertex u) { found.push_back(u); });
  return found;
}

[[gnu::flatten]] bool has_target(const Environment& env, RobotId i) {
  bool found = false;
  for_each_target(env, i, [&](Vertex /*u*/) { found = true; });
  return found;
}

[[gnu::flatten]] void move_to(Environment& env, RobotId i, Vertex to) {
  Robot& robot = edit_robot(env, i);
  std::optional<Vertex> from;
  if (robot.inside()) {
    from = robot.at;
    edit_site(env, robot.at).mobile = nobody;
  }
  robot.at = to;
  ++robot.depth;

  Site& site = edit_site(env, to);
  if (site.settled == nobody) {
    robot.phase = Phase::settled;
    site.settled = i;
    site.mark = from;
    ++env.census.settled;
  } else {
    robot.phase = Phase::mobile;
    site.mobile = i;
  }

  if (!from) {
    ++env.census.inside;
    ++env.census.entered;
    advance_queue(env, i);
  }
}

bool turns_slow(const Environment& env, RobotId i) {
  if (!env.mobile(i) || env.slow(i)) return false;
  const Vertex v = env.robot(i).at;
  bool children_slow = true;
  env.for_each_neighbour(v, [&](Vertex u) {
    if (env.site(u).mark == v && !env.site(u).slow) children_slow = false;
  });
  return children_slow;
}

void stay_put(Environment& env, RobotId i) {
  if (!turns_slow(env, i)) return;
  edit_site(env, env.robot(i).at).slow = true;
  ++env.census.slow_vertices;
}

void delete_robot(Environment& env, RobotId i) {
  const Robot robot = env.robot(i);
  edit_robot(env, i).phase = Phase::deleted;
  if (robot.phase == Phase::outside) {
    ++env.census.deleted_outside;
    advance_queue(env, i);
  } else if (robot.phase == Phase::mobile) {
    --env.census.inside;
    edit_site(env, robot.at).mobile = nobody;
    // Ruling 9. A slow vertex has only slow children, so the slow ancestors form one chain.
    for (std::optional<Vertex> v = robot.at; v && env.site(*v).slow; v = env.site(*v).mark) {
      edit_site(env, *v).slow = false;
      --env.census.slow_vertices;
    }
  } else if (robot.phase == Phase::settled) {
    --env.census.inside;
    env.dropped = true;  // Ruling 9: the paper gives this no meaning.
  }
}

}  // namespace dispersal
