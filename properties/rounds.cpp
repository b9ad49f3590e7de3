#include <algorithm>

#include "../spec/rule.hpp"
#include "sections.hpp"

namespace dispersal::built_in {
namespace {

// The state before a round's first event is the state at its start.
auto sync_no_conflict() {
  Claim claim{"sync-no-conflict", "Section III.B",
              "In rounds, no two robots share a legal target at the start of a round."};
  const auto test = [](const Transition& t, RobotId /*i*/) {
    if (t.event.time == t.before.last.time) return vacuous();
    const Environment& g = t.before.g;
    std::vector<Vertex> wanted;
    Count movers = 0;
    for (RobotId j = 1; j <= g.entrants.front(); ++j) {
      const std::size_t others = wanted.size();
      for_each_target(g, j, [&](Vertex u) { wanted.push_back(u); });
      if (wanted.size() > others) ++movers;
    }
    if (movers < 2) return vacuous();
    std::sort(wanted.begin(), wanted.end());
    return expect(std::adjacent_find(wanted.begin(), wanted.end()) == wanted.end(),
                  "two robots shared a target at the start of this round");
  };
  claim.in_rounds = true;
  return asked(claim, test, Over::activated_robot, in::g);
}

// The paper bounds the makespan, by way of the slow makespan, which is checked here.
// Decided when G turns all slow, or as soon as it is too late for that.
auto sync_bound() {
  Claim claim{"sync-bound", "Section III.B", "In rounds, the slow makespan is at most 4n/(1-c)."};
  const auto test = [](const Transition& t, RobotId /*i*/) {
    if (t.before.slow_makespan || (!t.setting.c && t.after.crashes > 0)) return vacuous();
    const double bound = 4.0 * t.after.g.graph->size() / (1 - t.setting.c.value_or(0));
    if (!t.after.slow_makespan && t.event.time <= bound) return vacuous();
    return at_most({"G was not all slow before this round, so t", static_cast<Count>(t.event.time)},
                   {"4n/(1-c), rounded down", static_cast<Count>(std::min(bound, 1e18))});
  };
  claim.in_rounds = true;
  return asked(claim, test, Over::activated_robot, in::g);
}

}  // namespace

ClaimSection round_claims() { return section_of(sync_no_conflict(), sync_bound()); }

}  // namespace dispersal::built_in
