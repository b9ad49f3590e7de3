// What the user fixed stays fixed: in every case, and in the counterexample that is left of one.
#include "dispersal/dispersal.hpp"
#include "src/4_tools/check/check.hpp"
#include "src/4_tools/oracle/job_checker.hpp"
#include "tests/common/property.hpp"

namespace dispersal {
namespace {

// Each is false under most options. Some need crashes, time, ties or the paths to fail.
constexpr std::array false_formulas{"slow(G, i) -> slow(P, i) or settled(P, i)",
                                    "time >= 2 * n -> covered(G)",
                                    "robots(G) == robots(P)",
                                    "inside(G, i) -> i <= n + 2",
                                    "depth(G, i) <= 2",
                                    "crashes <= 1",
                                    "count(vertex v: count(vertex u: child(u, v)) >= 2) == 0",
                                    "activated(i) and outside(G, i) -> i <= n + 1",
                                    "crossed <= n",
                                    "not all_slow(G)"};

Question any_fixed_options() {
  const auto fixed = [] { return by_rapidcheck(0, 1) == 1; };
  Question question{.claims = {parse_claim(false_formulas.at(by_rapidcheck(0, 9)))}};
  if (fixed()) {
    constexpr std::array families{"star:4", "cycle:4", "grid:3x2", "broom:5"};
    question.graphs = {load_graph(families.at(by_rapidcheck(0, 3)))};
    question.graphs.front().setting.sources = {by_rapidcheck(0, 3)};
  } else {
    question.most_vertices = by_rapidcheck(3, 6);
  }
  if (fixed()) question.c = 0.25 * by_rapidcheck(0, 3);
  if (fixed()) question.adversary = &adversaries()[by_rapidcheck(0, adversaries().size() - 1)];
  if (fixed()) question.ties = static_cast<Ties>(by_rapidcheck(0, 2));
  if (fixed()) question.clock = static_cast<Clock>(by_rapidcheck(0, 1));
  if (fixed() && question.clock != Clock::sync) {
    question.entry = static_cast<Entry>(by_rapidcheck(0, 1));
  }
  if (fixed()) question.variant = static_cast<Variant>(by_rapidcheck(0, 1));
  if (fixed()) question.rule = static_cast<Rule>(by_rapidcheck(0, 2));
  return question;
}

// What the oracle finds wrong with the run by itself. Any order of activations will do, so the job
// ends its tests of the clocks at once.
std::string objection_to(const Trace& trace, const Question& question) {
  const OracleJob job{.header = trace.header,
                      .policy = {question.adversary, question.ties.value_or(Ties::uniform)},
                      .horizon = 0};
  EventTests tests;
  JobChecker checker(job, tests, true);
  try {
    for (const Event& event : trace.events) checker.play(event);
  } catch (const Failure& failure) {
    return failure.reason;
  }
  return "";
}

void assert_allowed(const Trace& trace, const Question& question) {
  const Setting& setting = trace.header.setting;
  const auto options = [](const Setting& s) {
    return std::tuple(s.c.value_or(-1), s.clock, s.entry, s.variant, s.rule);
  };
  RC_ASSERT(options(setting) == options(question.applied_to(setting)));
  RC_ASSERT(objection_to(trace, question) == "");
  if (question.adversary != nullptr) RC_ASSERT(trace.header.adversary == question.adversary->name);
  if (setting.clock == Clock::sync) {
    Event turn;
    for (const Event& event : trace.events) {
      turn = next_turn(turn, setting.queues());
      RC_ASSERT(std::pair(event.time, event.robot) == std::pair(turn.time, turn.robot));
    }
  }
  for (const Header& own : question.graphs) {
    RC_ASSERT(setting.graph->edges() == own.setting.graph->edges());
    RC_ASSERT(setting.sources == own.setting.sources);
    RC_ASSERT(trace.header.labels.positions == own.labels.positions);
  }
  const Result replayed =
      replay_trace(trace, {.claims = question.claims, .plain = true}).claims.at(0);
  RC_ASSERT(replayed.violation.value_or(Violation{}).event == std::ssize(trace.events));
}

TEST(FixedOptions, LongHoldOfTheCounterexampleAsFoundAndAsShrunk) {
  int violated = 0;
  expect_property(150, [&] {
    const RandomSearch search{any_fixed_options(), by_rapidcheck.seed(), 100};
    RC_LOG() << search.question.claims.front().formula << search.question.run_flags();
    const CheckReport report = check_claims(search);
    if (const auto& failing_case = report.totals.tallies.front().failing_case) {
      ++violated;
      assert_allowed(found_trace(search, 0, *failing_case), search.question);
      assert_allowed(must(report.claims.front().counterexample), search.question);
    }
  });
  EXPECT_GT(violated, 120);
}

}  // namespace
}  // namespace dispersal
