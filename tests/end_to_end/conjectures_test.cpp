// Formulas and rules, from the command line.
#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

using Conjectures = Shell;

TEST_F(Conjectures, ACounterexampleCarriesItsFormula) {
  const Finished found =
      sh("dispersal check --conjecture 'inside(G, i) -> depth(G, i) <= 2' --seed 1 --json");
  ASSERT_EQ(found.code, 1);
  EXPECT_EQ(found.json().at("claims").size(), 1);
  const Json saved = found.claim("conjecture").at("counterexample");
  EXPECT_EQ(saved.at("events"), 6);
  EXPECT_EQ(sh(saved.at("reproduce")).code, 1);
  ok("cp " + saved.at("trace").get<std::string>() + " t; grep -q '\"version\":1' t");
  for (const char* options : {"", "--claim conjecture"}) {
    EXPECT_EQ(
        sh(fmt::format("dispersal replay t --json {}", options)).claim("conjecture").at("event"),
        6);
  }
  ok("dispersal replay t --conjecture 'depth(G, i) <= 3'");
  // Each run of one typeface is a label of its own.
  EXPECT_THAT(
      ok(R"sh(dispersal render t -o - | sed -n 's/.*label="\(.*\)\\l".*/\1/p' | tr -d ' \n')sh")
          .out,
      HasSubstr("isfalse,withd(AiG)=3"));
  EXPECT_THAT(ok("dispersal minimize t -o -").out, HasSubstr("depth(G, i) <= 2"));
  EXPECT_THAT(ok("dispersal minimize t --conjecture 'depth(G, i) <= 1' -o -").out,
              HasSubstr("depth(G, i) <= 1"));
  EXPECT_THAT(
      ok("dispersal minimize t --claim tasep-count-entered-only --conjecture 'n < 0' -o -").out,
      HasSubstr("n < 0"));
}

TEST_F(Conjectures, OnlyThoseGivenAreAsked) {
  write("mine.claims", "deep: depth(G, i) <= n\nnever: n == 0 -> n == 1\n");
  for (const char* command : {"check --cases 20", "explore --vertices 2", "claims",
                              "replay \"$SOURCE\"/traces/legal/slow.jsonl"}) {
    const Finished asked =
        sh(fmt::format("dispersal {} --claims mine.claims --conjecture 'n > 0' --conjecture 'n > "
                       "-1' --claim tree --json | jq -c '[.claims[].id] | sort'",
                       command));
    EXPECT_EQ(asked.out, R"(["conjecture-1","conjecture-2","deep","never","tree"])"
                         "\n");
    EXPECT_EQ(asked.code, std::string_view(command) == "claims" ? 0 : 3);
  }
  EXPECT_THAT(sh("echo 'tree: n > 0' | dispersal check --claims -").err,
              HasSubstr("the id 'tree' is taken"));
}

TEST_F(Conjectures, ExploreSaysHowItSearched) {
  const auto explored = [&](const std::string& formula, int code) {
    const Finished done =
        sh("dispersal explore --up-to 3 --events 7 --json --conjecture '" + formula + "'");
    EXPECT_EQ(done.code, code) << formula;
    return done.claim("conjecture");
  };
  EXPECT_THAT(explored("depth(G, i) <= n", 0).at("basis"),
              HasSubstr("all graphs at once, with the reductions"));
  EXPECT_THAT(explored("mobile(G, i) -> full(at(G, i))", 0).at("basis"),
              HasSubstr("without the reductions"));
  EXPECT_THAT(explored("crashes < 99", 3).at("basis"), HasSubstr("'crashes' reads the crashes"));
  const Json triangle = explored(
      "settled(G, i) and not before(settled(G, i)) -> count(vertex v: adjacent(v, at(G, i)) and "
      "not empty(v)) <= 1",
      1);
  EXPECT_THAT(triangle.at("basis"), HasSubstr("each real graph"));
  EXPECT_EQ(triangle.at("event"), 6);
}

TEST_F(Conjectures, LongThePapersMainLemmasAreProvedAsFormulas) {
  const Finished proved = ok(
      "grep -E '^(let|my-(statement-|slow-makespan-order))' \"$SOURCE\"/examples/paper.claims > c; "
      "dispersal explore --up-to 5 --claims c --json");
  EXPECT_THAT(proved.json().at("conclusion"), HasSubstr("this proves the 3 claims"));
}

TEST_F(Conjectures, AFormulaHasOneSourceUnlessMoreAreAskedFor) {
  const std::string command =
      "dispersal check --cases 300 --seed 1 --json --conjecture 'count(vertex v: source(v)) == 1' ";
  EXPECT_EQ(ok(command).json().at("reached").at("sources"), 1);
  EXPECT_GT(ok(command + "--claim tree").json().at("reached").at("sources"), 1);
  EXPECT_EQ(sh(command + "--max-sources 2").code, 1);
  EXPECT_EQ(sh(command + "path:3 --source 0 --source 2").code, 1);
}

TEST_F(Conjectures, CheckSaysHowFarItReached) {
  EXPECT_EQ(ok("dispersal check star:6 --source 1 -c 0 --cases 5 --json").json().at("reached"),
            Json({{"vertices", 6}, {"crashes", 0}, {"depth", 3}, {"degree", 5}, {"sources", 1}}));
}

TEST_F(Conjectures, LongCrashesHaveAHeavyTail) {
  const Finished found = sh("dispersal check --seed 1 --conjecture 'crashes <= 200' --json");
  EXPECT_EQ(found.claim("conjecture").at("counterexample").at("events"), 201);
}

TEST_F(Conjectures, LongAShapeOnNineVerticesShrinksToItsShortestRun) {
  const Json saved = sh("dispersal check --seed 2 --json --conjecture 'count(vertex v: "
                        "count(vertex u: child(u, v)) >= 2) <= 3'")
                         .claim("conjecture")
                         .at("counterexample");
  EXPECT_EQ(saved.at("vertices"), 9);
  EXPECT_EQ(saved.at("events"), 32);
}

TEST_F(Conjectures, OneThatThrowsIsBadInputAndItsRunIsSaved) {
  const Finished failed =
      sh("dispersal check --seed 1 --conjecture 'robots(G) * 1000000000 * 1000000000 >= 0' --json");
  EXPECT_EQ(failed.code, 2);
  EXPECT_EQ(failed.claim("conjecture").at("verdict"), "inconclusive");
  EXPECT_THAT(failed.claim("conjecture").at("explanation"), HasSubstr("too large to be exact"));
  EXPECT_THAT(files(), testing::Contains("counterexamples/conjecture-1.found.jsonl"));
}

TEST_F(Conjectures, ShardsOfAFormulaMergeWithoutItsFile) {
  const std::string command = "dispersal check --claims c --rule any --seed 1 --cases 40 --json";
  write("c", "a: depth(G, i) <= 2\nb: depth(G, i) <= n");
  const Finished whole = sh(command);
  sh(command + " --shard 1/2 > s; " + command + " --shard 2/2 >> s; rm c");
  EXPECT_EQ(sh("dispersal merge s --json").out, whole.out);
}

using Rules = Shell;

TEST_F(Rules, ATraceKnowsItsRule) {
  EXPECT_THAT(ok("dispersal record star:5 --rule paper").out, HasSubstr(R"("version":1)"));
  EXPECT_EQ(ok("dispersal record star:5 --no-preference --seed 1").out,
            ok("dispersal record star:5 --rule any --seed 1").out);
  ok("dispersal record star:5 --rule empty-first --seed 1 -o t; dispersal replay t");
  EXPECT_THAT(read("t"),
              testing::AllOf(HasSubstr(R"("version":2)"), HasSubstr(R"("rule":"empty-first")")));
  EXPECT_THAT(
      ok("dispersal minimize t --claim a-without-slow --conjecture 'robots(G) < 4' -o -").out,
      HasSubstr("empty-first"));
  // Version 1 does not know the key, so the paper's rule holds there.
  EXPECT_THAT(sh("sed 's/\"version\":2/\"version\":1/' t | dispersal replay -").out,
              HasSubstr("illegal"));
  EXPECT_EQ(sh("dispersal check --no-preference --rule paper").code, 2);
}

TEST_F(Rules, VersionOneMayHoldAnythingUnderTheNewKeys) {
  ok(R"(dispersal record path:2 | sed '1s/}$/,"rule":7,"rule":[],"dispersal-formula":"H2O"}/' | dispersal replay -)");
}

TEST_F(Rules, ACounterexampleWithoutThePreferenceIsSavedAndReplays) {
  const std::string formula =
      " --conjecture 'count(vertex v: not empty(v)) == 3 and robots(G) == 3 -> max(robot j: "
      "depth(G, j)) == 3'";
  for (const char* command :
       {"explore --up-to 3 --no-preference", "check --seed 1 --rule empty-first"}) {
    const Json saved = sh(fmt::format("dispersal {} --json", command) + formula)
                           .claim("conjecture")
                           .at("counterexample");
    EXPECT_EQ(saved.at("events"), 5);
    EXPECT_EQ(
        sh("dispersal replay --json " + saved.at("trace").get<std::string>()).json().at("legal"),
        true);
  }
}

}  // namespace
}  // namespace dispersal
