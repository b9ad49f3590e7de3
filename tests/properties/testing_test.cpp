// dispersal::testing, as a user's failing tests would meet it.
#include <set>

#include "examples/own-simulator/my_sim.hpp"
#include "tests/common/property.hpp"

namespace dispersal {
namespace {

class Testing : public testing::Test, public Scratch {
 protected:
  void SetUp() override { usual_folder_ = std::exchange(failure_folder, path("out")); }
  void TearDown() override { failure_folder = usual_folder_; }

 private:
  std::string usual_folder_;
};

// What a simulator's bookkeeping might wrongly rely on, and the smallest run in which it is false.
struct Assumption {
  const char* name;
  bool (*holds)(const Transition&);
  Vertex vertices;
  std::size_t events;
};

constexpr std::array<Assumption, 6> assumptions{{
    {"no robot crashes", [](const Transition& t) { return t.event.act != Act::crash; }, 1, 1},
    {"no robot crashes inside",
     [](const Transition& t) {
       return t.event.act != Act::crash || !t.before.g.mobile(t.event.robot);
     },
     2, 3},
    {"no vertex turns slow",
     [](const Transition& t) { return t.after.g.census.slow_vertices == 0; }, 1, 3},
    {"there are at most two targets",
     [](const Transition& t) { return targets(t.before.g, t.event.robot).size() <= 2; }, 4, 3},
    {"a depth fits two bits",
     [](const Transition& t) { return t.after.g.depth(t.event.robot) < 4; }, 4, 10},
    {"a settled neighbour is the parent or a child",
     [](const Transition& t) {
       if (t.event.act != Act::settle) return true;
       const auto settled = [&](Vertex u) { return t.before.g.site(u).settled != nobody; };
       return std::ranges::count_if(t.setting.graph->neighbours(must(t.event.to)), settled) <= 1;
     },
     3, 6},
}};

TEST_F(Testing, RunsShrinkToTheSmallestThatFail) {
  failure_folder.clear();
  for (const Assumption& assumption : assumptions) {
    const auto fails = [&](const Trace& run) {
      const Transitions all = transitions(run);
      return !std::all_of(all.begin(), all.end(), assumption.holds);
    };
    std::vector<Trace> failing;
    const std::string failure = failure_of(100, [&] {
      const Trace run = *rc::gen::arbitrary<Trace>();
      if (fails(run)) failing.push_back(run);
      RC_ASSERT(!fails(run));
    });
    ASSERT_THAT(failure, HasSubstr("Falsifiable")) << assumption.name;
    for (const Trace& small : {failing.back(), must(minimize(failing.front(), fails))}) {
      EXPECT_EQ(std::pair(small.header.setting.graph->size(), small.events.size()),
                std::pair(assumption.vertices, assumption.events))
          << assumption.name << ": " << small;
    }
  }
  EXPECT_THAT(files(), IsEmpty());
}

TEST_F(Testing, AFailureShowsItsRunAndNamesItsFiles) {
  const std::string failure = failure_of(100, [] {
    for (const Transition& t : transitions(*runs())) RC_ASSERT(assumptions[1].holds(t));
  });
  EXPECT_THAT(failure, HasSubstr("3 events on 2 vertices, edges 0-1, source 0\n"
                                 "  1. t = 1: A_1 settles on vertex 0\n"
                                 "  2. t = 2: A_2 moves to vertex 0\n"
                                 "  3. t = 3: A_2 crashes on its way to vertex 1\n"));
  const std::string stem = "out/Testing.AFailureShowsItsRunAndNamesItsFiles";
  EXPECT_THAT(files(), ElementsAre(stem + ".dot", stem + ".found.jsonl", stem + ".graph.dot",
                                   stem + ".jsonl", stem + ".svg"));
  EXPECT_THAT(failure, HasSubstr(path(stem + ".jsonl")));
  EXPECT_THAT(failure, HasSubstr(path(stem + ".svg")));
  EXPECT_EQ(load_trace(path(stem + ".jsonl")).events,
            script(setting_of("path:2"), "1 2 2x").events);
  EXPECT_GT(load_trace(path(stem + ".found.jsonl")).events.size(), 3);
}

TEST_F(Testing, AFolderThatCannotBeWrittenDoesNotHideTheFailure) {
  failure_folder = "/dev/null/out";
  const std::string failure = failure_of(1, [] { RC_ASSERT((*runs()).events.empty()); });
  EXPECT_THAT(failure, HasSubstr("1 event on 1 vertex, source 0"));
  EXPECT_THAT(failure, HasSubstr("It is not saved: "));
}

TEST_F(Testing, ArbitraryRunsAreOfThePapersModelAndPassingOnesLeaveNoFile) {
  Reached reached;
  int covered = 0;
  expect_property(100, [&] {
    const Trace run = *rc::gen::arbitrary<Trace>();
    const Setting& setting = run.header.setting;
    RC_ASSERT(std::tuple(setting.clock, setting.entry, setting.variant, setting.rule) ==
              std::tuple(Clock::async, Entry::ordered, Variant::standard, Rule::paper));
    MySim sim(setting);
    for (const Transition& t : transitions(run)) {
      RC_ASSERT(sim.targets(t.event.robot) == targets(t.before.g, t.event.robot));
      sim.apply(t.event);
    }
    const Coupling end = replay(run, {}).state;
    covered += end.makespan ? 1 : 0;
    reached.include(setting);
    reached.include({.crashes = end.crashes});
  });
  EXPECT_EQ(reached.sources, 1);
  EXPECT_GT(reached.vertices, 12);
  EXPECT_GT(reached.crashes, 10);
  EXPECT_GT(covered, 90);
  EXPECT_THAT(files(), IsEmpty());
}

TEST_F(Testing, WhatIsLeftOpenIsDrawn) {
  std::set<std::string> seen;
  expect_property(100, [&] {
    const Setting setting = *settings(any_setting(6, 1));
    seen.insert({to_text(setting.clock), to_text(setting.entry), to_text(setting.variant),
                 to_text(setting.rule), std::to_string(setting.queues())});
  });
  EXPECT_EQ(seen.size(), 2 + 2 + 2 + 3 + 3);
}

TEST_F(Testing, GraphsShrinkAndStayConnected) {
  const std::string failure = failure_of(100, [] {
    const Graph graph = *graphs({.max_sources = 3});
    RC_ASSERT(graph.edges().size() + 1 == graph.size());
  });
  EXPECT_THAT(failure, HasSubstr("\n3 vertices, edges 0-1 0-2 1-2\n"));
  EXPECT_THAT(files(), IsEmpty());
}

TEST_F(Testing, OptionsThatNoRunFitsAreRefusedAtOnce) {
  const auto refusal_of = [](const RunOptions& options) {
    return error_of([&] { runs(options); });
  };
  EXPECT_THAT(refusal_of({.max_vertices = 0}), HasSubstr("`max_vertices` must be from 1"));
  EXPECT_THAT(refusal_of({.sources = {1}}), HasSubstr("there is no graph"));
  EXPECT_THAT(refusal_of({.graph = share(Graph(2, {}))}), HasSubstr("not connected"));
  EXPECT_THAT(refusal_of({.c = 1}), HasSubstr("below 1"));
  EXPECT_THAT(refusal_of({.adversary = "lazy"}), HasSubstr("no adversary 'lazy'"));
  EXPECT_THAT(refusal_of({.clock = Clock::sync, .entry = Entry::first_come}),
              HasSubstr("two schedules"));
}

TEST_F(Testing, ConformsOnlyIfTheOracleSaysHolds) {
  const auto right = [](const Job& job) { return MySim(job.setting).run(job.seed); };
  EXPECT_TRUE(conforms(right, {.cases = 100, .max_vertices = 6}));
  const testing::AssertionResult too_little = conforms(right, {.cases = 0, .max_vertices = 1});
  EXPECT_FALSE(too_little);
  EXPECT_THAT(too_little.message(), HasSubstr("Inconclusive"));
  EXPECT_THAT(files(), IsEmpty());

  const testing::AssertionResult wrong = conforms(right, {.max_vertices = 6, .ties = Ties::last});
  EXPECT_FALSE(wrong);
  for (const std::string& part :
       {std::string("the job's ties take the last target"), std::string("3 events on 3 vertices"),
        path("out/oracle-0.svg")}) {
    EXPECT_THAT(wrong.message(), HasSubstr(part));
  }
}

template <class T>
void expect_printed(const T& value, const std::string& text) {
  EXPECT_EQ(testing::PrintToString(value), text);
  EXPECT_EQ(rc::toString(value), text);
}

TEST_F(Testing, OurTypesPrintAsTextInBothFrameworks) {
  Setting setting = setting_of("path:3", {1});
  setting.c = 0.5;
  setting.rule = Rule::any;
  const Coupling state = after(setting, "1 2 2>2 3");
  expect_printed(setting, "3 vertices, edges 0-1 1-2, source 1, c = 0.5, rule any");
  expect_printed(Event{1.5, 2, Act::move, 0}, "A_2 moves to vertex 0 at t = 1.5");
  expect_printed(state.g.robot(2), "settled on vertex 2, at depth 2");
  expect_printed(state.g.site(2), "A_2 settled, parent 1");
  expect_printed(Verdict::not_applicable, "not-applicable");
  expect_printed(Refusal::entry_not_immediate, "entry not immediate");
  EXPECT_THAT(rc::toString(state),
              HasSubstr("vertex 0: empty\n  vertex 1: A_1 settled, A_3 mobile"));
  EXPECT_EQ(rc::toString(std::optional(Act::crash)), "crash");

  const Trace run = recorded(setting, 1);
  const std::string text = testing::PrintToString(run);
  EXPECT_THAT(text, HasSubstr(fmt::format("... {} events ...", run.events.size() - 50)));
  EXPECT_THAT(text, HasSubstr(fmt::format("\n  {}. t = ", run.events.size())));
  EXPECT_THAT(files(), IsEmpty());
}

}  // namespace
}  // namespace dispersal
