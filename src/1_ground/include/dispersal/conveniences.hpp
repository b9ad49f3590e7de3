#pragma once

#include "spec/rule.hpp"

// Released names that the model itself does not need.
namespace dispersal {

template <class Visit>
void for_each_target(const Environment& env, RobotId i, Visit visit) {
  for (const Vertex u : targets(env, i)) visit(u);
}

inline bool has_target(const Environment& env, RobotId i) { return !targets(env, i).empty(); }

}  // namespace dispersal
