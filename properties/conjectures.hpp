#pragma once

#include "claim.hpp"

// Ours, not the paper's: statements that look as plausible as its lemmas, and are false.
namespace dispersal::built_in {

// After Definition III.6, the paper too remarks that this is false.
inline Finding path_maximizes_makespan(const Transition& t, RobotId /*i*/) {
  if (!t.after.path.covered()) return vacuous();
  return equals({"the number of settled robots in G", t.after.g.census.settled},
                {"the number in P(n)", t.after.path.census.settled});
}

inline Finding a_without_slow(const Transition& t, RobotId i) {
  const Coupling& s = t.after;
  if (s.g.deleted(i) || s.g.settled(i)) return vacuous();
  return at_least({"d(A_i^G)", s.g.depth(i)}, {"d(A_i^P(n))", s.path.depth(i)});
}

inline Finding b_converse(const Transition& t, RobotId i) {
  if (!t.after.g.slow_or_settled(i)) return vacuous();
  return expect(t.after.path.slow_or_settled(i),
                "A_i is slow or settled in G, but neither in P(n)");
}

inline Finding same_entries(const Transition& t, RobotId /*i*/) {
  return equals({"the number of robots in G", t.after.g.census.inside},
                {"the number in P(n)", t.after.path.census.inside});
}

inline Finding path_count_forever(const Transition& t, RobotId /*i*/) {
  return equals({"the number of robots in P(n)", t.after.path.census.inside},
                {"the number in P(inf)", t.after.endless.census.inside});
}

inline Finding tasep_count_entered_only(const Transition& t, RobotId /*i*/) {
  return at_most({"B_t", t.after.b.crossed},
                 {"the number that entered P*(inf)", t.after.star.census.entered});
}

inline Finding certificate_without_crashes(const Transition& t, RobotId /*i*/) {
  const Count n = t.after.g.graph->size();
  if (t.after.b.crossed <= 2 * n) return vacuous();
  return equals(
      {"B_t exceeds 2n, so the number of slow vertices in G", t.after.g.census.slow_vertices},
      {"n", n});
}

}  // namespace dispersal::built_in
