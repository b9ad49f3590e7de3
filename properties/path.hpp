#pragma once

#include <algorithm>

#include "model.hpp"

// G against the path P(n): Proposition III.8 to Lemma III.11. The paper proves Lemmas III.9 to
// III.11 by one induction, so each assumes (a) and (b) up to t_m. Here their conclusions are
// asserted outright.
namespace dispersal::built_in {

// Proposition III.8, at each event: if all of P(n) is slow, all of G is.
inline Finding slow_makespan_order(const Transition& t, RobotId /*i*/) {
  if (!t.after.path.all_slow()) return vacuous();
  return equals({"the number of slow vertices in G", t.after.g.census.slow_vertices},
                {"the number in P(n)", t.after.path.census.slow_vertices});
}

// Lemma III.9.
inline Finding path_slow_permanent(const Transition& t, RobotId i) {
  if (!t.before.path.slow_or_settled(i)) return vacuous();
  return stays_for_good(t.before.path, t.after.path, i);
}

// Lemma III.10: statement (a).
inline Finding statement_a(const Transition& t, RobotId i) {
  const Coupling& s = t.after;
  if (s.g.deleted(i) || s.g.slow_or_settled(i)) return vacuous();
  return at_least({"d(A_i^G)", s.g.depth(i)}, {"d(A_i^P(n))", s.path.depth(i)});
}

// Lemma III.11: statement (b).
inline Finding statement_b(const Transition& t, RobotId i) {
  const Coupling& s = t.after;
  if (!s.path.slow_or_settled(i)) return vacuous();
  return expect(s.g.slow_or_settled(i), "A_i is slow or settled in P(n), but neither in G") &
         at_most({"d(A_i^G)", s.g.depth(i)}, {"d(A_i^P(n))", s.path.depth(i)});
}

// Equations (3) to (5), in the proof of Lemma III.10, for the activated A_i. A blocker of A_i is
// the mobile robot on a child of its vertex. The proof picks any blocker that is not slow, so they
// must hold for each.
inline Finding blocker_depths(const Transition& t, RobotId i) {
  const Coupling& s = t.after;
  const bool stays = t.event.act == Act::stay && s.g.mobile(i) && !s.g.slow(i);
  const bool moves_in_path = s.path.depth(i) != t.before.path.depth(i);
  if (!stays || !moves_in_path) return vacuous();

  const Vertex v = s.g.robot(i).at;
  Finding all;
  s.g.for_each_neighbour(v, [&](Vertex child) {
    const Site site = s.g.site(child);
    if (site.mark != v || site.mobile == nobody || site.slow) return;
    const RobotId j = site.mobile;
    all = all & equals({"(3) d(A_i^G) + 1", s.g.depth(i) + 1}, {"d(blocker^G)", s.g.depth(j)}) &
          at_least({"(4) d(blocker^G)", s.g.depth(j)}, {"d(blocker^P(n))", s.path.depth(j)}) &
          at_least({"(5) d(blocker^P(n))", s.path.depth(j)},
                   {"d(A_i^P(n)) + 1", s.path.depth(i) + 1});
  });
  const bool has_blocker = all.kind != Finding::Kind::vacuous;
  return all & expect(has_blocker, "A_i has no blocker that is not slow");
}

// Equations (6) and (7), in the proof of Lemma III.11. With no earlier robot, the maxima are 0.
inline Finding settler_depths(const Transition& t, RobotId i) {
  const Coupling& s = t.after;
  if (t.before.path.settled(i) || !s.path.settled(i)) return vacuous();

  Finding all;
  Count j_max = 0;
  Count path_max = 0;
  for (RobotId j = 1; j < i; ++j) {
    if (s.g.deleted(j)) continue;
    all = all & at_most({"(6) for an earlier A_j, d(A_j^G)", s.g.depth(j)},
                        {"d(A_j^P(n))", s.path.depth(j)});
    j_max = std::max(j_max, s.g.depth(j));
    path_max = std::max(path_max, s.path.depth(j));
  }
  return all &
         at_least({"(7) d(A_i^P(n))", s.path.depth(i)}, {"max d(A_j^P(n)) + 1", path_max + 1}) &
         at_least({"(7) max d(A_j^P(n)) + 1", path_max + 1}, {"j_max + 1", j_max + 1}) &
         at_least({"(7) j_max + 1", j_max + 1}, {"d(A_i^G)", s.g.depth(i)});
}

}  // namespace dispersal::built_in
