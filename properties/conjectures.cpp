#include "sections.hpp"

namespace dispersal::built_in {
namespace {

auto path_maximizes_makespan() {
  Claim claim{"path-maximizes-makespan", "", "If P(n) is covered, G is."};
  const auto test = [](const Transition& t, RobotId /*i*/) {
    if (!t.after.path.covered()) return vacuous();
    return equals({"the number of settled robots in G", t.after.g.census.settled},
                  {"the number in P(n)", t.after.path.census.settled});
  };
  return asked(claim, test, Over::activated_robot, in::g | in::path, Reads::frontier);
}

auto a_without_slow() {
  Claim claim{"a-without-slow", "", "If A_i^G is not settled, then d(A_i^G) >= d(A_i^P(n))."};
  const auto test = [](const Transition& t, RobotId i) {
    const Coupling& s = t.after;
    if (s.g.deleted(i) || s.g.settled(i)) return vacuous();
    return at_least({"d(A_i^G)", s.g.depth(i)}, {"d(A_i^P(n))", s.path.depth(i)});
  };
  return asked(claim, test, Over::changed_robots, in::g | in::path, Reads::ranks);
}

auto b_converse() {
  Claim claim{"b-converse", "", "If A_i^G is slow or settled, then so is A_i^P(n)."};
  const auto test = [](const Transition& t, RobotId i) {
    if (!t.after.g.slow_or_settled(i)) return vacuous();
    return expect(t.after.path.slow_or_settled(i),
                  "A_i is slow or settled in G, but neither in P(n)");
  };
  return asked(claim, test, Over::changed_robots, in::g | in::path, Reads::frontier);
}

auto same_entries() {
  Claim claim{"same-entries", "", "G and P(n) always hold equally many robots."};
  const auto test = [](const Transition& t, RobotId /*i*/) {
    return equals({"the number of robots in G", t.after.g.census.inside},
                  {"the number in P(n)", t.after.path.census.inside});
  };
  return asked(claim, test, Over::activated_robot, in::g | in::path, Reads::frontier);
}

auto path_count_forever() {
  Claim claim{"path-count-forever", "", "P(n) and P(inf) always hold equally many robots."};
  const auto test = [](const Transition& t, RobotId /*i*/) {
    return equals({"the number of robots in P(n)", t.after.path.census.inside},
                  {"the number in P(inf)", t.after.endless.census.inside});
  };
  return asked(claim, test, Over::activated_robot, in::path | in::endless);
}

auto tasep_count_entered_only() {
  Claim claim{"tasep-count-entered-only", "",
              "At most as many robots have crossed (v_0, v_1) in B as have entered P*(inf)."};
  const auto test = [](const Transition& t, RobotId /*i*/) {
    return at_most({"B_t", t.after.b.crossed},
                   {"the number that entered P*(inf)", t.after.star.census.entered});
  };
  return asked(claim, test, Over::activated_robot, in::star | in::b);
}

auto certificate_without_crashes() {
  Claim claim{"certificate-without-crashes", "",
              "If the crossings in B exceed 2n, all of G is slow."};
  const auto test = [](const Transition& t, RobotId /*i*/) {
    const Count n = t.after.g.graph->size();
    if (t.after.b.crossed <= 2 * n) return vacuous();
    return equals(
        {"B_t exceeds 2n, so the number of slow vertices in G", t.after.g.census.slow_vertices},
        {"n", n});
  };
  return asked(claim, test, Over::activated_robot, in::g | in::b);
}

}  // namespace

ClaimSection false_claims() {
  return section_of(path_maximizes_makespan(), a_without_slow(), b_converse(), same_entries(),
                    path_count_forever(), tasep_count_entered_only(),
                    certificate_without_crashes());
}

}  // namespace dispersal::built_in
