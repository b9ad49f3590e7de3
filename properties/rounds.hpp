#pragma once

#include <algorithm>

#include "../spec/rule.hpp"
#include "claim.hpp"

// Synchronous time: Section III.B.
namespace dispersal::built_in {

// No two robots share a target at the start of a round, which is the state before its first event.
inline Finding sync_no_conflict(const Transition& t, RobotId /*i*/) {
  if (t.event.time == t.before.last.time) return vacuous();
  const Environment& g = t.before.g;
  std::vector<Vertex> wanted;
  Count movers = 0;
  for (RobotId j = 1; j <= g.entrants.front(); ++j) {
    const std::vector<Vertex> own = targets(g, j);
    wanted.insert(wanted.end(), own.begin(), own.end());
    if (!own.empty()) ++movers;
  }
  if (movers < 2) return vacuous();
  std::sort(wanted.begin(), wanted.end());
  return expect(std::adjacent_find(wanted.begin(), wanted.end()) == wanted.end(),
                "two robots shared a target at the start of this round");
}

// The paper bounds the makespan by way of the slow makespan, which is checked here. It is decided
// when G turns all slow, or as soon as it is too late for that.
inline Finding sync_bound(const Transition& t, RobotId /*i*/) {
  if (t.before.slow_makespan || (!t.setting.c && t.after.crashes > 0)) return vacuous();
  const double bound = 4.0 * t.after.g.graph->size() / (1 - t.setting.c.value_or(0));
  if (!t.after.slow_makespan && t.event.time <= bound) return vacuous();
  return at_most({"G was not all slow before this round, so t", static_cast<Count>(t.event.time)},
                 {"4n/(1-c), rounded down", static_cast<Count>(std::min(bound, 1e18))});
}

}  // namespace dispersal::built_in
