#include "sections.hpp"

namespace dispersal::built_in {
namespace {

// The two lemmas that follow take this for granted, but Lemma III.9 speaks only of P(n).
auto endless_settled_permanent() {
  Claim claim{"endless-settled-permanent", "Lemma III.12, assumed",
              "Settled robots of P(inf) never move and are never deleted."};
  const auto test = [](const Transition& t, RobotId i) {
    if (!t.before.endless.settled(i)) return vacuous();
    return stays_for_good(t.before.endless, t.after.endless, i);
  };
  claim.sees_drop_out = true;
  return asked(claim, test, Over::changed_robots, in::endless);
}

// The event that makes P(n) all slow is included: no robot enters at it.
auto path_count() {
  Claim claim{"path-count", "Lemma III.12",
              "Until all of P(n) is slow, P(n) and P(inf) hold equally many robots."};
  const auto test = [](const Transition& t, RobotId /*i*/) {
    const Coupling& s = t.after;
    if (t.before.path_slow_makespan) return vacuous();
    return equals({"the number of robots in P(n)", s.path.census.inside},
                  {"the number in P(inf)", s.endless.census.inside});
  };
  return asked(claim, test, Over::activated_robot, in::path | in::endless);
}

auto star_depth() {
  Claim claim{"star-depth", "Equation (8)",
              "Either A_i^P(inf) is settled, or d(A_i^P*(inf)) <= d(A_i^P(inf))."};
  const auto test = [](const Transition& t, RobotId i) {
    const Coupling& s = t.after;
    if (s.endless.deleted(i) || s.endless.settled(i)) return vacuous();
    return at_most({"d(A_i^P*(inf))", s.star.depth(i)}, {"d(A_i^P(inf))", s.endless.depth(i)});
  };
  return asked(claim, test, Over::changed_robots, in::endless | in::star);
}

auto star_count() {
  Claim claim{"star-count", "Lemma III.13",
              "P*(inf) holds at most as many mobile robots as P(inf) holds robots."};
  const auto test = [](const Transition& t, RobotId /*i*/) {
    const Census& star = t.after.star.census;
    return at_most({"the number of mobile robots in P*(inf)", star.inside - star.settled},
                   {"the number of robots in P(inf)", t.after.endless.census.inside});
  };
  return asked(claim, test, Over::activated_robot, in::endless | in::star);
}

auto tasep_depth() {
  Claim claim{"tasep-depth", "Equation (9)",
              "Unless A_i is deleted, d(A_i^B) - i + 1 <= d(A_i^P*(inf))."};
  const auto test = [](const Transition& t, RobotId i) {
    const Coupling& s = t.after;
    if (s.star.deleted(i)) return vacuous();
    return at_most({"d(A_i^B) - i + 1", s.b.position(i)}, {"d(A_i^P*(inf))", s.star.depth(i)});
  };
  return asked(claim, test, Over::changed_robots, in::star | in::b);
}

auto tasep_count() {
  Claim claim{"tasep-count", "Lemma III.14",
              "At most as many robots have crossed (v_0, v_1) in B as have entered P*(inf) or were "
              "deleted before entering."};
  const auto test = [](const Transition& t, RobotId /*i*/) {
    const Census& star = t.after.star.census;
    return at_most({"B_t", t.after.b.crossed},
                   {"the number that entered P*(inf) or were deleted before entering",
                    star.entered + star.deleted_outside});
  };
  return asked(claim, test, Over::activated_robot, in::star | in::b);
}

auto makespan_certificate() {
  Claim claim{"makespan-certificate", "Theorem III.1",
              "If the crossings in B minus the crashes exceed 2n, all of G is slow."};
  const auto test = [](const Transition& t, RobotId /*i*/) {
    const Coupling& s = t.after;
    const Count n = s.g.graph->size();
    if (s.b.crossed - s.crashes <= 2 * n) return vacuous();
    return equals(
        {"B_t - crashes exceeds 2n, so the number of slow vertices in G", s.g.census.slow_vertices},
        {"n", n});
  };
  return asked(claim, test, Over::activated_robot, in::g | in::b);
}

// Not in the paper. It gives the theorem also with idle crashes: see spec/findings.md.
auto cover_certificate() {
  Claim claim{"cover-certificate", "Theorem III.1, repaired",
              "If the crossings in B minus the crashes exceed 2n - 2, G is covered."};
  const auto test = [](const Transition& t, RobotId /*i*/) {
    const Coupling& s = t.after;
    const Count n = s.g.graph->size();
    if (s.b.crossed - s.crashes <= 2 * n - 2) return vacuous();
    return equals(
        {"B_t - crashes exceeds 2n - 2, so the number of settled robots in G", s.g.census.settled},
        {"n", n});
  };
  return asked(claim, test, Over::activated_robot, in::g | in::b);
}

// The paper states the bound for several sources without proof.
auto sources_certificate() {
  Claim claim{"sources-certificate", "Section III.B, added",
              "If at every source the crossings in its own B minus the crashes exceed 2n - 2, G is "
              "covered."};
  const auto test = [](const Transition& t, RobotId /*i*/) {
    const Coupling& s = t.after;
    const Count n = s.g.graph->size();
    for (const SourceTasep& own : s.source_bs) {
      if (own.b.crossed - s.crashes <= 2 * n - 2) return vacuous();
    }
    return equals({"each B_t - crashes exceeds 2n - 2, so the number of settled robots in G",
                   s.g.census.settled},
                  {"n", n});
  };
  claim.several_sources = true;
  return asked(claim, test, Over::activated_robot, in::g);
}

}  // namespace

ClaimSection tasep_claims() {
  return section_of(endless_settled_permanent(), path_count(), star_depth(), star_count(),
                    tasep_depth(), tasep_count(), makespan_certificate(), cover_certificate(),
                    sources_certificate());
}

}  // namespace dispersal::built_in
