#include "src/4_tools/minimize/minimize.hpp"

#include <atomic>
#include <thread>

#include "dispersal/dispersal.hpp"
#include "src/4_tools/search/case.hpp"
#include "src/4_tools/shrink/edits.hpp"
#include "src/4_tools/shrink/repair.hpp"
#include "tests/common/helpers.hpp"
#include "tests/common/known.hpp"

namespace dispersal {
namespace {

void expect_one_minimal(const Trace& trace, const Claim& claim) {
  const ReplayResult replay = replay_trace(trace, {{claim}});
  ASSERT_FALSE(replay.illegal_event);
  ASSERT_EQ(must(replay.claims.front().violation).event, std::ssize(trace.events));
  for (std::size_t k = 0; k < trace.events.size(); ++k) {
    const auto shorter = repair(drop_events(trace, k, 1), {{claim}}).trace;
    EXPECT_TRUE(!shorter || shorter->events.size() >= trace.events.size())
        << "event " << k + 1 << " can go";
  }
  for (Vertex v = 0; v < trace.header.setting.graph->size(); ++v) {
    const auto plan = drop_vertex(trace, v);
    EXPECT_FALSE(plan && repair(*plan, {{claim}}).trace) << "vertex " << v << " can go";
  }
}

void expect_size(const Trace& trace, Vertex vertices, std::size_t events) {
  EXPECT_EQ(trace.header.setting.graph->size(), vertices);
  EXPECT_EQ(trace.events.size(), events);
}

class Conjecture : public testing::TestWithParam<Smallest> {};

TEST_P(Conjecture, CheckEndsAtTheSmallestCounterexample) {
  const Claim& claim = claim_named(GetParam().claim);
  for (Seed seed = 1; seed <= 2; ++seed) {
    const Trace trace =
        must(check(claim, {.seed = seed, .cases = 70'000, .jobs = 1, .variant = GetParam().variant})
                 .counterexample);
    expect_size(trace, GetParam().vertices, GetParam().events);
    expect_one_minimal(trace, claim);
  }
}

INSTANTIATE_TEST_SUITE_P(, Conjecture, testing::ValuesIn(smallest_counterexamples),
                         [](const auto& test) { return test_name(test.param.claim); });

// A whole case of random search on 100 vertices.
Trace long_counterexample(const Claim& claim) {
  const std::array families{"grid:10x10", "broom:100", "star:100"};
  for (Seed k = 0; k < 30; ++k) {
    const Case c{
        {setting_of(families.at(k % 3))}, {&adversary_named("settling")}, "uniform", 40, 1 + k / 3};
    const Question question{{claim}};
    FastChecker checker(question, c.header.setting);
    Trace trace{c.header};
    play(c, checker, [&](bool /*broken*/) {
      return trace.events.emplace_back(checker.state().last).robot != nobody;
    });
    if (checker.tallies().front().violation) return trace;
  }
  throw std::logic_error("no counterexample to " + claim.id);
}

TEST(Minimize, LongTracesOnAHundredVerticesEndAtTheSameSizes) {
  for (const Smallest& smallest : std::span(smallest_counterexamples).first(7)) {
    SCOPED_TRACE(smallest.claim);
    const Claim& claim = claim_named(smallest.claim);
    const Trace trace = long_counterexample(claim);
    ASSERT_GE(trace.events.size(), 100'000);
    const Minimized result = must(minimize_trace(trace, {{claim}}, {.seconds = 500}));
    EXPECT_TRUE(result.finished);
    expect_size(result.trace, smallest.vertices, smallest.events);
    expect_one_minimal(result.trace, claim);
  }
}

// Depth 7 takes 7 vertices, and robot k makes k moves to settle on the path: 28 events.
TEST(Minimize, LongEditsAloneReachAMinimumBeyondTheSearch) {
  const Claim shallow{.test =
                          [](const Transition& t, RobotId i) {
                            return at_most({"depth", t.after.g.depth(i)}, {"6", 6});
                          },
                      .over = Over::activated_robot,
                      .about = in::g};
  Setting setting = setting_of("grid:7x6", {0, 3});
  setting.c = 0.5;
  const Trace trace =
      must(minimize_trace(recorded(setting, 2), {{shallow}}, {.search = false})).trace;
  expect_size(trace, 7, 28);
  expect_one_minimal(trace, shallow);
}

TEST(Minimize, KeepsRoundsAndFirstComeEntryUnlessToldOtherwise) {
  const Claim& claim = claim_named("a-without-slow");
  for (const auto& [clock, entry] :
       {std::pair{Clock::sync, Entry::ordered}, {Clock::async, Entry::first_come}}) {
    const Trace trace = recorded({setting_of("star:9").graph, {0}, 0.25, clock, entry}, 1);
    const Trace kept = must(minimize_trace(trace, {{claim}})).trace;
    EXPECT_FALSE(kept.header.setting.c);
    EXPECT_EQ(kept.header.setting.clock, clock);
    EXPECT_EQ(kept.header.setting.entry, entry);
    EXPECT_EQ(kept.header.setting.graph->size(), 3);
    expect_one_minimal(kept, claim);
    expect_size(must(minimize_trace(trace, {{claim}}, {.any_schedule = true})).trace, 3, 6);
  }
}

TEST(Repair, GivesALegalRunWhateverWasDropped) {
  const Claim unfinished = parse_claim("not all_slow(G)");
  for (const Clock clock : {Clock::async, Clock::sync}) {
    for (const Rule rule : {Rule::paper, Rule::any}) {
      for (const char* family : {"grid:4x3", "star:66"}) {
        const Trace trace = recorded({setting_of(family).graph, {0, 2}, 0.25, clock, {}, {}, rule},
                                     1, Robots::live);
        const Repaired same = repair(trace, {{unfinished}});
        EXPECT_EQ(drop_stays(must(same.trace)).events, drop_stays(trace).events);
        EXPECT_FALSE(same.altered);
        Trace plan = drop_robots(drop_events(trace, 7, 9), 2, 1);
        const RobotId robots = 6 * trace.header.setting.graph->size();
        for (RobotId k = 0; k < robots * robots; ++k) {  // Sweeps, which finish it.
          plan.events.push_back({trace.events.back().time + 1 + k, 1 + k % robots});
        }
        EXPECT_FALSE(replay_trace(must(repair(plan, {{unfinished}}).trace), {}).illegal_event);
      }
    }
  }
}

TEST(Minimize, KeepsTheBudgetAndTimesThatAClaimNeeds) {
  const Claim early{.test = [](const Transition& t, RobotId) {
    return expect(!t.setting.c || t.event.act != Act::crash, "a crash within a budget");
  }};
  Setting setting = setting_of("path:5");
  setting.c = 0.5;
  const Trace trace = must(minimize_trace(recorded(setting, 1), {{early}})).trace;
  expect_size(trace, 1, 1);
  EXPECT_GE(trace.events.front().time, 8);
}

TEST(Minimize, AtItsTimeLimitItStillHasACounterexample) {
  const Claim& claim = claim_named("same-entries");
  const Minimized result =
      must(minimize_trace(recorded(setting_of("star:20"), 1), {{claim}}, {.seconds = 0}));
  EXPECT_FALSE(result.finished);
  EXPECT_TRUE(replay_trace(result.trace, {{claim}}).claims.front().violation);
}

TEST(Minimize, FindsNothingInATraceThatBreaksNothing) {
  EXPECT_FALSE(minimize_trace(recorded(setting_of("path:4"), 1), {{claim_named("same-entries")}}));
}

TEST(Minimize, StaysOnOneThreadIfTheCallerDoes) {
  Claim claim = claim_named("same-entries");
  std::atomic<bool> elsewhere{false};
  claim.test = [&, test = claim.test, caller = std::this_thread::get_id()](const Transition& t,
                                                                           RobotId i) {
    if (std::this_thread::get_id() != caller) elsewhere = true;
    return test(t, i);
  };
  EXPECT_EQ(check(claim, {.cases = 200, .jobs = 1}).verdict, Verdict::violated);
  EXPECT_FALSE(elsewhere);
}

}  // namespace
}  // namespace dispersal
