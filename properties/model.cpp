#include <algorithm>

#include "sections.hpp"

namespace dispersal::built_in {
namespace {

// A vertex has one place for each kind, so of two robots on it one is not in its place.
auto capacity() {
  Claim claim{"capacity", "Section II",
              "A vertex holds at most one settled and one mobile robot, and a mobile one only on a "
              "settled one."};
  const auto test = [](const Transition& t, RobotId i) {
    const Robot robot = t.after.g.robot(i);
    if (!robot.inside()) return vacuous();
    const Site site = t.after.g.site(robot.at);
    if (robot.phase == Phase::settled) {
      return expect(site.settled == i, "A_i shares its vertex with another settled robot");
    }
    return expect(site.mobile == i, "A_i shares its vertex with another mobile robot") &
           expect(site.settled != nobody, "A_i is mobile on a vertex with no settled robot");
  };
  return asked(claim, test, Over::changed_robots, in::g, Reads::frontier);
}

// By induction, as in the paper: the tree keeps what it has, and gains only a root or a leaf.
auto tree() {
  Claim claim{
      "tree", "Lemma III.2",
      "The marks form a tree of G's edges rooted at the source (a forest with several sources), "
      "which only grows."};
  const auto test = [](const Transition& t, RobotId i) {
    const Environment& before = t.before.g;
    const Environment& after = t.after.g;
    if (before.settled(i)) {
      const Vertex v = before.robot(i).at;
      return expect(after.robot(i) == before.robot(i), "settled A_i has left the tree") &
             expect(after.site(v).mark == before.site(v).mark, "settled A_i has changed its mark");
    }
    if (!after.settled(i)) return vacuous();
    const Vertex v = after.robot(i).at;
    const std::optional<Vertex> parent = after.site(v).mark;
    const Answer is_new = expect(before.site(v).settled == nobody, "A_i settled on the tree");
    if (!parent) {
      return is_new & expect(std::count(after.sources.begin(), after.sources.end(), v) > 0,
                             "A_i marks nothing, but is not on a source");
    }
    return is_new & expect(after.graph->adjacent(v, *parent), "A_i marks no neighbour") &
           expect(before.site(*parent).settled != nobody, "A_i marks a vertex outside the tree");
  };
  return asked(claim, test, Over::changed_robots, in::g, Reads::frontier);
}

auto meaningful_times() {
  Claim claim{"meaningful-times", "Definition III.3",
              "An event that is not at a meaningful time changes no environment."};
  const auto test = [](const Transition& t, RobotId i) {
    if (t.before.meaningful(t.event.robot)) return vacuous();
    const auto same = [&](Environment Coupling::*env) {
      return (t.before.*env).robot(i) == (t.after.*env).robot(i) &&
             (t.before.*env).slow(i) == (t.after.*env).slow(i);
    };
    return expect(same(&Coupling::g) && same(&Coupling::path) && same(&Coupling::endless) &&
                      same(&Coupling::star) && t.before.b.depth(i) == t.after.b.depth(i),
                  "A_i changed at a time that is not meaningful");
  };
  return asked(claim, test, Over::changed_robots, in::all);
}

auto slow_permanent() {
  Claim claim{"slow-permanent", "Lemma III.7",
              "A slow robot of G never moves and is never deleted."};
  const auto test = [](const Transition& t, RobotId i) {
    if (!t.before.g.slow(i)) return vacuous();
    return stays_for_good(t.before.g, t.after.g, i);
  };
  return asked(claim, test, Over::changed_robots, in::g, Reads::frontier);
}

}  // namespace

ClaimSection model_claims() {
  return section_of(capacity(), tree(), meaningful_times(), slow_permanent());
}

}  // namespace dispersal::built_in
