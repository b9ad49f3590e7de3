// Asking whether something can happen, and watching a quantity along a run.
#include "dispersal/dispersal.hpp"
#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

using Sometimes = Shell;

TEST_F(Sometimes, AnExampleIsMinimizedDrawnAndReplaysAlone) {
  write("mine", "let ahead(j) = slow(G, j) and outside(P, j)\nlead: sometimes ahead(i)\n");
  for (const std::string tool : {"check --seed 1", "explore --up-to 4"}) {
    const Json claim = ok("dispersal " + tool + " --claims mine --json").claim("lead");
    EXPECT_EQ(claim.at("verdict"), "holds");
    EXPECT_FALSE(claim.contains("counterexample"));
    EXPECT_THAT(claim.at("explanation"), HasSubstr("It happens at event 10"));
    const Json& example = claim.at("example");
    EXPECT_EQ(example.at("vertices"), 3);
    EXPECT_NE(read(example.at("dot")).find("It happens at event 10"), std::string::npos);
    const std::string trace = example.at("trace");
    EXPECT_EQ(ok("dispersal replay --plain --json " + trace).claim("lead").at("verdict"), "holds");
    EXPECT_EQ(ok("dispersal minimize --json -o small.jsonl " + trace).json().at("events"), 10);
  }
}

TEST_F(Sometimes, OnlyAProofThatItNeverHappensIsAViolation) {
  const std::string never = " --json --conjecture 'sometimes depth(G, i) > n'";
  const Finished proved = sh("dispersal explore --up-to 3" + never);
  EXPECT_EQ(proved.code, 1);
  EXPECT_EQ(proved.claim("conjecture").at("remark"), "in no reachable state");
  ok("dispersal record path:3 -o run.jsonl");
  for (const std::string& command :
       {"check --cases 50" + never, "replay run.jsonl" + never,
        std::string("explore --up-to 2 --json --conjecture 'sometimes crashes > 100'")}) {
    const Finished open = sh("dispersal " + command);
    EXPECT_EQ(open.code, 3) << command;
    EXPECT_EQ(open.claim("conjecture").at("verdict"), "inconclusive");
  }
}

TEST_F(Sometimes, TheLibraryAndShardsGiveTheExample) {
  const Claim claim = parse_claim("sometimes robots(G) > robots(P)");
  for (const Result& result : {check(claim), explore(claim, 3)}) {
    EXPECT_EQ(result.verdict, Verdict::holds);
    EXPECT_EQ(must(result.example).events.size(), 8);
    EXPECT_FALSE(result.counterexample);
  }
  const std::string job =
      "dispersal check --seed 1 --cases 99 --conjecture 'sometimes crashes > 1'";
  EXPECT_EQ(ok(job + " --shard 1/2 > a; " + job + " --shard 2/2 > b; dispersal merge a b --json")
                .claim("conjecture")
                .at("example")
                .at("events"),
            2);
}

TEST_F(Sometimes, LongTheFindingsOnTravelHaveTheirAnswers) {
  const Finished asked =
      sh("dispersal check --claims \"$SOURCE\"/examples/travel.claims --seed 1 --cases 600 "
         "--max-vertices 6 --json");
  std::map<std::string, std::string> answers;
  const Json claims = asked.json().at("claims");
  for (const Json& claim : claims) {
    const Json run = claim.value("counterexample", claim.value("example", Json()));
    answers[claim.at("id")] = claim.at("verdict").get<std::string>() +
                              (run.is_null() ? ""
                                             : fmt::format(" {} {}", run.at("vertices").get<int>(),
                                                           run.at("events").get<int>()));
  }
  EXPECT_EQ(answers, (std::map<std::string, std::string>{{"travel-bound", "holds"},
                                                         {"travel-tight", "holds 4 20"},
                                                         {"travel-by-tree", "holds"},
                                                         {"less-at-end", "holds"},
                                                         {"less-always", "violated 3 7"},
                                                         {"shortest-paths", "violated 3 6"},
                                                         {"low-tree", "violated 4 10"},
                                                         {"one-branch", "holds 5 15"},
                                                         {"depth-first", "violated 3 7"},
                                                         {"never-stuck", "holds"},
                                                         {"crashed-ahead", "holds"},
                                                         {"crashed-level", "violated 3 9"}}));
}

using Show = Shell;

TEST_F(Show, HasARowForEachEventAndAColumnForEachExpression) {
  save_trace(script(setting_of("path:2"), "1 2 3 2x"), path("run"));
  EXPECT_EQ(ok("dispersal replay run --show 'robots(G)' --show 'depth(G, i) - before(depth(G, i))' "
               "--show 'at(G, i)' --show 'crashed(i)' --show 'count(robot j: j > i)'")
                .out,
            "event,t,robot,act,to,robots(G),\"depth(G, i) - before(depth(G, i))\",\"at(G, i)\","
            "crashed(i),count(robot j: j > i)\n"
            "1,1,1,settle,0,1,1,0,0,inf\n"
            "2,2,2,move,0,2,1,0,0,inf\n"
            "3,3,3,stay,,2,0,,0,inf\n"
            "4,4,2,crash,1,1,0,,1,inf\n");
}

TEST_F(Show, KnowsOfCrashesThoughItNamesNoEnvironment) {
  save_trace(script(setting_of("path:2"), "1x 2x 3 4x"), path("run"));
  EXPECT_THAT(ok("dispersal replay run --show 'count(robot j: j <= 100)'").out,
              testing::EndsWith(",97\n"));
}

TEST_F(Show, LeavesOutWhatIsNotCoupledAndKeepsTheExitCode) {
  save_trace(script(setting_of("path:2", {0, 1}), "2"), path("run"));
  EXPECT_EQ(ok("dispersal replay run --show 'robots(P)' --show i").out,
            "event,t,robot,source,act,to,robots(P),i\n1,1,1,1,settle,1,,2\n");
  const Finished violated = sh("dispersal replay run --show n --conjecture 'n > 2'");
  EXPECT_EQ(violated.code, 1);
  EXPECT_THAT(violated.err, HasSubstr("It fails at event 1"));
  EXPECT_THAT(sh("dispersal replay run --show 'robot(G)'").err, HasSubstr("--show: column 1"));
  EXPECT_EQ(sh("dispersal replay run --show n --json").code, 2);
}

}  // namespace
}  // namespace dispersal
