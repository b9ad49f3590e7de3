#include "claim.hpp"

namespace dispersal {
namespace {

Finding path_maximizes_makespan(const Transition& t, RobotId /*i*/) {
  if (!t.after.path.covered()) return vacuous();
  return equals({"the number of settled robots in G", t.after.g.census.settled},
                {"the number in P(n)", t.after.path.census.settled});
}

Finding a_without_slow(const Transition& t, RobotId i) {
  const Coupling& s = t.after;
  if (s.g.deleted(i) || s.g.settled(i)) return vacuous();
  return at_least({"d(A_i^G)", s.g.depth(i)}, {"d(A_i^P(n))", s.path.depth(i)});
}

Finding b_converse(const Transition& t, RobotId i) {
  if (!t.after.g.slow_or_settled(i)) return vacuous();
  return expect(t.after.path.slow_or_settled(i),
                "A_i is slow or settled in G, but neither in P(n)");
}

Finding same_entries(const Transition& t, RobotId /*i*/) {
  return equals({"the number of robots in G", t.after.g.census.inside},
                {"the number in P(n)", t.after.path.census.inside});
}

Finding path_count_forever(const Transition& t, RobotId /*i*/) {
  return equals({"the number of robots in P(n)", t.after.path.census.inside},
                {"the number in P(inf)", t.after.endless.census.inside});
}

Finding tasep_count_entered_only(const Transition& t, RobotId /*i*/) {
  return at_most({"B_t", t.after.b.crossed},
                 {"the number that entered P*(inf)", t.after.star.census.entered});
}

Finding certificate_without_crashes(const Transition& t, RobotId /*i*/) {
  const Count n = t.after.g.graph->size();
  if (t.after.b.crossed <= 2 * n) return vacuous();
  return equals(
      {"B_t exceeds 2n, so the number of slow vertices in G", t.after.g.census.slow_vertices},
      {"n", n});
}

}  // namespace

const std::vector<Claim>& conjectures() {
  constexpr unsigned both = in::g | in::path;
  static const std::vector<Claim> all = {
      {"path-maximizes-makespan", "", "If P(n) is covered, G is.", path_maximizes_makespan,
       Over::activated_robot, both, Reads::frontier},
      {"a-without-slow", "", "If A_i^G is not settled, then d(A_i^G) >= d(A_i^P(n)).",
       a_without_slow, Over::changed_robots, both, Reads::ranks},
      {"b-converse", "", "If A_i^G is slow or settled, then so is A_i^P(n).", b_converse,
       Over::changed_robots, both, Reads::frontier},
      {"same-entries", "", "G and P(n) always hold equally many robots.", same_entries,
       Over::activated_robot, both, Reads::frontier},
      {"path-count-forever", "", "P(n) and P(inf) always hold equally many robots.",
       path_count_forever, Over::activated_robot, in::path | in::endless},
      {"tasep-count-entered-only", "",
       "At most as many robots have crossed (v_0, v_1) in B as have entered P*(inf).",
       tasep_count_entered_only, Over::activated_robot, in::star | in::b},
      {"certificate-without-crashes", "", "If the crossings in B exceed 2n, all of G is slow.",
       certificate_without_crashes, Over::activated_robot, in::g | in::b},
  };
  return all;
}

}  // namespace dispersal
