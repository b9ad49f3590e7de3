#include "sections.hpp"

namespace dispersal {
namespace {

Finding path_count(const Transition& t, RobotId /*i*/) {
  const Coupling& s = t.after;
  if (t.before.path_slow_makespan) return vacuous();
  return equals({"the number of robots in P(n)", s.path.census.inside},
                {"the number in P(inf)", s.endless.census.inside});
}

Finding star_depth(const Transition& t, RobotId i) {
  const Coupling& s = t.after;
  if (s.endless.deleted(i) || s.endless.settled(i)) return vacuous();
  return at_most({"d(A_i^P*(inf))", s.star.depth(i)}, {"d(A_i^P(inf))", s.endless.depth(i)});
}

Finding star_count(const Transition& t, RobotId /*i*/) {
  const Census& star = t.after.star.census;
  return at_most({"the number of mobile robots in P*(inf)", star.inside - star.settled},
                 {"the number of robots in P(inf)", t.after.endless.census.inside});
}

Finding tasep_depth(const Transition& t, RobotId i) {
  const Coupling& s = t.after;
  if (s.star.deleted(i)) return vacuous();
  return at_most({"d(A_i^B) - i + 1", s.b.position(i)}, {"d(A_i^P*(inf))", s.star.depth(i)});
}

Finding tasep_count(const Transition& t, RobotId /*i*/) {
  const Census& star = t.after.star.census;
  return at_most({"B_t", t.after.b.crossed},
                 {"the number that entered P*(inf) or were deleted before entering",
                  star.entered + star.deleted_outside});
}

Finding makespan_certificate(const Transition& t, RobotId /*i*/) {
  const Coupling& s = t.after;
  const Count n = s.g.graph->size();
  if (s.b.crossed - s.crashes <= 2 * n) return vacuous();
  return equals(
      {"B_t - crashes exceeds 2n, so the number of slow vertices in G", s.g.census.slow_vertices},
      {"n", n});
}

}  // namespace

std::vector<Claim> tasep_claims() {
  return {
      {"path-count", "Lemma III.12",
       "Until all of P(n) is slow, P(n) and P(inf) hold equally many robots.", path_count,
       Over::activated_robot, in::path | in::endless},
      {"star-depth", "Equation (8)",
       "Either A_i^P(inf) is settled, or d(A_i^P*(inf)) <= d(A_i^P(inf)).", star_depth,
       Over::changed_robots, in::endless | in::star},
      {"star-count", "Lemma III.13",
       "P*(inf) holds at most as many mobile robots as P(inf) holds robots.", star_count,
       Over::activated_robot, in::endless | in::star},
      {"tasep-depth", "Equation (9)", "Unless A_i is deleted, d(A_i^B) - i + 1 <= d(A_i^P*(inf)).",
       tasep_depth, Over::changed_robots, in::star | in::b},
      {"tasep-count", "Lemma III.14",
       "At most as many robots have crossed (v_0, v_1) in B as have entered P*(inf) or were "
       "deleted before entering.",
       tasep_count, Over::activated_robot, in::star | in::b},
      {"makespan-certificate", "Theorem III.1",
       "If the crossings in B minus the crashes exceed 2n, all of G is slow.", makespan_certificate,
       Over::activated_robot, in::g | in::b},
  };
}

}  // namespace dispersal
