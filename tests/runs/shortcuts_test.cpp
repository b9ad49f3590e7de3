// What follows a run to save work, against spec's plain way.
#include <set>

#include "spec/rule.hpp"
#include "src/1_ground/model/umpire.hpp"
#include "src/3_runs/formula/formula.hpp"
#include "src/4_tools/search/campaign.hpp"
#include "tests/common/faults.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

Case case_of_any_kind(std::uint64_t k) {
  Scope scope{.most_vertices = 8,
              .variant = static_cast<Variant>(k % 2),
              .rule = static_cast<Rule>(k % 3),
              .most_sources = 3,
              .many_crashes = false};
  if (k % 5 == 0) scope.clock = Clock::sync;
  return nth_case(scope, 6, k);
}

// Calls `visit` with the state after each event, until G is all slow or a test has failed.
void follow_case(const Case& c, unsigned kept, const std::function<void(const Coupling&)>& visit) {
  const Claims none;
  Monitor monitor(none, c.header.setting, step, Recheck::changed, {kept});
  play(c, monitor, [&](bool /*broken*/) {
    visit(monitor.state());
    return !monitor.state().g.all_slow() && !testing::Test::HasFailure();
  });
}

TEST(RankedSet, AgreesWithAnOrderedSet) {
  Random random(1);
  RankedSet fast;
  std::set<std::size_t> plain;
  const auto draw = [&] {
    return std::size_t{random.below(5)} * 12'288 + std::size_t{random.below(140)} * 31;
  };
  for (int k = 0; k < 3000; ++k) {
    const std::size_t changed = k > 2000 && !plain.empty() ? *plain.begin() : draw();
    const bool member = k <= 2000 && random.chance(0.5);
    fast.set(changed, member);
    plain.erase(changed);
    if (member) plain.insert(changed);
    ASSERT_EQ(fast.size(), plain.size());
    const std::size_t x = draw() + (random.chance(0.3) ? 5000 : 0);
    const auto above = plain.upper_bound(x);
    const auto below = plain.lower_bound(x);
    ASSERT_EQ(fast.contains(x), plain.contains(x));
    ASSERT_EQ(fast.above(x), above == plain.end() ? std::nullopt : std::optional(*above));
    ASSERT_EQ(fast.below(x),
              below == plain.begin() ? std::nullopt : std::optional(*std::prev(below)));
    ASSERT_EQ(fast.count_below(x), std::distance(plain.begin(), below));
    if (above == plain.end()) continue;
    ASSERT_EQ(fast.nth(static_cast<std::size_t>(std::distance(plain.begin(), above))), *above);
  }
}

void expect_view_of(const std::vector<Vertex>& plain, Targets view, Vertex vertices) {
  ASSERT_EQ(view.size(), plain.size());
  std::size_t below = 0;
  for (Vertex v = 0; v < vertices; ++v) {
    const bool member = below < plain.size() && plain[below] == v;
    ASSERT_EQ(view.contains(v), member);
    ASSERT_EQ(view.rank_of(v), below);
    if (member) {
      ASSERT_EQ(view[below++], v);
    }
  }
}

TEST(Hubs, KeepTheTargetsOfTheRule) {
  Count on_hubs = 0;
  std::vector<Vertex> room;
  for (std::uint64_t k = 0; k < 120; ++k) {
    const Case c = case_of_any_kind(k);
    SCOPED_TRACE(c);
    Hubs hubs(c.header.setting, 2);
    follow_case(c, in::g, [&](const Coupling& state) {
      hubs.observe(state);
      const Environment& g = state.g;
      for (RobotId i = 1; i <= g.robots.size(); ++i) {
        const Targets view = hubs.targets(g, i, room);
        on_hubs += view.places != nullptr ? 1 : 0;
        expect_view_of(targets(g, i), view, g.graph->size());
        for (const Act act : {Act::move, Act::settle}) {
          std::vector<Vertex> plain = targets(g, i);
          std::erase_if(plain, [&](Vertex u) { return act_for(g, u) != act; });
          expect_view_of(plain, hubs.targets_for(act, g, i, room), g.graph->size());
        }
      }
    });
  }
  EXPECT_GT(on_hubs, 5000);
}

TEST(LiveRobots, HoldEveryRobotThatCanChangeG) {
  for (std::uint64_t k = 0; k < 200; ++k) {
    const Case c = case_of_any_kind(k);
    LiveRobots live(c.header.setting);
    follow_case(c, k % 7 == 0 ? in::all : in::g, [&](const Coupling& state) {
      live.observe(state);
      const Environment& g = state.g;
      for (RobotId i = 1; i <= g.robots.size() + g.queues(); ++i) {
        ASSERT_TRUE(live.contains(i) || (!has_target(g, i) && !turns_slow(g, i)))
            << i << " in " << c;
      }
      if (live.size() == 0) return;
      Event turn = next_turn(state.last, g.queues(), 200);
      while (c.header.setting.clock == Clock::sync && !live.contains(turn.robot)) {
        turn = next_turn(turn, g.queues(), 200);
      }
      if (c.header.setting.clock == Clock::sync && has_target(g, turn.robot)) {
        ASSERT_EQ(live.next_turn_after(state.last), turn) << c;
      }
      const RobotId first = live[0];
      ASSERT_EQ(live.behind(live.ahead_of(first)), first);
    });
  }
}

TEST(Umpire, RefusesWhatSpecRefuses) {
  std::set<std::optional<Refusal>> seen;
  for (std::uint64_t k = 0; k < 200; ++k) {
    const Case c = case_of_any_kind(k);
    const Setting& setting = c.header.setting;
    Umpire umpire(setting, 2);
    Random random(k);
    follow_case(c, in::g, [&](const Coupling& state) {
      umpire.observe(state);
      const Environment& g = state.g;
      for (int tries = 0; tries < 8; ++tries) {
        Event event{state.last.time + random.below(4) - 1, 1 + random.below(g.robots.size() + 3)};
        if (const std::vector<Vertex> allowed = targets(g, event.robot); !allowed.empty()) {
          const Vertex to = allowed[random.below(allowed.size())];
          event = {event.time, event.robot, act_for(g, to), to};
        }
        if (random.chance(0.3)) event.act = static_cast<Act>(random.below(4));
        if (random.chance(0.2)) event.to = random.below(g.graph->size());
        if (random.chance(0.1)) event.to.reset();
        const std::optional<Refusal> plain = refusal(setting, state, event);
        ASSERT_EQ(umpire.refusal(state, event), plain) << c;
        seen.insert(plain);
      }
    });
  }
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

TEST(Monitor, ShowsTheStateBeforeEachEvent) {
  for (std::uint64_t k = 0; k < 60; ++k) {
    const Case c = case_of_any_kind(k);
    Coupling plain = start(c.header.setting);
    Count differing = 0;
    const Claims spy{{.test =
                          [&](const Transition& t, RobotId /*i*/) {
                            // The examiner also asks about forgeries, but only after the real
                            // event.
                            if (t.after.events == plain.events) return vacuous();
                            differing += same_state(t.before, plain) ? 0 : 1;
                            step(plain, t.event);
                            return vacuous();
                          },
                      .over = Over::activated_robot,
                      .about = in::g}};
    Monitor monitor(spy, c.header.setting);
    play(c, monitor, [&](bool /*broken*/) { return plain.events < 400; });
    ASSERT_EQ(plain.events, monitor.state().events);
    ASSERT_EQ(differing, 0) << c;
  }
}

TEST(Monitor, CountsAlikeWithAndWithoutItsShortcuts) {
  Claims claims = all_claims();
  claims.push_back(claim_of("formula", {.text = "slow(G, i) -> depth(G, i) <= n"}));
  const Step wrapped = [](Coupling& state, const Event& event) { step(state, event); };
  for (std::uint64_t k = 0; k < 60; ++k) {
    const Case c = case_of_any_kind(k);
    Monitor fast(claims, c.header.setting);
    Monitor plain(claims, c.header.setting, wrapped);
    play(c, fast, [&](bool broken) {
      return plain.apply(fast.state().last) == broken && fast.state().events < 500;
    });
    for (std::size_t j = 0; j < claims.size(); ++j) {
      ASSERT_EQ(fast.tallies()[j].checks, plain.tallies()[j].checks) << claims[j].id << " in " << c;
      ASSERT_EQ(fast.tallies()[j].verdict(), plain.tallies()[j].verdict()) << claims[j].id;
    }
  }
}

Score score_of(const Claims& claims, const Scope& scope, std::uint64_t cases, Step stepper = step) {
  return sum_blocks(run_campaign({claims, scope, 1, cases, stepper}, 1), claims.size());
}

Scope large_scope() { return {.graphs = {{setting_of("grid:14x14")}}, .many_crashes = false}; }

TEST(Remits, AClaimFaresAloneAsInCompany) {
  const Scope scope{.most_vertices = 5, .many_crashes = false};
  const Score together = score_of(paper_claims(), scope, 30);
  for (std::size_t k = 0; k < paper_claims().size(); ++k) {
    EXPECT_EQ(score_of({paper_claims()[k]}, scope, 30).claims.front().checks,
              together.claims[k].checks)
        << paper_claims()[k].id;
  }
}

TEST(Remits, LongOnALargeGraphTheClaimsAboutGHaveARunOfTheirOwn) {
  const Score alone = score_of({claim_named("tree")}, large_scope(), 1);
  const Score coupled = score_of({claim_named("statement-a")}, large_scope(), 1);
  const Score both = score_of({claim_named("tree"), claim_named("statement-a")}, large_scope(), 1);
  EXPECT_LT(10 * alone.events, coupled.events);
  EXPECT_EQ(both.cases, 1);
  EXPECT_EQ(both.events, alone.events + coupled.events);
  EXPECT_EQ(both.claims[0].checks, alone.claims[0].checks);
  EXPECT_EQ(both.claims[1].checks, coupled.claims[0].checks);
}

TEST(Remits, OnlyAClaimThatCannotMissTheRestRunsOnGAlone) {
  const auto alone = [](const Claim& claim) { return kept_for(claim, true) == in::g; };
  EXPECT_TRUE(alone(claim_of("", {.text = "depth(G, i) <= n"})));
  for (const char* text : {"time < 9", "activated(i) -> i < 9", "crossed < 9", "covered(P)"}) {
    EXPECT_FALSE(alone(claim_of("", {.text = text}))) << text;
  }
  EXPECT_FALSE(alone(claim_named("sources-certificate")));
  Claim declared = claim_named("tree");
  declared.id = "mine";
  EXPECT_EQ(kept_for(declared, true), in::all);
  const Strategy own;
  EXPECT_EQ(kept_for(claim_named("tree"), true, &own), in::all);
}

TEST(LeanRuns, AreLegalAndReachTheirEnd) {
  for (std::uint64_t k = 0; k < 200; ++k) {
    const Case c = case_of_any_kind(k);
    Coupling plain = start(c.header.setting);
    follow_case(c, in::g, [&](const Coupling& state) {
      ASSERT_FALSE(refusal(c.header.setting, plain, state.last)) << c;
      step(plain, state.last);
    });
    ASSERT_TRUE(plain.slow_makespan) << c;
  }
}

TEST(LeanRuns, CatchTheFaultsPlantedInG) {
  Count tried = 0;
  for (const Fault& fault : planted_faults()) {
    const Claim& claim = claim_named(fault.claim);
    if (kept_for(claim, true) != in::g) continue;
    ++tried;
    Scope scope = large_scope();
    if (claim.in_rounds) scope.clock = Clock::sync;
    const auto failing = score_of({claim}, scope, 5, fault.stepper).claims.front().failing_case;
    ASSERT_TRUE(failing) << fault.what;
    EXPECT_TRUE(failing_trace(nth_case(scope, 1, must(failing)), claim, fault.stepper));
    EXPECT_EQ(score_of({claim}, scope, 1).claims.front().verdict(), Verdict::holds) << claim.id;
  }
  EXPECT_EQ(tried, 5);
}

}  // namespace
}  // namespace dispersal
