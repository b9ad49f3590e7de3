// The tools answer the question that was asked, and say what their verdict covers.
#include "dispersal/dispersal.hpp"
#include "src/1_ground/support/text.hpp"
#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

class Questions : public Shell {
 protected:
  // The result for the formula, which must come with this exit code.
  [[nodiscard]] Json asked(const std::string& command, const std::string& formula, int code) const {
    const Finished done =
        sh(fmt::format("dispersal {} --conjecture {} --json", command, shell_word(formula)));
    EXPECT_EQ(done.code, code) << done.out << done.err;
    return done.claim("conjecture");
  }
  [[nodiscard]] std::string remark(const std::string& command, const std::string& formula,
                                   int code) const {
    return asked(command, formula, code).value("remark", "");
  }
  [[nodiscard]] Trace counterexample(const std::string& command, const std::string& formula) const {
    return load_trace(path(asked(command, formula, 1).at("counterexample").at("trace")));
  }
};

Count crashes_in(const Trace& trace) {
  return std::ranges::count(trace.events, Act::crash, &Event::act);
}

TEST_F(Questions, ACounterexampleInRoundsHasFullRounds) {
  const std::string formula = "slow(G, i) -> slow(P, i) or settled(P, i)";
  const Trace trace = counterexample("check --clock sync --seed 1", formula);
  EXPECT_EQ(trace.header.setting.graph->size(), 4);
  EXPECT_EQ(static_cast<double>(trace.events.size()), turns_up_to(trace.events.back(), 1));

  // On 3 vertices it fails only if turns are left out.
  ok("dispersal record path:3 --source 1 --clock sync --events changes --seed 1 -o thin.jsonl");
  EXPECT_EQ(remark("replay thin.jsonl", formula, 1), "the trace's rounds are not full");
  const std::string minimize =
      "dispersal minimize thin.jsonl -o small.jsonl --conjecture '" + formula;
  EXPECT_THAT(sh(minimize + "'").out, HasSubstr("only because its rounds are not full"));
  EXPECT_THAT(ok(minimize + "' --any-schedule").out, HasSubstr("Given up: the trace's clock"));
}

TEST_F(Questions, ShrinkingAddsNoCrashThatTheOptionsForbid) {
  const std::string formula = "time >= 2 * n -> covered(G)";
  EXPECT_EQ(crashes_in(counterexample("check -c 0 --clock sync --seed 1", formula)), 0);
  EXPECT_EQ(crashes_in(counterexample("check --adversary none --seed 1", "inside(G, i) -> i <= n")),
            0);

  ok("dispersal record path:6 --seed 1 -o run.jsonl && dispersal minimize run.jsonl -o small.jsonl "
     "--conjecture 'inside(G, i) -> i <= 4'");
  const Trace small = load_trace(path("small.jsonl"));
  EXPECT_EQ(crashes_in(small), 0);
  EXPECT_EQ(small.header.setting.c, 0);
  EXPECT_EQ(small.header.setting.graph->size(), 3);
}

TEST_F(Questions, CheckKeepsHerGraphAndOffersMinimize) {
  const Json saved =
      asked("check maze:9x9 --ties last --seed 1", "depth(G, i) <= 5", 1).at("counterexample");
  const Trace own = load_trace(path(saved.at("trace")));
  const Header maze = load_graph("maze:9x9", {.seed = 1});
  EXPECT_EQ(own.header.setting.graph->edges(), maze.setting.graph->edges());
  EXPECT_EQ(own.header.labels.positions, maze.labels.positions);
  EXPECT_EQ(own.events.size(), 21);

  ok(saved.at("minimize"));
  const Trace anywhere = load_trace(path("smallest.jsonl"));
  EXPECT_EQ(anywhere.header.setting.graph->size(), 6);
  EXPECT_EQ(anywhere.header.ties, "last");
  EXPECT_THAT(anywhere.header.labels.positions, IsEmpty());
  EXPECT_THAT(anywhere.header.labels.names, IsEmpty());
}

TEST_F(Questions, LongMinimizeTakesTheOptionsOfCheck) {
  ok("dispersal record star:7 -c 0.5 --adversary settling --ties last --seed 1 -o run.jsonl");
  const std::string minimize =
      "dispersal minimize run.jsonl -o small.jsonl --conjecture 'crashes < 1 or robots(G) < 3' ";
  EXPECT_THAT(ok(minimize + "--json").json().at("given_up"), ElementsAre("c", "adversary", "ties"));
  EXPECT_THAT(
      ok(minimize + "--adversary settling --ties last --keep-graph --json").json().at("given_up"),
      IsEmpty());
  EXPECT_EQ(load_trace(path("small.jsonl")).header.setting.graph->size(), 7);
  EXPECT_EQ(sh("dispersal oracle --traces small.jsonl").code, 3);  // Right as far as it goes.
  for (const char* other : {"--ties first", "-c 0", "--adversary none"}) {
    EXPECT_THAT(sh(minimize + other).err,
                HasSubstr(fmt::format("is not one that {} allows", other)));
  }
  EXPECT_THAT(sh(minimize + "--clock sync").err, HasSubstr("another clock"));
}

TEST_F(Questions, WithoutCrashesExploreProvesFormulasAboutIndices) {
  const std::string formula = "inside(G, i) -> i <= 2 * n";
  EXPECT_THAT(remark("explore --up-to 4 -c 0", formula, 0), HasSubstr("without crashes"));
  EXPECT_EQ(asked("explore cycle:4 --adversary none", formula, 0).at("verdict"), "holds");
  EXPECT_EQ(crashes_in(counterexample("explore --up-to 4", formula)), 1);
  const Trace last = counterexample("explore --vertices 4 -c 0", "inside(G, i) -> i < 2 * n");
  EXPECT_EQ(last.events.back().robot, 8);
  EXPECT_EQ(last.header.setting.c, 0);
  // Any robot of the queue can be activated, so this has no proof.
  EXPECT_EQ(asked("explore --up-to 2 -c 0", "activated(i) -> i != 500", 3).at("verdict"),
            "inconclusive");
  EXPECT_EQ(explore(parse_claim(formula), 3, {.c = 0}).verdict, Verdict::holds);
  for (const char* other : {"-c 0.5", "--adversary eager"}) {
    EXPECT_THAT(sh(fmt::format("dispersal explore path:2 {}", other)).err, HasSubstr("only -c 0"));
  }
  EXPECT_THAT(ok("dispersal explore --help").out, Not(HasSubstr("several sources")));
}

TEST_F(Questions, EveryPremiseMustApply) {
  for (const char* tool : {"check --seed 1 --cases 50", "explore --up-to 2"}) {
    EXPECT_THAT(remark(tool, "n > 0 -> n < 0 -> covered(G)", 3), HasSubstr("its premise"));
    EXPECT_THAT(remark(tool, "(covered(G) -> n > 0) and (n < 0 -> covered(G))", 3),
                HasSubstr("its premise 'n < 0'"));
    EXPECT_THAT(remark(tool, "(covered(G) -> n > 0) and (not covered(G) -> n > 0)", 0),
                Not(HasSubstr("premise")));
  }
  const std::string check =
      "dispersal check --seed 1 --cases 50 --conjecture '(n == 1 -> n > 0) and (n == 2 -> n > 0)'";
  EXPECT_EQ(ok(check + " --shard 1/2 > a; " + check + " --shard 2/2 > b; dispersal merge a b").out,
            ok(check).out);
}

TEST_F(Questions, ASampleOfTheQueueIsNoVerdict) {
  ok("dispersal record path:2 --seed 1 -o run.jsonl");
  for (const char* tool : {"replay run.jsonl", "check --seed 1 --cases 5"}) {
    EXPECT_THAT(remark(tool, "count(robot k: k < i) != 500", 3), HasSubstr("sample"));
  }
  EXPECT_EQ(
      asked("explore --up-to 1 -c 0 --events 3", "count(robot k: k < i) != 500", 3).at("verdict"),
      "inconclusive");
}

TEST_F(Questions, AClaimAboutAPathIsNotAskedOfSeveralSources) {
  const std::string check = "check --seed 1 --cases 100 --max-sources 3";
  EXPECT_THAT(remark(check, "settled(P, i) -> inside(G, i)", 3), HasSubstr("held with one source"));
  EXPECT_EQ(remark(check, "settled(G, i) -> inside(G, i)", 0), "");
  EXPECT_EQ(remark(check + " --max-vertices 1", "settled(G, i) -> inside(G, i)", 3),
            "no case had several sources");
}

TEST_F(Questions, LongAFormulaIsAskedAtTheEventWhereAPathDropsOut) {
  const std::string formula =
      "before(exists robot j: activated(j) and settled(P, j)) -> exists robot j: activated(j)";
  const std::string explore = "explore --up-to 3 --variant idle-crash";
  for (const char* more : {"", " or robots(P) < 0", " or covered(P) and not covered(P)"}) {
    EXPECT_EQ(counterexample(explore, formula + more).events.size(), 7) << more;
  }
  // What is left of P(n) there has no meaning, so it cannot refute Lemma III.11.
  EXPECT_THAT(remark("check --seed 1 --cases 3000 --variant idle-crash",
                     "settled(P, i) -> slow(G, i) or settled(G, i)", 0),
              HasSubstr("only until P(n) drops out"));
}

TEST_F(Questions, AVerdictSaysWhereItMattersThatCrashedRobotsAreSkipped) {
  const std::string formula = "before(mobile(G, i)) -> inside(G, i)";
  EXPECT_THAT(remark("explore --up-to 3", formula, 0), HasSubstr("i skips crashed robots"));
  EXPECT_EQ(remark("check --seed 1 --cases 100", formula, 0), "i skips crashed robots");
  EXPECT_EQ(remark("check --seed 1 --cases 100 -c 0", formula, 0), "");
  EXPECT_EQ(remark("check --seed 1 --cases 100", "mobile(G, i) -> inside(G, i)", 0), "");
  EXPECT_EQ(remark("check --seed 1 --cases 100", "depth(G, i) <= n", 0), "");
}

TEST_F(Questions, OneEventIsEnoughWhereOneEventBreaksIt) {
  for (const char* tool : {"check --seed 1", "explore --up-to 2"}) {
    EXPECT_EQ(counterexample(tool, "time > 8 * n -> covered(G)").events.size(), 1);
  }
  const std::string formula = "activated(i) -> count(robot j: j < i and outside(G, j)) <= 5";
  EXPECT_EQ(counterexample("explore --vertices 2", formula).events.size(), 1);
  EXPECT_EQ(remark("explore --vertices 2", formula, 1), "perhaps not the shortest run");
}

TEST_F(Questions, WhatCannotBeDecidedQuicklyIsRefused) {
  const Finished refused =
      sh("dispersal check --seed 1 -j 1 --conjecture 'not exists robot a: exists robot b: exists "
         "robot "
         "c: exists robot d: b == a + 64 and c == b + 64 and d == c + 64 and d < a'");
  EXPECT_EQ(refused.code, 2);
  EXPECT_THAT(refused.err, HasSubstr("cannot be decided quickly"));
}

TEST_F(Questions, TheReportNamesWhatWasFixedAndGivesOneVerdict) {
  const std::string check = "dispersal check --seed 1 --cases 20 -c 0.5 --ties first";
  EXPECT_THAT(ok(check).out, HasSubstr("Every case has c 0.5, ties first."));
  const Json json = ok(check + " --json").json();
  EXPECT_EQ(json.at("fixed"), Json({{"c", 0.5}, {"ties", "first"}}));
  EXPECT_EQ(json.at("verdict"), "holds");
  EXPECT_THAT(error_of([] {
                dispersal::check(parse_claim("n > 0"), {.sources = {0, 1}});
              }),
              HasSubstr("there is no graph"));
  EXPECT_EQ(replay(recorded(setting_of("path:2"), 1), {parse_claim("n < 0 -> n > 0")}).verdict,
            Verdict::inconclusive);
}

}  // namespace
}  // namespace dispersal
