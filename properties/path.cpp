#include <algorithm>

#include "sections.hpp"

namespace dispersal::built_in {
namespace {

auto slow_makespan_order() {
  Claim claim{"slow-makespan-order", "Proposition III.8", "If all of P(n) is slow, all of G is."};
  const auto test = [](const Transition& t, RobotId /*i*/) {
    if (!t.after.path.all_slow()) return vacuous();
    return equals({"the number of slow vertices in G", t.after.g.census.slow_vertices},
                  {"the number in P(n)", t.after.path.census.slow_vertices});
  };
  return asked(claim, test, Over::activated_robot, in::g | in::path, Reads::frontier);
}

// All that the theorem needs of the proposition.
auto path_slow_implies_covered() {
  Claim claim{"path-slow-implies-covered", "Proposition III.8, weakened",
              "If all of P(n) is slow, G is covered."};
  const auto test = [](const Transition& t, RobotId /*i*/) {
    if (!t.after.path.all_slow()) return vacuous();
    return equals({"the number of settled robots in G", t.after.g.census.settled},
                  {"n", t.after.g.graph->size()});
  };
  return asked(claim, test, Over::activated_robot, in::g | in::path, Reads::frontier);
}

auto path_slow_permanent() {
  Claim claim{"path-slow-permanent", "Lemma III.9",
              "Slow and settled robots of P(n) never move and are never deleted."};
  const auto test = [](const Transition& t, RobotId i) {
    if (!t.before.path.slow_or_settled(i)) return vacuous();
    return stays_for_good(t.before.path, t.after.path, i);
  };
  claim.sees_drop_out = true;
  return asked(claim, test, Over::changed_robots, in::path, Reads::frontier);
}

auto statement_a() {
  Claim claim{"statement-a", "Lemma III.10",
              "If A_i^G is not slow or settled, then d(A_i^G) >= d(A_i^P(n))."};
  const auto test = [](const Transition& t, RobotId i) {
    const Coupling& s = t.after;
    if (s.g.deleted(i) || s.g.slow_or_settled(i)) return vacuous();
    return at_least({"d(A_i^G)", s.g.depth(i)}, {"d(A_i^P(n))", s.path.depth(i)});
  };
  return asked(claim, test, Over::changed_robots, in::g | in::path, Reads::frontier);
}

auto statement_b() {
  Claim claim{"statement-b", "Lemma III.11",
              "If A_i^P(n) is slow or settled, then so is A_i^G, and d(A_i^G) <= d(A_i^P(n))."};
  const auto test = [](const Transition& t, RobotId i) {
    const Coupling& s = t.after;
    if (!s.path.slow_or_settled(i)) return vacuous();
    return expect(s.g.slow_or_settled(i), "A_i is slow or settled in P(n), but neither in G") &
           at_most({"d(A_i^G)", s.g.depth(i)}, {"d(A_i^P(n))", s.path.depth(i)});
  };
  return asked(claim, test, Over::changed_robots, in::g | in::path, Reads::frontier);
}

// The proof picks any blocker that is not slow, so the relations must hold for each.
auto blocker_depths() {
  Claim claim{
      "blocker-depths", "Equations (3) to (5)",
      "When mobile A_i stays in G without turning slow and moves in P(n), it has a blocker that "
      "is not slow, and (3), (4) and (5) hold."};
  const auto test = [](const Transition& t, RobotId i) {
    const Coupling& s = t.after;
    const bool stays = s.last.act == Act::stay && s.g.mobile(i) && !s.g.slow(i);
    if (!stays || s.path.depth(i) == t.before.path.depth(i)) return vacuous();

    const Vertex v = s.g.robot(i).at;
    Answer all;
    s.g.for_each_neighbour(v, [&](Vertex child) {
      const Site site = s.g.site(child);
      if (site.mark != v || site.mobile == nobody || site.slow) return;
      const RobotId j = site.mobile;
      all = all & equals({"(3) d(A_i^G) + 1", s.g.depth(i) + 1}, {"d(blocker^G)", s.g.depth(j)}) &
            at_least({"(4) d(blocker^G)", s.g.depth(j)}, {"d(blocker^P(n))", s.path.depth(j)}) &
            at_least({"(5) d(blocker^P(n))", s.path.depth(j)},
                     {"d(A_i^P(n)) + 1", s.path.depth(i) + 1});
    });
    return all & expect(all.kind != Answer::Kind::vacuous, "A_i has no blocker that is not slow");
  };
  return asked(claim, test, Over::activated_robot, in::g | in::path, Reads::frontier);
}

// With no earlier robot, the maxima are 0.
auto settler_depths() {
  Claim claim{
      "settler-depths", "Equations (6), (7)",
      "When A_i settles in P(n), (6) and (7) hold over the earlier robots that are not deleted."};
  const auto test = [](const Transition& t, RobotId i) {
    const Coupling& s = t.after;
    if (t.before.path.settled(i) || !s.path.settled(i)) return vacuous();

    Answer all;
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
  };
  return asked(claim, test, Over::activated_robot, in::g | in::path, Reads::frontier);
}

}  // namespace

ClaimSection path_claims() {
  return section_of(slow_makespan_order(), path_slow_implies_covered(), path_slow_permanent(),
                    statement_a(), statement_b(), blocker_depths(), settler_depths());
}

}  // namespace dispersal::built_in
