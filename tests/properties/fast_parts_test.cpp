// Each part of the fast way that follows a run, against spec's plain way.
#include <set>

#include "tests/common/property.hpp"

namespace dispersal {
namespace {

// Until G is all slow. Half of them leave out the stays that change nothing in G.
Trace any_run_of_g() {
  RunOptions options = any_setting(8, 20'000);
  if (any_number(0, 4) == 4) options.clock = Clock::sync;
  const bool full = any_number(0, 1) == 0;
  const Trace run = *runs(options);
  Trace kept{run.header};
  for (const Transition& t : transitions(run)) {
    if (full || changes_g(t.before, t.event)) kept.events.push_back(t.event);
    if (t.after.g.all_slow()) break;
  }
  return kept;
}

void assert_view_of(const std::vector<Vertex>& plain, TargetList view, Vertex vertices) {
  RC_ASSERT(view.size() == plain.size());
  std::size_t below = 0;
  for (Vertex v = 0; v < vertices; ++v) {
    const bool member = below < plain.size() && plain[below] == v;
    RC_ASSERT(view.contains(v) == member);
    RC_ASSERT(view.rank_of(v) == below);
    if (member) RC_ASSERT(view[below++] == v);
  }
}

TEST(HubTargets, KeepTheTargetsOfTheRule) {
  Count on_hubs = 0;
  expect_property(120, [&] {
    const Trace run = any_run_of_g();
    HubTargets hubs(*run.header.setting.graph, 1);
    for (const Transition& t : transitions(run)) {
      if (hubs.any()) hubs.observe(t.after);
      const Environment& g = t.after.g;
      for (RobotId i = 1; i <= g.robots.size(); ++i) {
        if (!hubs.on_hub(g, i)) continue;
        ++on_hubs;
        assert_view_of(targets(g, i), hubs.targets(g, i, {}), g.graph->size());
        for (const Act act : {Act::move, Act::settle}) {
          std::vector<Vertex> plain = targets(g, i);
          std::erase_if(plain, [&](Vertex u) { return act_for(g, u) != act; });
          assert_view_of(plain, hubs.targets(g, i, act), g.graph->size());
        }
      }
    }
  });
  EXPECT_GT(on_hubs, 5000);
}

TEST(LiveRobots, HoldEveryRobotThatCanChangeG) {
  expect_property(200, [] {
    const Trace run = any_run_of_g();
    const bool rounds = run.header.setting.clock == Clock::sync;
    LiveRobots live(run.header.setting);
    for (const Transition& t : transitions(run)) {
      live.observe(t.after);
      const Environment& g = t.after.g;
      for (RobotId i = 1; i <= g.robots.size() + g.queues(); ++i) {
        RC_ASSERT(live.contains(i) || (targets(g, i).empty() && !turns_slow(g, i)));
      }
      if (live.size() == 0) continue;
      Event turn = next_turn(t.event, g.queues(), 200);
      while (rounds && !live.contains(turn.robot)) turn = next_turn(turn, g.queues(), 200);
      if (rounds && !targets(g, turn.robot).empty()) {
        RC_ASSERT(live.next_turn_after(t.event) == turn);
      }
      const RobotId first = live[0];
      RC_ASSERT(live.behind(live.ahead_of(first)) == first);
    }
  });
}

TEST(FastChecker, RefusesWhatSpecRefuses) {
  std::set<std::optional<Refusal>> seen;
  expect_property(200, [&] {
    const Trace run = any_run_of_g();
    const Question no_claims;
    FastChecker fast(no_claims, run.header.setting, in::g, 2);
    Random random(any_seed());
    for (const Transition& t : transitions(run)) {
      fast.apply(t.event);
      const Environment& g = t.after.g;
      for (int tries = 0; tries < 8; ++tries) {
        Event event{t.event.time + random.below(4) - 1, 1 + random.below(g.robots.size() + 3)};
        if (const std::vector<Vertex> allowed = targets(g, event.robot); !allowed.empty()) {
          const Vertex to = allowed[random.below(allowed.size())];
          event = {event.time, event.robot, act_for(g, to), to};
        }
        if (random.chance(0.3)) event.act = static_cast<Act>(random.below(4));
        if (random.chance(0.2)) event.to = random.below(g.graph->size());
        if (random.chance(0.1)) event.to.reset();
        const std::optional<Refusal> plain = refusal(t.setting, t.after, event);
        RC_ASSERT(std::pair(event, fast.refusal(event)) == std::pair(event, plain));
        seen.insert(plain);
      }
    }
  });
  EXPECT_EQ(seen.size(), 10);  // Every reason, and none.
}

bool same_state(const Coupling& a, const Coupling& b) {
  const auto swarm = [](const Environment& env) {
    return std::tie(env.entrants, env.dropped, env.census, env.robots, env.sites);
  };
  const auto whole = [&](const Coupling& s) {
    return std::tuple_cat(
        swarm(s.g), swarm(s.path), swarm(s.endless), swarm(s.star),
        std::tie(s.b.moves, s.b.crossed, s.last, s.events, s.crashes, s.meaningful_times,
                 s.makespan, s.slow_makespan, s.path_slow_makespan));
  };
  return whole(a) == whole(b) &&
         std::equal(a.source_bs.begin(), a.source_bs.end(), b.source_bs.begin(), b.source_bs.end(),
                    [](const SourceTasep& x, const SourceTasep& y) {
                      return std::tie(x.b.moves, x.b.crossed, x.taken, x.numbers) ==
                             std::tie(y.b.moves, y.b.crossed, y.taken, y.numbers);
                    });
}

TEST(FastChecker, ShowsTheStateBeforeEachEvent) {
  expect_property(60, [] {
    const Trace run = *runs(any_setting(8, 400));
    Coupling plain = start(run.header.setting);
    Count differing = 0;
    const Claim spy{.test =
                        [&](const Transition& t, RobotId /*i*/) {
                          // Edited transitions come only after the real one.
                          if (t.after.events == plain.events) return vacuous();
                          differing += same_state(t.before, plain) ? 0 : 1;
                          step(plain, t.event);
                          return vacuous();
                        },
                    .over = Over::activated_robot,
                    .about = in::g};
    const Question question{{spy}};
    FastChecker checker(question, run.header.setting);
    for (const Event& event : run.events) checker.apply(event);
    RC_ASSERT(plain.events == std::ssize(run.events));
    RC_ASSERT(differing == 0);
  });
}

}  // namespace
}  // namespace dispersal
