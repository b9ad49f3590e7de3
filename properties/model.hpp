#pragma once

#include <algorithm>

#include "claim.hpp"

// The basic facts of the model: Section II to Lemma III.7.
namespace dispersal::built_in {

// Section II. A vertex has one place for each kind of robot, so if two robots of a kind shared it,
// one of them would not be in that place.
inline Finding capacity(const Transition& t, RobotId i) {
  const Robot robot = t.after.g.robot(i);
  if (!robot.inside()) return vacuous();
  const Site site = t.after.g.site(robot.at);
  if (robot.phase == Phase::settled) {
    return expect(site.settled == i, "A_i shares its vertex with another settled robot");
  }
  return expect(site.mobile == i, "A_i shares its vertex with another mobile robot") &
         expect(site.settled != nobody, "A_i is mobile on a vertex with no settled robot");
}

// Lemma III.2, by induction as in the paper: the tree keeps what it has, and gains only a root or
// a leaf.
inline Finding tree(const Transition& t, RobotId i) {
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
  const Finding is_new = expect(before.site(v).settled == nobody, "A_i settled on the tree");
  if (!parent) {
    return is_new & expect(std::count(after.sources.begin(), after.sources.end(), v) > 0,
                           "A_i marks nothing, but is not on a source");
  }
  return is_new & expect(after.graph->adjacent(v, *parent), "A_i marks no neighbour") &
         expect(before.site(*parent).settled != nobody, "A_i marks a vertex outside the tree");
}

// The remark after Definition III.3: nothing changes at a time that is not meaningful.
inline Finding meaningful_times(const Transition& t, RobotId i) {
  if (t.before.meaningful(t.event.robot)) return vacuous();
  const auto same = [i](const Environment& a, const Environment& b) {
    return a.robot(i) == b.robot(i) && a.slow(i) == b.slow(i);
  };
  return expect(same(t.before.g, t.after.g) && same(t.before.path, t.after.path) &&
                    same(t.before.endless, t.after.endless) && same(t.before.star, t.after.star) &&
                    t.before.b.depth(i) == t.after.b.depth(i),
                "A_i changed at a time that is not meaningful");
}

// Robot i is where it was, and is not deleted. If it was slow it still is.
inline Finding stays_for_good(const Environment& before, const Environment& after, RobotId i) {
  return expect(!after.deleted(i), "A_i was slow or settled, and is deleted") &
         expect(after.robot(i) == before.robot(i), "A_i was slow or settled, and has moved") &
         expect(after.slow(i) || !before.slow(i), "A_i was slow, and no longer is");
}

// Lemma III.7.
inline Finding slow_permanent(const Transition& t, RobotId i) {
  if (!t.before.g.slow(i)) return vacuous();
  return stays_for_good(t.before.g, t.after.g, i);
}

}  // namespace dispersal::built_in
