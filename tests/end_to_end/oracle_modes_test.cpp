#include "src/1_ground/support/text.hpp"
#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

struct TunedBug {
  const char* name;
  const char* options;
  const char* reason;
};

class LongTunedClient : public Shell, public testing::WithParamInterface<TunedBug> {};

TEST_P(LongTunedClient, IsCaught) {
  const auto [name, options, reason] = GetParam();
  const Finished judged = sh(fmt::format(
      "dispersal oracle --seed 1 --time-limit 0.01 --json {} -- \"$TUNED\" {}", options, name));
  ASSERT_EQ(judged.code, 1) << judged.out << judged.err;
  EXPECT_THAT(judged.json().at("reason"), HasSubstr(reason));
}

// The benchmarks run those that need 70,000 vertices.
INSTANTIATE_TEST_SUITE_P(
    , LongTunedClient,
    testing::Values(TunedBug{"8-bit-crashes", "--cases 0", "this is crash number 257"},
                    TunedBug{"8-bit-degree", "--cases 0", "could move since"},
                    TunedBug{"8-bit-depth", "--cases 0", "a robot is forgotten"},
                    TunedBug{"128-targets", "--cases 0", "a buffer that holds only some"},
                    TunedBug{"64-alarms", "--cases 0 --max-vertices 600", "a robot is forgotten"},
                    TunedBug{"1024-vertices", "--cases 0 --max-vertices 1100", "is illegal"},
                    TunedBug{"overdue-alarm-kept", "", "fell due while its robot was blocked"},
                    TunedBug{"alarm-not-cancelled", "", "a stale alarm"},
                    TunedBug{"crash-wakes-nobody", "", "A_3 could enter"},
                    TunedBug{"clock-for-each-target", "", "a clock for each target"},
                    TunedBug{"fast-clocks", "", "so clocks are about 3% fast"},
                    TunedBug{"table-of-logarithms", "", "about 16 random bits"},
                    TunedBug{"logarithm-from-bits", "", "waits are not exponential"},
                    TunedBug{"waits-cut-off", "", "a cut-off in the logarithm"},
                    TunedBug{"few-seed-bits", "",
                             "about 16 random bits decide it. Likely cause: only part of the seed"},
                    TunedBug{"one-draw-for-two", "", "one random number decides both"},
                    TunedBug{"three-decimals", "", "is rounded"},
                    TunedBug{"fast-after-makespan", "--until slow", "robots after the makespan"},
                    TunedBug{"slow-at-once", "--until slow", "about to turn slow"},
                    TunedBug{"no-crash-after-makespan", "--until slow", "must crash it"},
                    TunedBug{"first-tie-after-makespan", "--until slow", "it is the first"},
                    TunedBug{"no-stays", "--until slow", "the trace needs those stays"},
                    TunedBug{"one-chance-in-seven", "--adversary random", "the adversary's coin"},
                    TunedBug{"ignores-ties", "--ties last", "take the last target"},
                    TunedBug{"sources-share-a-clock", "--sources 2", "slow"},
                    TunedBug{"idle-robots-sleep", "--variant idle-crash", "an idle robot crashes"},
                    TunedBug{"uniform-waits", "--results-only", "the spread is"}),
    [](const auto& test) { return test_name(test.param.name); });

class OracleModes : public Shell {
 protected:
  [[nodiscard]] Json verdict(const std::string& arguments, int code) const {
    const Finished judged = sh("dispersal oracle --seed 1 --json " + arguments);
    EXPECT_EQ(judged.code, code) << judged.out << judged.err;
    return judged.json();
  }
  [[nodiscard]] std::string reason(const std::string& arguments, int code = 1) const {
    return verdict(arguments, code).at("reason");
  }
  // The client's traces for so many jobs on a path of three, in one stream.
  [[nodiscard]] static std::string stream(const std::string& client, int jobs,
                                          const std::string& keys = "") {
    return fmt::format(
        R"(for k in $(seq {}); do echo '{{"format":"dispersal-trace","version":1,"vertices":3,)"
        R"("edges":[[0,1],[1,2]],"sources":[0],"c":0.5{},"seed":'$k'}}'; done | {})",
        jobs, keys, client);
  }
};

TEST_F(OracleModes, LongPassesLinearGeneratorsThatAreSeededAsTold) {
  for (const char* generator : {"standard", "drand48", "java"}) {
    EXPECT_EQ(verdict(fmt::format("-- \"$TUNED\" none {}", generator), 0).at("verdict"), "holds");
  }
}

TEST_F(OracleModes, LongPassesCorrectClientsInOtherSettings) {
  for (const char* options :
       {"--until slow --adversary rearguard --rule any --sources 3",
        "--entry first-come --variant idle-crash --adversary hoarding --ties last",
        "--results-only --until slow --variant idle-crash --adversary reopening",
        "--results-only --adversary settling"}) {
    for (const char* client : {"dispersal serve", "\"$TUNED\""}) {
      const Json json =
          verdict(fmt::format("--cases 600 --max-vertices 24 {} -- {}", options, client), 0);
      EXPECT_EQ(json.at("reached").at("vertices"), 24) << options;
    }
  }
}

TEST_F(OracleModes, SendsOnlyHerGraphsAndSaysWhatNeverApplied) {
  const Json json = verdict(
      "--graph path:5 --graph path:9 --source 4 -c 0 --cases 50 -- bash -c 'tee jobs | dispersal "
      "serve'",
      0);
  EXPECT_EQ(ok("jq -c '[.vertices, .sources, .c]' jobs | uniq").out, "[5,[4],0]\n[9,[4],0]\n");
  EXPECT_EQ(json.at("reached").at("vertices"), 9);
  EXPECT_EQ(json.at("reached").at("depth"), 5);
  EXPECT_THAT(json.at("not_applied").get<std::vector<std::string>>(),
              ElementsAre("crashes", "exact means"));
}

TEST_F(OracleModes, ShrinksWithinWhatSheAskedFor) {
  const std::string client = " -- bash -c 'tee -a jobs | \"$TUNED\" ignores-ties'";
  EXPECT_EQ(verdict("--ties first -c 0.5 --source 1 --cases 0" + client, 1)
                .at("counterexample")
                .at("vertices"),
            3);
  EXPECT_EQ(ok("jq -c '[.sources, .c, .ties]' jobs | uniq").out, "[[1],0.5,\"first\"]\n");
  EXPECT_EQ(verdict("--ties first --graph star:6" + client, 1).at("counterexample").at("vertices"),
            6);
}

TEST_F(OracleModes, ShrinksADeathToItsOwnCause) {
  const Json json = verdict("--cases 0 -- \"$TUNED\" dies-on-cycles", 1);
  EXPECT_THAT(json.at("reason"), HasSubstr("status 70"));
  EXPECT_EQ(sh("\"$TUNED\" dies-on-cycles < counterexamples/oracle-1.job.jsonl").code, 70);
  EXPECT_EQ(json.at("counterexample").at("vertices"), 3);
}

TEST_F(OracleModes, SaysWhenAJobFailsOnlyAfterEarlierOnes) {
  const Json json = verdict("--cases 300 --time-limit 1 -- \"$TUNED\" crashes-not-reset", 1);
  EXPECT_THAT(json.at("reason"), HasSubstr("fails only after 1 earlier job"));
  EXPECT_EQ(ok("wc -l < counterexamples/oracle-1.job.jsonl").out, "2\n");
  EXPECT_THAT(sh("\"$TUNED\" crashes-not-reset < counterexamples/oracle-1.job.jsonl | dispersal "
                 "oracle --traces -")
                  .out,
              HasSubstr("The traces fail, after 2 traces"));
}

TEST_F(OracleModes, NamesTheHeaderKeyThatDiffers) {
  const auto edited = [&](const char* edit) {
    return reason(fmt::format("--graph cycle:4 -c 0.5 --time-limit 0.01 -- bash -c {}",
                              shell_word(fmt::format("dispersal serve | sed -u '{}'", edit))));
  };
  EXPECT_THAT(edited(R"(s/,"c":0.5//)"), HasSubstr(R"("c" is missing, not 0.5)"));
  EXPECT_THAT(edited(R"(s/\[0,1\],//)"), HasSubstr(R"("edges" lacks [0,1])"));
  EXPECT_THAT(edited(R"(s/"sources":\[0/"sources":[1/)"),
              HasSubstr(R"("sources" is [1], not [0])"));
}

TEST_F(OracleModes, SaysWhatTheAdversarySawAndThatEventsNeedTheirSource) {
  const std::string options = "--graph path:4 --time-limit 0.01 ";
  EXPECT_THAT(
      reason(options +
             R"(-c 0.9 --adversary none -- bash -c 'sed -u s/none/entrance/ | dispersal serve')"),
      HasSubstr("spares it. To it the robot is moving, at level 1; the deepest is"));
  EXPECT_THAT(
      reason(options +
             R"(--source 0 --source 3 -- bash -c 'dispersal serve | sed -u s/,.source.:.//')"),
      HasSubstr(R"(each needs the key "source")"));
}

TEST_F(OracleModes, NamesTheStaysThatASlowMakespanNeeds) {
  EXPECT_THAT(
      reason(
          "--time-limit 0.01 -- bash -c 'dispersal serve | jq --unbuffered -nc \"foreach (inputs | "
          "select(.act != \\\"stay\\\")) as \\$x (0; if \\$x.format then 0 else . + 1 end; . as "
          "\\$k | "
          "if \\$x.end then \\$x + {events: (\\$k - 1)} else \\$x end)\"'"),
      HasSubstr("the trace needs those stays"));
}

TEST_F(OracleModes, JudgesStoredRunsInFilesFoldersAndStreams) {
  ok("mkdir -p runs/more; for k in 1 2 3; do dispersal record star:20 -c 0.5 --seed $k --adversary "
     "settling -o runs/more/$k.jsonl; done; " +
     stream("dispersal serve", 40) + " > runs/many.jsonl");
  const Json json = verdict("--traces runs runs/many.jsonl", 0);
  EXPECT_EQ(json.at("jobs"), 43);
  EXPECT_THAT(json.at("not_judged"), IsEmpty());
  EXPECT_THAT(ok("jq -c 'del(.adversary)' runs/many.jsonl | dispersal oracle --traces -").out,
              HasSubstr("who crashes"));
  EXPECT_EQ(verdict("--adversary settling --until slow --traces runs/more/*", 0).at("jobs"), 3);
  EXPECT_THAT(reason("--adversary eager --traces runs/more"),
              testing::ContainsRegex("^runs/more/1.jsonl:[0-9]+: event .* must crash it"));
  EXPECT_THAT(sh("dispersal oracle -c 0.25 --traces runs").err,
              HasSubstr(R"("c" is 0.5, not 0.25)"));
}

TEST_F(OracleModes, FindsUniformWaitsInStoredRunsAndPlotsThem) {
  ok(stream("\"$TUNED\" uniform-waits", 100) + " > runs");
  const Json json = verdict("--traces runs", 1);
  EXPECT_THAT(json.at("reason"), HasSubstr("waits are not exponential"));
  EXPECT_THAT(read(json.at("counterexample").at("plot")), HasSubstr("seen / expected"));
}

TEST_F(OracleModes, TooLittleOrCutDataIsInconclusive) {
  ok(stream("dispersal serve", 1) + " > one; " + stream("dispersal serve", 60) +
     " > many; head -3 one > cut");
  EXPECT_THAT(reason("--traces one", 3), HasSubstr("too little"));
  EXPECT_THAT(reason("--traces many cut", 3), HasSubstr("1 of 61 traces stop short"));
  EXPECT_THAT(reason("--results-only --traces one", 3), HasSubstr("too little"));
}

TEST_F(OracleModes, AStoredRunIsNeverAFlood) {
  // A client may send 186,624 events for this job.
  ok("dispersal record path:1 --seed 1 | grep -v '\"end\"' > run; "
     R"(yes '{"t":99,"robot":1,"act":"stay"}' | head -190000 >> run; )"
     R"(echo "{\"end\":true,\"events\":$(($(wc -l < run) - 1))}" >> run)");
  const Json json = verdict("--traces run", 3);
  EXPECT_THAT(json.at("reason"), HasSubstr("too little"));
  EXPECT_GT(json.at("events"), 190'000);
}

TEST_F(OracleModes, AHorizonExcusesOnlyARunWithIdleCrashes) {
  const std::string horizon = R"(sed '1s/}$/,"horizon":160}/')";
  ok("dispersal record path:40 --seed 1 --events changes | head -601 | " + horizon +
     R"( > cut; echo '{"end":true,"events":600}' >> cut)");
  EXPECT_THAT(reason("--traces cut", 3), HasSubstr("ends before the makespan"));
  EXPECT_THAT(reason("--results-only --traces cut"), HasSubstr(R"(no "makespan")"));
  const std::string served = "head -1 cut | sed 's/160/1/' | dispersal serve | tail -1";
  EXPECT_TRUE(ok(served).json().at("makespan").is_number());
}

TEST_F(OracleModes, JudgesStoredResults) {
  const std::string keys = R"(,"results_only":true)";
  ok(stream("\"$TUNED\"", 200, keys) + " | jq -c 'del(.events)' > right; " +
     stream("SIZE=50 \"$TUNED\" fast-clocks", 200, keys) + " > fast");
  EXPECT_EQ(verdict("--results-only --traces right", 0).at("jobs"), 200);
  EXPECT_THAT(reason("--results-only --traces fast"), HasSubstr("too short on average"));
  EXPECT_THAT(reason("--results-only --until slow --traces right"),
              HasSubstr(R"(no "slow_makespan")"));
  EXPECT_THAT(sh("dispersal oracle --traces right").err, HasSubstr("--results-only"));
}

TEST_F(OracleModes, RefusesOptionsThatDoNotGoTogether) {
  for (const char* arguments :
       {"", "--traces a -- true", "--traces a --graph path:3", "--source x -- true",
        "--sources 2 --graph path:3 -- true", "--sources 3 --max-vertices 2 -- true"}) {
    EXPECT_EQ(sh(fmt::format("dispersal oracle {}", arguments)).code, 2) << arguments;
  }
}

}  // namespace
}  // namespace dispersal
