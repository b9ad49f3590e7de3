#include "src/1_ground/support/text.hpp"
#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

using Commands = Shell;

TEST_F(Commands, CheckReportsEveryClaim) {
  const Finished one = ok("dispersal check --seed 1 --cases 300 --json");
  EXPECT_EQ(one.err, "seed 1\n");
  const Json json = one.json();
  EXPECT_EQ(json.at("cases"), 300);
  EXPECT_EQ(json.at("claims").size(), paper_claims().size());
  for (const Json& claim : json.at("claims")) EXPECT_EQ(claim.at("verdict"), "holds") << claim;
  EXPECT_THAT(files(), IsEmpty());
}

TEST_F(Commands, LongTheDefaultCheckAppliesEveryPremise5000Times) {
  const Json json = ok("dispersal check --seed 2 --json").json();
  for (const Json& claim : json.at("claims")) EXPECT_GE(claim.at("checks"), 5000) << claim;
  for (const char* key : {"vertices", "crashes", "depth", "degree"}) {
    EXPECT_GT(json.at("reached").at(key), 60) << key;
  }
}

TEST_F(Commands, AViolationIsSavedShrunkDrawnAndReproducible) {
  const Finished found = sh("dispersal check --claim same-entries --seed 4 --out 'my dir' --json");
  ASSERT_EQ(found.code, 1);
  const Json saved = found.claim("same-entries").at("counterexample");
  EXPECT_EQ(saved.at("vertices"), 3);
  EXPECT_EQ(saved.at("events"), 8);
  EXPECT_THAT(files(), ElementsAre("my dir/same-entries-4.dot", "my dir/same-entries-4.found.jsonl",
                                   "my dir/same-entries-4.graph.dot", "my dir/same-entries-4.jsonl",
                                   "my dir/same-entries-4.svg"));
  EXPECT_EQ(sh("dispersal replay " + shell_word(saved.at("trace").get<std::string>()) +
               " --claim same-entries --json")
                .claim("same-entries")
                .at("event"),
            8);
  EXPECT_THAT(ok("dot -Tsvg " + shell_word(saved.at("dot").get<std::string>())).out,
              HasSubstr("It fails at event 8"));
  EXPECT_THAT(ok("dispersal graph " + shell_word(saved.at("graph").get<std::string>())).out,
              HasSubstr("3 vertices, 2 edges"));
  EXPECT_EQ(sh(saved.at("reproduce")).code, 1);
  EXPECT_EQ(read("counterexamples/same-entries-4.found.jsonl"), read(saved.at("found")));
}

TEST_F(Commands, ANamedClaimThatNeverAppliedIsInconclusive) {
  const Finished never = sh("dispersal check path:4 --cases 20 --claim blocker-depths --json");
  EXPECT_EQ(never.code, 3);
  EXPECT_EQ(never.claim("blocker-depths").at("verdict"), "inconclusive");
  const Finished forest = ok("dispersal check path:4 --source 0 --source 3 --cases 20 --json");
  EXPECT_EQ(forest.claim("statement-a").at("verdict"), "not-applicable");
  EXPECT_EQ(forest.claim("tree").at("verdict"), "holds");
}

TEST_F(Commands, APassSaysWhereADropOutEndedIt) {
  const std::string remark = "only until P(n) drops out";
  for (const char* search : {"check --cases 50", "explore --vertices 3"}) {
    const Finished idle =
        ok(fmt::format("dispersal {} --variant idle-crash --claim statement-b --json", search));
    EXPECT_THAT(idle.claim("statement-b").at("remark"), HasSubstr(remark));
  }
  save_trace(script({.graph = setting_of("star:3").graph, .variant = Variant::idle_crash},
                    "1 2 2 3 3 3 3!"),
             path("t.jsonl"));
  EXPECT_EQ(
      ok("dispersal replay t.jsonl --claim statement-b --json").claim("statement-b").at("remark"),
      remark);
}

TEST_F(Commands, TheTheoremsCoreSurvivesIdleCrashes) {
  const Finished idle =
      ok("dispersal check --variant idle-crash --claim cover-certificate --cases 1000 --seed 1 "
         "--json");
  EXPECT_GT(idle.claim("cover-certificate").at("checks"), 1000);
}

TEST_F(Commands, CheckTakesEveryGraphOfAStream) {
  const Json json = ok("nauty-geng -c -q 5 | dispersal check - --cases 3 --json").json();
  EXPECT_EQ(json.at("graphs"), 21);
  EXPECT_EQ(json.at("cases"), 63);
  EXPECT_THAT(sh("nauty-geng -q 5 | dispersal check -").err,
              HasSubstr("graph 1: the graph is not connected"));
  EXPECT_EQ(ok("nauty-geng -q 5 | dispersal check - --skip-disconnected --cases 1 --json")
                .json()
                .at("graphs"),
            21);
}

TEST_F(Commands, Sparse6AndGraph6AgreeWithNauty) {
  // Sizes that are powers of two have a padding rule of their own.
  for (const int n : {2, 4, 8, 16, 70}) {
    ok(fmt::format("nauty-genrang -g -q -S{0} -P1/3 {0} 1 > g.g6 && nauty-copyg -s -q g.g6 g.s6",
                   n));
    const Json dense = ok("dispersal graph g.g6 --edges --json").json();
    EXPECT_EQ(dense, ok("dispersal graph g.s6 --edges --json").json());
    std::string listed = fmt::format("{} {}", n, dense.at("edges").get<int>());
    for (const Json& edge : dense.at("edge_list")) {
      listed += " " + edge[0].get<std::string>() + " " + edge[1].get<std::string>();
    }
    EXPECT_EQ(ok("nauty-showg -e -q g.g6 | xargs").out, listed + "\n");
  }
}

TEST_F(Commands, RecordAndReplayAgreeInEverySetting) {
  for (const char* options :
       {"", "-c 0.5", "--clock sync -c 0.5", "--entry first-come -c 0.5", "--events changes",
        "--source 0,0 --source 2,1", "--variant idle-crash -c 0.25 --ties last"}) {
    const Json recorded =
        ok(fmt::format("dispersal record grid:3x2 {} --seed 1 -o t.jsonl --json", options)).json();
    const Json replayed = sh("dispersal replay - --json < t.jsonl").json();
    EXPECT_EQ(replayed.at("legal"), true) << options;
    for (const char* key : {"events", "crashes", "makespan", "slow_makespan"}) {
      EXPECT_EQ(replayed.at(key), recorded.at(key)) << options;
    }
    EXPECT_EQ(replayed.at("robots").at("G"), 12) << options;
    EXPECT_THAT(ok("dispersal render t.jsonl -o t.svg && cat t.svg").out, HasSubstr("Legend"));
  }
}

TEST_F(Commands, ComponentsAreRefusedOrChosen) {
  write("g.txt", "1 2\n3 4\n4 5\n");
  EXPECT_EQ(ok("dispersal graph g.txt --json").json().at("components"), 2);
  const Finished refused = sh("dispersal simulate g.txt");
  EXPECT_EQ(refused.code, 2);
  EXPECT_THAT(refused.err, HasSubstr("2 components (sizes 3, 2)"));
  EXPECT_EQ(ok("dispersal simulate g.txt --component --json").json().at("vertices"), 3);
  EXPECT_THAT(ok("dispersal record g.txt --component --source 2").out,
              HasSubstr(R"("vertices":2,"edges":[[0,1]],"sources":[1])"));
  EXPECT_EQ(
      ok("dispersal record g.txt --component --source 2 --source 5 | dispersal replay - --json")
          .json()
          .at("robots")
          .at("G"),
      10);
}

TEST_F(Commands, MinimizeWritesOrSaysWhyNot) {
  ok("dispersal record star:8 -c 0.5 --seed 1 -o t.jsonl");
  EXPECT_EQ(
      ok("dispersal minimize t.jsonl --claim b-converse -o small.jsonl --json").json().at("events"),
      7);
  const Finished nothing = sh("dispersal minimize t.jsonl --claim statement-a -o no.jsonl");
  EXPECT_EQ(nothing.code, 3);
  EXPECT_THAT(nothing.out, HasSubstr("does not violate statement-a"));
  EXPECT_THAT(files(), ElementsAre("small.jsonl", "t.jsonl"));
}

TEST_F(Commands, RenderWritesEachFormat) {
  for (const auto& [name, start] : {std::pair{"p.dot", "digraph"},
                                    {"p.svg", "<?xml"},
                                    {"p.png", "\x89PNG"},
                                    {"p.pdf", "%PDF"},
                                    {"p.html", "<!DOCTYPE"}}) {
    ok(
        fmt::format("dispersal render "
                    "\"$SOURCE\"/traces/counterexamples/b-converse.jsonl --at 3 -o {}",
                    name));
    EXPECT_THAT(read(name), testing::StartsWith(start));
  }
}

TEST_F(Commands, ExploreSaysWhatItProved) {
  const Finished all = ok("dispersal explore --vertices 3 --events 6 --json");
  EXPECT_EQ(all.json().at("complete"), true);
  EXPECT_EQ(all.claim("statement-b").at("verdict"), "holds");
  EXPECT_EQ(all.claim("star-depth").at("verdict"), "inconclusive");
  EXPECT_EQ(all.claim("star-depth").at("remark"), "no violation within 6 events");
  for (const char* options :
       {"--vertices 2 --claim star-depth --events 6", "--vertices 7 --memory-limit 0.5"}) {
    const Finished limited = sh(fmt::format("dispersal explore {} --json", options));
    EXPECT_EQ(limited.code, 3);
    EXPECT_EQ(limited.json().at("complete"), false);
  }
  EXPECT_THAT(sh("dispersal explore --vertices 7 --memory-limit 0.5").out,
              HasSubstr("Stopped early"));
  const Finished broken = sh("dispersal explore star:3 --claim same-entries --json");
  EXPECT_EQ(broken.code, 1);
  EXPECT_THAT(read(broken.claim("same-entries").at("counterexample").at("dot")),
              HasSubstr("event 8"));
}

TEST_F(Commands, SimulateWritesEachRun) {
  const Finished one =
      ok("dispersal simulate grid:4x4 -c 0.5 --runs 50 --seed 1 --csv 1.csv --json");
  EXPECT_NEAR(std::stod(ok("awk -F, 'NR > 1 { sum += $2 } END { print sum / 50 }' 1.csv").out),
              one.json().at("makespan").at("mean"), 1e-3);
  EXPECT_EQ(ok("dispersal simulate path:3 --exact --json").json().at("slow_makespan").at("exact"),
            "409/32");
  const Finished endless =
      sh("dispersal simulate path:40 -c 0.75 --variant idle-crash --adversary reopening --runs 2 "
         "--seed 1 --json");
  EXPECT_EQ(endless.code, 3);
  EXPECT_TRUE(endless.json().at("slow_makespan").at("mean").is_null());
}

TEST_F(Commands, LongPaperWritesItsReport) {
  const Json sections =
      ok("dispersal paper --effort 0.05 --seed 1 --out r --json").json().at("sections");
  // A table and a plot for each, the theorem's second plot, and the page.
  EXPECT_EQ(files().size(), 2 * sections.size() + 2);
  EXPECT_THAT(read("r/index.html"), HasSubstr("<svg"));
  for (const Json& row : sections.at(0).at("rows")) {
    if (row.at("graph") != "path:300") continue;
    EXPECT_NEAR(row.at("slow makespan").get<double>() / row.at("paper slow").get<double>(), 1,
                0.04);
  }
  EXPECT_EQ(sections.at(2).at("rows").at(0).at("adversary"), "rearguard");
}

TEST_F(Commands, BadUsageExitsWithTwoAndSaysWhy) {
  for (const auto& [arguments, message] : std::vector<std::pair<std::string, std::string>>{
           {"", "Usage"},
           {"frob", "no command 'frob'"},
           {"check --claim nope", "no claim 'nope'"},
           {"check --cases 0", "--cases takes"},
           {"check --bogus", "--bogus"},
           {"record", "GRAPH is required"},
           {"record path:3 -c 1", "below 1"},
           {"record path:3 -c nan", "below 1"},
           {"record path:3 --source 3", "the vertices are 0 to 2"},
           {"record grid:2x2 --source 5,5", "not a free cell"},
           {"record path:3 --source 1 --source 1", "given twice"},
           {"record ring:3", "neither a file nor a family"},
           {"record path:3 --clock sync --entry first-come", "choose one"},
           {"replay absent.jsonl", "absent.jsonl: cannot read"},
           {"simulate path:3 --csv - --json", "name a file"},
           {"check --out -", "takes a folder"},
           {"graph .", "Is a directory"},
           {"explore", "one of GRAPH"},
           {"explore path:3 --source 0 --source 1", "one source"},
           {"simulate path:3 --shard 1/2", "needs --seed"},
           {"simulate path:3 --shard 0/2 --seed 1", "I from 1 to N"},
           {"render \"$SOURCE\"/traces/legal/slow.jsonl -o p.gif", "must end in"},
           {"render \"$SOURCE\"/traces/legal/slow.jsonl --at 99 -o p.svg", "no event 99"}}) {
    const Finished refused = sh("dispersal " + arguments);
    EXPECT_EQ(refused.code, 2) << arguments;
    EXPECT_THAT(refused.err, HasSubstr(message));
    EXPECT_EQ(refused.out, "");
  }
  EXPECT_THAT(files(), IsEmpty());
}

TEST_F(Commands, AMistypedWordGetsTheNearestOne) {
  for (const auto& [arguments, meant] : std::vector<std::pair<std::string, std::string>>{
           {"chekc", "check"},
           {"help minimise", "minimize"},
           {"--verison", "--version"},
           {"sim", "simulate"},
           {"check --sed 1", "--seed"},
           {"check --max-vertex=3", "--max-vertices"},
           {"render t --outptu x.svg", "--output"},
           {"check --claim statment-a", "statement-a"},
           {"check --claim same_entries", "same-entries"},
           {"check --adversary eagre", "eager"},
           {"record pth:3", "path"}}) {
    const Finished refused = sh("dispersal " + arguments);
    EXPECT_EQ(refused.code, 2);
    EXPECT_THAT(refused.err, HasSubstr("did you mean '" + meant + "'?"));
  }
  EXPECT_THAT(sh("dispersal frobnicate").err, Not(HasSubstr("did you mean")));
}

TEST_F(Commands, BashCompletesCommandsOptionsAndValues) {
  const auto completed = [&](const std::string& words) {
    return ok(fmt::format(
                  R"(source <(dispersal --bash-completion); COMP_WORDS=(dispersal {}); )"
                  R"(COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); )"
                  R"(_dispersal dispersal "${{COMP_WORDS[-1]}}" "${{COMP_WORDS[-2]}}"; echo -n "${{COMPREPLY[*]}}")",
                  words))
        .out;
  };
  EXPECT_EQ(completed("re"), "record replay render");
  EXPECT_EQ(completed("explore --up"), "--up-to");
  EXPECT_EQ(completed("check --seed 1 --claim statement"), "statement-a statement-b");
  EXPECT_EQ(completed("simulate --ties ''"), "uniform first last");
  EXPECT_EQ(completed("record cy"), "cycle:");
  EXPECT_EQ(completed("record -o ''"), "");
}

TEST_F(Commands, ASeedGivesOneResultWithAndWithoutFusedMultiplyAdd) {
  for (const char* command : {"simulate path:2 --engine reference --runs 30000 --csv -",
                              "simulate gnp:30,0.3 --runs 3000 --csv -", "record path:30"}) {
    const std::string run = fmt::format("dispersal {} --seed 1 | cksum", command);
    EXPECT_EQ(ok(run).out, ok("GLIBC_TUNABLES=glibc.cpu.hwcaps=-FMA,-AVX2,-FMA4 " + run).out);
  }
}

TEST_F(Commands, EveryCommandHasHelpWithExamples) {
  const std::string overview = ok("dispersal --help").out;
  for (const char* name : {"check", "claims", "record", "replay", "minimize", "render", "explore",
                           "simulate", "bound", "oracle", "serve", "paper", "merge", "graph"}) {
    EXPECT_THAT(overview, HasSubstr(fmt::format("\n  {} ", name)));
    EXPECT_THAT(ok(fmt::format("dispersal {} --help", name)).out, HasSubstr("Examples:\n  "));
  }
  EXPECT_EQ(ok("dispersal claims --json").json().at("claims").size(), all_claims().size());
}

TEST_F(Commands, ProgressShowsOnATerminalOnly) {
  const std::string command = "dispersal explore --vertices 7 --claim tree --time-limit 1";
  EXPECT_THAT(sh("script -qec '" + command + "' /dev/null").out, HasSubstr("states, runs of"));
  EXPECT_EQ(sh(command).err, "");
}

}  // namespace
}  // namespace dispersal
