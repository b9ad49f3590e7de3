#include <set>

#include "spec/rule.hpp"
#include "src/2_files/trace/writer.hpp"
#include "src/3_runs/engine/simulation.hpp"
#include "src/3_runs/theory/bound.hpp"
#include "src/4_tools/exact/exact.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

Makespans measured(const Simulation& simulation) {
  return summarize_runs(simulate_runs(simulation, 1), simulation.setting.graph->size());
}

// Within about four standard errors.
void expect_mean(const std::optional<Summary>& summary, double mean, double other_margin = 0) {
  EXPECT_NEAR(must(summary).mean, mean, 2 * std::hypot(must(summary).margin(), other_margin));
}

Trace engine_trace(const Setting& setting, Policy policy, Seed seed) {
  Trace trace{{setting}};
  const Outcome outcome =
      Engine(setting, policy).run(seed, horizon(setting), {[&](const Event& event) {
                                    trace.events.push_back(event);
                                  }});
  const ReplayResult replay = replay_trace(trace, {});
  EXPECT_EQ(replay.reason, "");
  EXPECT_EQ(outcome, outcome_of(replay.state));
  return trace;
}

// The fractions come from an independent implementation.
TEST(Exact, GivesTheKnownFractionsAndBothEnginesAgree) {
  for (const auto& [family, makespan, slow] : {std::array{"path:1", "1", "3"},
                                               {"path:2", "3", "15/2"},
                                               {"path:3", "6", "409/32"},
                                               {"star:4", "11", "965597/62208"},
                                               {"cycle:4", "531/64", "24885077/1492992"}}) {
    SCOPED_TRACE(family);
    Setting setting = setting_of(family);
    setting.c = 0;
    const ExactMakespans exact = solve_exactly(setting);
    EXPECT_EQ(exact.makespan.fraction, makespan);
    EXPECT_EQ(exact.slow_makespan.fraction, slow);
    for (const bool reference : {false, true}) {
      const Makespans result =
          measured({.setting = setting, .seed = 1, .runs = 10'000, .reference = reference});
      expect_mean(result.makespan, exact.makespan.mean);
      expect_mean(result.slow_makespan, exact.slow_makespan.mean);
      EXPECT_NEAR(must(must(result.slow_makespan).sd) / exact.slow_makespan.sd, 1, 0.04);
    }
  }
}

TEST(Exact, CoversTiesSourcesAndFirstComeEntry) {
  const Setting setting{setting_of("broom:5").graph, {1, 4}, 0, Clock::async, Entry::first_come};
  for (const Ties ties : {Ties::uniform, Ties::first, Ties::last}) {
    expect_mean(measured({setting, {.ties = ties}, 2, 20'000}).slow_makespan,
                solve_exactly(setting, ties).slow_makespan.mean);
  }
}

TEST(Engine, FollowsEachRule) {
  std::set<std::string> means;
  for (const Rule rule : {Rule::paper, Rule::any, Rule::empty_first}) {
    const Setting small{.graph = setting_of("broom:5").graph, .sources = {1}, .c = 0, .rule = rule};
    means.insert(solve_exactly(small).makespan.fraction);
    for (const Ties ties : {Ties::uniform, Ties::first, Ties::last}) {
      expect_mean(measured({small, {.ties = ties}, 2, 20'000}).makespan,
                  solve_exactly(small, ties).makespan.mean);
      const Setting map{setting_of("holes:7x7,0.2").graph,
                        {5, 20},
                        0.5,
                        Clock::sync,
                        Entry::ordered,
                        Variant::standard,
                        rule};
      const Trace fast = engine_trace(map, {.ties = ties}, 1);
      EXPECT_TRUE(ties == Ties::uniform ||
                  fast.events == recorded(map, 1, Robots::live, {.ties = ties}).events);
    }
  }
  EXPECT_EQ(means.size(), 3);
}

TEST(Exact, RefusesWhatItCannotSolve) {
  EXPECT_THAT(error_of([] { solve_exactly(setting_of("path:300")); }), HasSubstr("too many"));
  EXPECT_THAT(error_of([] {
                solve_exactly({setting_of("path:2").graph, {0}, 0.5});
              }),
              HasSubstr("c = 0"));
}

TEST(Exact, LongRefusesAChainThatIsTooLarge) {
  EXPECT_THAT(error_of([] { solve_exactly(setting_of("complete:9")); }),
              HasSubstr("more than 100,000 states"));
}

// The oracle covers the eager adversary in the plain model. This covers the rest.
TEST(Engine, LongHasTheReferenceDistributionInEverySetting) {
  Seed seed = 0;
  for (const Adversary& adversary : adversaries()) {
    for (const auto& [clock, entry] : {std::pair{Clock::async, Entry::ordered},
                                       {Clock::async, Entry::first_come},
                                       {Clock::sync, Entry::ordered}}) {
      for (const Variant variant : {Variant::standard, Variant::idle_crash}) {
        const Setting setting{setting_of("grid:3x2").graph,
                              ++seed % 4 < 2 ? std::vector<Vertex>{0} : std::vector<Vertex>{4, 0},
                              0.5,
                              clock,
                              entry,
                              variant};
        SCOPED_TRACE(fmt::format("{} {}", adversary.name, header_line({setting})));
        const Policy policy{&adversary, static_cast<Ties>(seed % 5 % 3)};
        engine_trace(setting, policy, seed);
        const Makespans fast = measured({setting, policy, seed, 2000});
        const Makespans plain = measured(
            {.setting = setting, .policy = policy, .seed = seed, .runs = 1000, .reference = true});
        expect_mean(fast.makespan, must(plain.makespan).mean, must(plain.makespan).margin());
        expect_mean(fast.crashed_share, plain.crashed_share.mean,
                    plain.crashed_share.margin() + 1e-9);
        expect_mean(fast.slow_makespan, must(plain.slow_makespan).mean,
                    must(plain.slow_makespan).margin());
      }
    }
  }
}

// A run whose events are reported takes no shortcut, and is replayed against spec/.
TEST(Engine, ItsShortcutGivesTheSameRun) {
  Seed seed = 0;
  for (const char* family : {"path:30", "grid:6x6", "tree:30", "comb:30", "holes:7x7,0.2"}) {
    for (const Adversary& adversary : adversaries()) {
      ++seed;
      const Setting setting{setting_of(family).graph,
                            seed % 4 == 0 ? std::vector<Vertex>{0, 9, 20} : std::vector<Vertex>{3},
                            seed % 7 == 0 ? 0 : 0.5, Clock::async,
                            seed % 2 == 0 && seed % 8 != 0 ? Entry::first_come : Entry::ordered};
      const Policy policy{&adversary, static_cast<Ties>(seed % 5 % 3)};
      const Trace plain = engine_trace(setting, policy, seed);
      Engine engine(setting, policy);
      EXPECT_EQ(engine.run(seed, horizon(setting), {}), outcome_of(replay_trace(plain, {}).state));
      EXPECT_EQ(engine.moves(), std::ranges::count_if(plain.events, [](const Event& event) {
                  return event.act == Act::move || event.act == Act::settle;
                }));
    }
  }
}

// The engine asks once, and stops the clocks of slow robots if the answer is no.
TEST(Engine, AnAdversaryWantsEverySlowRobotOrNone) {
  Random random(1);
  for (const Adversary& adversary : adversaries()) {
    for (int k = 0; k < 1000; ++k) {
      const Vertex n = 1 + random.below(30);
      ASSERT_EQ(
          adversary.wants({CrashOpportunity::Kind::idle_slow, false, 1 + random.below(n),
                           1 + random.below(n), n, 1 + random.below(n), 999 * random.uniform()}),
          adversary.wants({.kind = CrashOpportunity::Kind::idle_slow}))
          << adversary.name;
    }
  }
}

// This rule lets free children pile up, and the other sources fill some out of turn.
TEST(Engine, FixedTiesFindTheirChildAmongMany) {
  for (const Ties ties : {Ties::first, Ties::last}) {
    for (const char* family : {"star:60", "broom:40", "gnp:40,0.5"}) {
      const Setting setting{.graph = setting_of(family).graph,
                            .sources = {0, 25, 33, 39},
                            .c = 0.5,
                            .rule = Rule::empty_first};
      Coupling state = start(setting);
      for (const Event& event : engine_trace(setting, {.ties = ties}, 1).events) {
        if (const std::vector<Vertex> all = targets(state.g, event.robot); event.to) {
          ASSERT_EQ(event.to, ties == Ties::first ? all.front() : all.back());
        }
        step(state, event);
      }
    }
  }
}

TEST(Engine, InRoundsWithFixedTiesItIsTheReferenceEventForEvent) {
  for (const Ties ties : {Ties::first, Ties::last}) {
    for (const Variant variant : {Variant::standard, Variant::idle_crash}) {
      const Setting setting{
          setting_of("holes:7x7,0.2").graph, {5, 0, 20}, 0.5, Clock::sync, Entry::ordered, variant};
      EXPECT_EQ(engine_trace(setting, {.ties = ties}, 1).events,
                recorded(setting, 1, Robots::live, {.ties = ties}).events);
    }
  }
}

TEST(Engine, RoundsWithoutCrashesTakeFourNMinusOne) {
  const auto rounds = [](std::string_view family, Vertex source) {
    return simulate_runs(
               {{setting_of(family).graph, {source}, 0, Clock::sync}, {.ties = Ties::last}, 1, 1},
               1)
        .front()
        .outcome;
  };
  EXPECT_EQ(rounds("path:100", 0), (Outcome{0, 297, 399}));
  EXPECT_EQ(rounds("path:100", 1), (Outcome{0, 395, 399}));
  for (const char* family : {"star:100", "tree:100", "grid:10x10", "complete:100", "cycle:100"}) {
    EXPECT_EQ(rounds(family, 7).slow_makespan, 399);
  }
}

// Means of an independent implementation, with the margins of its 300 runs or more.
TEST(Engine, LongPath300HasTheKnownMeans) {
  struct Known {
    double c;
    const char* adversary;
    double makespan, sd, slow, slow_sd, crashed;
  };
  for (const Known& known : {Known{0, "eager", 1672, 20, 2322, 23, 0},
                             {0.25, "eager", 1922, 32, 2879, 40, 0.23},
                             {0.75, "eager", 3614, 111, 6042, 150, 0.65},
                             {0.75, "settling", 6470, 133, 7085, 128, 0.67}}) {
    const Makespans result = measured({{setting_of("path:300").graph, {0}, known.c},
                                       {&adversary_named(known.adversary)},
                                       1,
                                       150});
    expect_mean(result.makespan, known.makespan, 2 * known.sd / std::sqrt(300));
    expect_mean(result.slow_makespan, known.slow, 2 * known.slow_sd / std::sqrt(300));
    EXPECT_NEAR(result.crashed_share.mean, known.crashed, 0.01);
  }
}

}  // namespace
}  // namespace dispersal
