#include <set>

#include "src/4_tools/search/random_search.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

std::vector<Setting> varied_settings() {
  std::vector<Setting> all;
  for (const auto& [clock, entry] : {std::pair{Clock::async, Entry::ordered},
                                     {Clock::async, Entry::first_come},
                                     {Clock::sync, Entry::ordered}}) {
    for (const Variant variant : {Variant::standard, Variant::idle_crash}) {
      all.push_back({setting_of("grid:3x2").graph, {1}, 0.5, clock, entry, variant});
      all.push_back({setting_of("cycle:6").graph, {4, 0, 1}, 0.5, clock, entry, variant});
    }
  }
  return all;
}

TEST(Record, ChangesAreTheFullRunWithoutItsIdleEvents) {
  for (const Setting& setting : varied_settings()) {
    const Trace full = recorded(setting, 5);
    const Trace changes = recorded(setting, 5, Robots::live);
    EXPECT_FALSE(replay_trace(full, {}).illegal_event);
    EXPECT_FALSE(replay_trace(changes, {}).illegal_event);
    std::vector<Event> kept;
    Coupling state = start(setting);
    for (const Event& event : full.events) {
      if (!state.slow_makespan && changes_g(state, event)) kept.push_back(event);
      step(state, event);
    }
    EXPECT_EQ(kept, changes.events);
    EXPECT_TRUE(state.slow_makespan && (state.path_slow_makespan || state.path.dropped));
  }
}

TEST(Record, AFullRunActivatesJustTheAwakeRobotsAtRateOne) {
  Setting setting = setting_of("path:30");
  setting.c = 0.5;
  RobotId awake = 1;
  Time now = 0;
  double expected = 0;
  Count first = 0;
  const Trace trace = recorded(setting, 1);
  for (const Event& event : trace.events) {
    ASSERT_LE(event.robot, awake);
    expected += awake * (event.time - std::exchange(now, event.time));
    awake += event.robot == awake ? 1 : 0;
    first += event.robot == 1 ? 1 : 0;
  }
  EXPECT_NEAR(static_cast<double>(trace.events.size()), expected, 4 * std::sqrt(expected));
  EXPECT_NEAR(static_cast<double>(first), now, 4 * std::sqrt(now));
}

TEST(Record, RobotsThatAreStuckAreNotDrawn) {
  for (const Clock clock : {Clock::async, Clock::sync}) {
    for (const auto& [c, variant] : {std::pair{0.0, Variant::standard},
                                     {0.25, Variant::standard},
                                     {0.25, Variant::idle_crash}}) {
      Setting setting{setting_of("star:500").graph, {0}, c, clock};
      setting.variant = variant;
      Count changes = 0;
      const Coupling end =
          record_run(setting, {}, Robots::live, 1, [&](const Event& /*event*/) { ++changes; });
      EXPECT_TRUE(end.slow_makespan);
      EXPECT_LT(end.events, 2 * changes);
    }
  }
}

// The means that `simulate --exact` gives.
TEST(Record, LeavingThemOutKeepsTheMeanMakespan) {
  for (const auto& [family, exact] : {std::pair{"star:4", 11.0}, {"path:4", 9.5}}) {
    const Setting setting{setting_of(family).graph, {0}, 0};
    constexpr int runs = 3000;
    double sum = 0;
    for (Seed seed = 0; seed < runs; ++seed) {
      sum += must(record_run(setting, {}, Robots::live, seed, [](const Event&) {}).makespan);
    }
    EXPECT_NEAR(sum / runs, exact, 0.25) << family;  // Four standard errors.
  }
}

TEST(Adversaries, CrashWhereTheySay) {
  Setting setting = setting_of("path:8");
  setting.c = 0.5;
  const auto crashes = [&](std::string_view name, auto fits) {
    Coupling state = start(setting);
    for (const Event& event : recorded(setting, 3, Robots::live, {&adversary_named(name)}).events) {
      EXPECT_TRUE(event.act != Act::crash || fits(state.g, event)) << name;
      step(state, event);
    }
    return state.crashes;
  };
  EXPECT_GT(crashes("settling", [](const Environment& g,
                                   Event e) { return act_for(g, must(e.to)) == Act::settle; }),
            0);
  EXPECT_GT(
      crashes("entrance", [](const Environment& g, Event e) { return !g.robot(e.robot).inside(); }),
      0);
  EXPECT_GT(crashes("deepest", [](const Environment& g,
                                  Event e) { return g.depth(e.robot) + 1 >= g.census.settled; }),
            0);
  EXPECT_GT(
      crashes("hoarding", [](const Environment&, Event e) { return std::fmod(e.time, 32) >= 24; }),
      0);
  setting.variant = Variant::idle_crash;
  EXPECT_GT(crashes("reopening", [](const Environment& g, Event e) { return g.slow(e.robot); }), 0);
}

TEST(Cases, AreLegalRunsOfEveryKindThatReachTheirEnd) {
  std::set<std::string> seen;
  for (std::uint64_t k = 0; k < 400; ++k) {
    const Case c = nth_case(
        {.most_vertices = 8, .variant = k % 3 == 0 ? Variant::idle_crash : Variant::standard}, 1,
        k);
    const Setting& setting = c.header.setting;
    const Question no_claims;
    FastChecker checker(no_claims, setting);
    Trace trace{c.header};
    play(c, checker, [&](bool /*broken*/) {
      return trace.events.emplace_back(checker.state().last).robot != nobody;
    });
    ASSERT_FALSE(replay_trace(trace, {}).illegal_event) << c;
    ASSERT_TRUE(checker.state().slow_makespan) << c;
    ASSERT_THAT(c.header.labels.positions, IsEmpty());
    seen.insert({std::string(c.schedule), std::string(c.policy.adversary->name),
                 setting.c ? "budget" : "no budget"});
    if (setting.clock == Clock::sync) seen.insert("rounds");
    if (setting.entry == Entry::first_come) seen.insert("first-come");
    if (setting.queues() > 1) seen.insert("sources");
  }
  EXPECT_EQ(seen.size(), unfair_schedule_names().size() + adversaries().size() + 5);
}

}  // namespace
}  // namespace dispersal
