#include "rule.hpp"

#include "other_rules.hpp"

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

// Algorithm 1: "a neighbour u of v contains exactly one robot, and this robot marks v". Only a
// settled robot marks, so that is a child without a mobile robot.
std::vector<Vertex> free_children(const Environment& env, Vertex v) {
  std::vector<Vertex> found;
  env.for_each_neighbour(v, [&](Vertex u) {
    if (env.site(u).mark == v && env.site(u).mobile == nobody) found.push_back(u);
  });
  return found;
}

// Algorithm 1: "a neighbour u of v contains no robots". A mobile robot always stands on a settled
// one.
std::vector<Vertex> empty_neighbours(const Environment& env, Vertex v) {
  std::vector<Vertex> found;
  env.for_each_neighbour(v, [&](Vertex u) {
    if (env.site(u).settled == nobody) found.push_back(u);
  });
  return found;
}

// Algorithm 1, for the mobile robot on v.
std::vector<Vertex> targets_from(const Environment& env, Vertex v) {
  std::vector<Vertex> children = free_children(env, v);
  if (env.rule != Rule::paper) {  // Our extension.
    return targets_by_other_rule(env.rule, children, empty_neighbours(env, v));
  }
  if (!children.empty()) return children;
  return empty_neighbours(env, v);
}

}  // namespace

std::vector<Vertex> targets(const Environment& env, RobotId i) {
  const Robot robot = env.robot(i);
  if (robot.phase == Phase::mobile) return targets_from(env, robot.at);
  if (robot.phase != Phase::outside) return {};
  // Section II: robots enter in order, when the source has no mobile robot.
  const RobotId queue = queue_of(i, env.queues());
  const Vertex source = env.sources[queue];
  if (env.entrants[queue] == i && env.site(source).mobile == nobody) return {source};
  return {};
}

void move_to(Environment& env, RobotId i, Vertex to) {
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
    // Only an idle crash (ruling 9) hits a slow robot. Its slow ancestors form one chain.
    for (std::optional<Vertex> v = robot.at; v && env.site(*v).slow; v = env.site(*v).mark) {
      edit_site(env, *v).slow = false;
      --env.census.slow_vertices;
    }
  } else if (robot.phase == Phase::settled) {
    --env.census.inside;
    // Ruling 9. In the paper's model this never happens, which Lemma III.9 asserts and we check.
    env.dropped = true;
  }
}

}  // namespace dispersal
