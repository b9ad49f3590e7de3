#pragma once

#include "claim.hpp"

// From P(n) to B: Lemma III.12 to Theorem III.1. In the state, P(inf) is `endless` and P*(inf) is
// `star`.
namespace dispersal::built_in {

// Lemma III.12. The event that makes P(n) all slow is included: no robot enters at it.
inline Finding path_count(const Transition& t, RobotId /*i*/) {
  const Coupling& s = t.after;
  if (t.before.path_slow_makespan) return vacuous();
  return equals({"the number of robots in P(n)", s.path.census.inside},
                {"the number in P(inf)", s.endless.census.inside});
}

// Equation (8), in the proof of Lemma III.13.
inline Finding star_depth(const Transition& t, RobotId i) {
  const Coupling& s = t.after;
  if (s.endless.deleted(i) || s.endless.settled(i)) return vacuous();
  return at_most({"d(A_i^P*(inf))", s.star.depth(i)}, {"d(A_i^P(inf))", s.endless.depth(i)});
}

// Lemma III.13. `inside` leaves out the dummies, and no other robot can settle in P*(inf).
inline Finding star_count(const Transition& t, RobotId /*i*/) {
  const Census& star = t.after.star.census;
  return at_most({"the number of mobile robots in P*(inf)", star.inside - star.settled},
                 {"the number of robots in P(inf)", t.after.endless.census.inside});
}

// Equation (9), in the proof of Lemma III.14.
inline Finding tasep_depth(const Transition& t, RobotId i) {
  const Coupling& s = t.after;
  if (s.star.deleted(i)) return vacuous();
  return at_most({"d(A_i^B) - i + 1", s.b.position(i)}, {"d(A_i^P*(inf))", s.star.depth(i)});
}

// Lemma III.14.
inline Finding tasep_count(const Transition& t, RobotId /*i*/) {
  const Census& star = t.after.star.census;
  return at_most({"B_t", t.after.b.crossed},
                 {"the number that entered P*(inf) or were deleted before entering",
                  star.entered + star.deleted_outside});
}

// The lemmas in a chain, which is the part of Theorem III.1 that needs no probability: if B_t less
// the crashes exceeds 2n, all of G is slow. The budget keeps the crashes to ct/4.
inline Finding makespan_certificate(const Transition& t, RobotId /*i*/) {
  const Coupling& s = t.after;
  const Count n = s.g.graph->size();
  if (s.b.crossed - s.crashes <= 2 * n) return vacuous();
  return equals(
      {"B_t - crashes exceeds 2n, so the number of slow vertices in G", s.g.census.slow_vertices},
      {"n", n});
}

}  // namespace dispersal::built_in
