#include <algorithm>

#include "sections.hpp"

namespace dispersal {
namespace {

Finding slow_makespan_order(const Transition& t, RobotId /*i*/) {
  if (!t.after.path.all_slow()) return vacuous();
  return equals({"the number of slow vertices in G", t.after.g.census.slow_vertices},
                {"the number in P(n)", t.after.path.census.slow_vertices});
}

// What is left of the proposition with idle crashes, until P(n) drops out.
Finding path_slow_implies_covered(const Transition& t, RobotId /*i*/) {
  if (!t.after.path.all_slow()) return vacuous();
  return equals({"the number of settled robots in G", t.after.g.census.settled},
                {"n", t.after.g.graph->size()});
}

Finding path_slow_permanent(const Transition& t, RobotId i) {
  if (!t.before.path.slow_or_settled(i)) return vacuous();
  return stays_for_good(t.before.path, t.after.path, i);
}

Finding statement_a(const Transition& t, RobotId i) {
  const Coupling& s = t.after;
  if (s.g.deleted(i) || s.g.slow_or_settled(i)) return vacuous();
  return at_least({"d(A_i^G)", s.g.depth(i)}, {"d(A_i^P(n))", s.path.depth(i)});
}

Finding statement_b(const Transition& t, RobotId i) {
  const Coupling& s = t.after;
  if (!s.path.slow_or_settled(i)) return vacuous();
  return expect(s.g.slow_or_settled(i), "A_i is slow or settled in P(n), but neither in G") &
         at_most({"d(A_i^G)", s.g.depth(i)}, {"d(A_i^P(n))", s.path.depth(i)});
}

// The proof picks any blocker that is not slow, so the relations must hold for each.
Finding blocker_depths(const Transition& t, RobotId i) {
  const Coupling& s = t.after;
  const bool stays = t.event.act == Act::stay && s.g.mobile(i) && !s.g.slow(i);
  if (!stays || s.path.depth(i) == t.before.path.depth(i)) return vacuous();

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
  return all & expect(all.kind != Finding::Kind::vacuous, "A_i has no blocker that is not slow");
}

// With no earlier robot, the maxima are 0.
Finding settler_depths(const Transition& t, RobotId i) {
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

}  // namespace

std::vector<Claim> path_claims() {
  constexpr unsigned both = in::g | in::path;
  return {
      {"slow-makespan-order", "Proposition III.8", "If all of P(n) is slow, all of G is.",
       slow_makespan_order, Over::activated_robot, both, Reads::frontier},
      {"path-slow-implies-covered", "Proposition III.8, weakened",
       "If all of P(n) is slow, G is covered.", path_slow_implies_covered, Over::activated_robot,
       both, Reads::frontier},
      {.id = "path-slow-permanent",
       .place = "Lemma III.9",
       .statement = "Slow and settled robots of P(n) never move and are never deleted.",
       .test = path_slow_permanent,
       .over = Over::changed_robots,
       .about = in::path,
       .reads = Reads::frontier,
       .sees_drop_out = true},
      {"statement-a", "Lemma III.10",
       "If A_i^G is not slow or settled, then d(A_i^G) >= d(A_i^P(n)).", statement_a,
       Over::changed_robots, both, Reads::frontier},
      {"statement-b", "Lemma III.11",
       "If A_i^P(n) is slow or settled, then so is A_i^G, and d(A_i^G) <= d(A_i^P(n)).",
       statement_b, Over::changed_robots, both, Reads::frontier},
      {"blocker-depths", "Equations (3) to (5)",
       "When mobile A_i stays in G without turning slow and moves in P(n), it has a blocker that "
       "is not slow, and (3), (4) and (5) hold.",
       blocker_depths, Over::activated_robot, both, Reads::frontier},
      {"settler-depths", "Equations (6), (7)",
       "When A_i settles in P(n), (6) and (7) hold over the earlier robots that are not deleted.",
       settler_depths, Over::activated_robot, both, Reads::frontier},
  };
}

}  // namespace dispersal
