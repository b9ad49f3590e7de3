#pragma once

#include "spec/rule.hpp"

// The paper's rule again, for the callers that ask at every event and cannot afford a new list.
namespace dispersal {

// Calls `visit` with each of targets(env, i).
template <class Visit>
void visit_targets(const Environment& env, RobotId i, Visit visit) {
  if (env.rule != Rule::paper || env.queues() > 1) {
    for (const Vertex u : targets(env, i)) visit(u);
  } else if (env.mobile(i)) {
    const Vertex v = env.robot(i).at;
    bool has_free_child = false;
    env.for_each_neighbour(v, [&](Vertex u) {
      if (env.site(u).mark != v || env.site(u).mobile != nobody) return;
      has_free_child = true;
      visit(u);
    });
    if (has_free_child || env.covered()) return;
    env.for_each_neighbour(v, [&](Vertex u) {
      if (env.site(u).settled == nobody) visit(u);
    });
  } else if (i == env.entrants.front() && env.site(env.sources.front()).mobile == nobody) {
    visit(env.sources.front());
  }
}

inline bool can_move(const Environment& env, RobotId i) {
  bool found = false;
  visit_targets(env, i, [&](Vertex /*u*/) { found = true; });
  return found;
}

}  // namespace dispersal
