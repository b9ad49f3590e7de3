// What the user fixed stays fixed: in every case, and in the counterexample that is left of one.
#include "dispersal/dispersal.hpp"
#include "src/4_tools/check/check.hpp"
#include "src/4_tools/oracle/job_checker.hpp"
#include "src/4_tools/shrink/shrinker.hpp"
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
  const auto fixed = [] { return any_number(0, 1) == 1; };
  Question question{.claims = {parse_claim(false_formulas.at(any_number(0, 9)))}};
  if (fixed()) {
    constexpr std::array families{"star:4", "cycle:4", "grid:3x2", "broom:5"};
    question.graphs = {load_graph(families.at(any_number(0, 3)))};
    question.graphs.front().setting.sources = {any_number(0, 3)};
  } else {
    question.most_vertices = any_number(3, 6);
  }
  if (fixed()) question.c = 0.25 * any_number(0, 3);
  if (fixed()) question.adversary = &adversaries()[any_number(0, adversaries().size() - 1)];
  if (fixed()) question.ties = static_cast<Ties>(any_number(0, 2));
  if (fixed()) question.clock = static_cast<Clock>(any_number(0, 1));
  if (fixed() && question.clock != Clock::sync) {
    question.entry = static_cast<Entry>(any_number(0, 1));
  }
  if (fixed()) question.variant = static_cast<Variant>(any_number(0, 1));
  if (fixed()) question.rule = static_cast<Rule>(any_number(0, 2));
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
}

void assert_counterexample(const Trace& trace, const Question& question) {
  assert_allowed(trace, question);
  const Result replayed =
      replay_trace(trace, {.claims = question.claims, .plain = true}).claims.at(0);
  RC_ASSERT(replayed.violation.value_or(Violation{}).event == std::ssize(trace.events));
}

TEST(FixedOptions, LongHoldOfTheCounterexampleAsFoundAndAsShrunk) {
  int violated = 0;
  expect_property(100, [&] {
    const RandomSearch search{any_fixed_options(), any_seed(), 100};
    RC_LOG() << search.question.claims.front().formula << search.question.run_flags();
    const CheckReport report = check_claims(search);
    if (const auto& failing_case = report.totals.tallies.front().failing_case) {
      ++violated;
      assert_counterexample(found_trace(search, 0, *failing_case), search.question);
      assert_counterexample(must(report.claims.front().counterexample), search.question);
    }
  });
  EXPECT_GT(violated, 80);
}

RunOptions options_like(const Question& question) {
  RunOptions options{
      .max_vertices = question.most_vertices.value_or(1),
      .c = question.c,
      .adversary = question.adversary != nullptr ? std::string(question.adversary->name) : "",
      .ties = question.ties,
      .clock = question.clock,
      .entry = question.entry,
      .variant = question.variant,
      .rule = question.rule,
      .max_events = 200};
  if (question.graphs.empty()) options.max_sources = any_number(1, 3);
  for (const Header& own : question.graphs) {
    options.graph = own.setting.graph;
    options.sources = own.setting.sources;
  }
  return options;
}

TEST(FixedOptions, LongHoldOfAGeneratedRunAndOfAllThatItShrinksThrough) {
  Count smaller_runs = 0;
  expect_property(60, [&] {
    Question question = any_fixed_options();
    for (Header& own : question.graphs) own.labels = {};
    Random random(any_seed());
    ShrinkableRun run = RunGenerator(options_like(question)).draw(random());
    RC_LOG() << question.run_flags() << "\n" << run.trace();
    assert_allowed(run.trace(), question);
    while (std::optional<ShrinkableRun> smaller = run.next_smaller()) {
      ++smaller_runs;
      assert_allowed(smaller->trace(), question);
      RC_ASSERT(!smaller->trace().events.empty());
      RC_ASSERT(smaller->trace().events.size() <= 200U);
      RC_ASSERT(!(size_of(run.trace()) < size_of(smaller->trace())));
      if (random.chance(0.08)) run = *smaller;
    }
  });
  EXPECT_GT(smaller_runs, 3'000);
}

}  // namespace
}  // namespace dispersal
