// What follows a run to save work, against spec's plain way.
#include <set>

#include "spec/rule.hpp"
#include "src/3_runs/formula/formula.hpp"
#include "src/4_tools/search/random_search.hpp"
#include "tests/common/faults.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

Case case_of_any_kind(std::uint64_t k) {
  Question question{.most_vertices = 8,
                    .most_sources = 3,
                    .variant = static_cast<Variant>(k % 2),
                    .rule = static_cast<Rule>(k % 3),
                    .many_crashes = false};
  if (k % 5 == 0) question.clock = Clock::sync;
  return nth_case(question, 6, k);
}

// Calls `visit` with the state after each event, until G is all slow or a test has failed.
void follow_case(const Case& c, unsigned kept, const std::function<void(const Coupling&)>& visit) {
  const Question no_claims;
  FastChecker checker(no_claims, c.header.setting, kept);
  play(c, checker, [&](bool /*broken*/) {
    visit(checker.state());
    return !checker.state().g.all_slow() && !testing::Test::HasFailure();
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

void expect_view_of(const std::vector<Vertex>& plain, TargetList view, Vertex vertices) {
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

TEST(HubTargets, KeepTheTargetsOfTheRule) {
  Count on_hubs = 0;
  for (std::uint64_t k = 0; k < 120; ++k) {
    const Case c = case_of_any_kind(k);
    SCOPED_TRACE(c);
    HubTargets hubs(*c.header.setting.graph, 1);
    follow_case(c, in::g, [&](const Coupling& state) {
      if (hubs.any()) hubs.observe(state);
      const Environment& g = state.g;
      for (RobotId i = 1; i <= g.robots.size(); ++i) {
        if (!hubs.on_hub(g, i)) continue;
        ++on_hubs;
        expect_view_of(targets(g, i), hubs.targets(g, i, {}), g.graph->size());
        for (const Act act : {Act::move, Act::settle}) {
          std::vector<Vertex> plain = targets(g, i);
          std::erase_if(plain, [&](Vertex u) { return act_for(g, u) != act; });
          expect_view_of(plain, hubs.targets(g, i, act), g.graph->size());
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
        ASSERT_TRUE(live.contains(i) || (targets(g, i).empty() && !turns_slow(g, i)))
            << i << " in " << c;
      }
      if (live.size() == 0) return;
      Event turn = next_turn(state.last, g.queues(), 200);
      while (c.header.setting.clock == Clock::sync && !live.contains(turn.robot)) {
        turn = next_turn(turn, g.queues(), 200);
      }
      if (c.header.setting.clock == Clock::sync && !targets(g, turn.robot).empty()) {
        ASSERT_EQ(live.next_turn_after(state.last), turn) << c;
      }
      const RobotId first = live[0];
      ASSERT_EQ(live.behind(live.ahead_of(first)), first);
    });
  }
}

TEST(FastChecker, RefusesWhatSpecRefuses) {
  std::set<std::optional<Refusal>> seen;
  for (std::uint64_t k = 0; k < 200; ++k) {
    const Case c = case_of_any_kind(k);
    const Setting& setting = c.header.setting;
    const Question no_claims;
    FastChecker fast(no_claims, setting, in::g, 2);
    Random random(k);
    follow_case(c, in::g, [&](const Coupling& state) {
      fast.apply(state.last);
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
        ASSERT_EQ(fast.refusal(event), plain) << c;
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

TEST(FastChecker, ShowsTheStateBeforeEachEvent) {
  for (std::uint64_t k = 0; k < 60; ++k) {
    const Case c = case_of_any_kind(k);
    Coupling plain = start(c.header.setting);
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
    FastChecker checker(question, c.header.setting);
    play(c, checker, [&](bool /*broken*/) { return plain.events < 400; });
    ASSERT_EQ(plain.events, checker.state().events);
    ASSERT_EQ(differing, 0) << c;
  }
}

SearchTotals totals_of(const Claims& claims, Question question, std::uint64_t cases,
                       Stepper stepper = without_fault) {
  question.claims = claims;
  question.stepper = stepper;
  return sum_blocks(play_cases({question, 1, cases}), claims.size());
}

Question on_a_large_graph() {
  return {.graphs = {{setting_of("grid:14x14")}}, .many_crashes = false};
}

TEST(ClaimGroups, AClaimFaresAloneAsInCompany) {
  const Question question{.most_vertices = 5, .many_crashes = false};
  const SearchTotals together = totals_of(with_traits(paper_claims()), question, 30);
  for (std::size_t k = 0; k < paper_claims().size(); ++k) {
    EXPECT_EQ(totals_of({paper_claims()[k]}, question, 30).tallies.front().checks,
              together.tallies[k].checks)
        << paper_claims()[k].id;
  }
}

TEST(ClaimGroups, LongOnALargeGraphTheClaimsAboutGHaveARunOfTheirOwn) {
  const SearchTotals alone = totals_of({claim_named("tree")}, on_a_large_graph(), 1);
  const SearchTotals coupled = totals_of({claim_named("statement-a")}, on_a_large_graph(), 1);
  const SearchTotals both =
      totals_of({claim_named("tree"), claim_named("statement-a")}, on_a_large_graph(), 1);
  EXPECT_LT(10 * alone.events, coupled.events);
  EXPECT_EQ(both.cases, 1);
  EXPECT_EQ(both.events, alone.events + coupled.events);
  EXPECT_EQ(both.tallies[0].checks, alone.tallies[0].checks);
  EXPECT_EQ(both.tallies[1].checks, coupled.tallies[0].checks);
}

TEST(ClaimGroups, OnlyAClaimThatCannotMissTheRestRunsOnGAlone) {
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
  EXPECT_EQ(kept_for(claim_named("tree"), true, {.strategy = &own}), in::all);
}

TEST(RunsOfGAlone, AreLegalAndReachTheirEnd) {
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

TEST(RunsOfGAlone, CatchTheFaultsPlantedInG) {
  Count tried = 0;
  for (const Fault& fault : planted_faults()) {
    const Claim& claim = claim_named(fault.claim);
    if (kept_for(claim, true) != in::g) continue;
    ++tried;
    Question question = on_a_large_graph();
    if (claim.in_rounds) question.clock = Clock::sync;
    const auto failing =
        totals_of({claim}, question, 5, fault.stepper).tallies.front().failing_case;
    ASSERT_TRUE(failing) << fault.what;
    const Question faulty{.claims = {claim}, .stepper = fault.stepper};
    EXPECT_TRUE(failing_trace(nth_case(question, 1, must(failing)), faulty));
    EXPECT_EQ(result_of(claim, totals_of({claim}, question, 1).tallies.front(), {}).verdict,
              Verdict::holds)
        << claim.id;
  }
  EXPECT_EQ(tried, 5);
}

}  // namespace
}  // namespace dispersal
