// Simulators that give only their results, or that take all their jobs at once.
#include "src/1_ground/support/text.hpp"
#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

using ListedJobs = Shell;

TEST_F(ListedJobs, AreThoseThatAClientGetsWithTheDefaultsNamed) {
  const std::string oracle = "dispersal oracle --seed 1 --cases 60 --max-vertices 9 --results-only";
  ok(oracle + " -- bash -c 'tee sent | dispersal serve'; " + oracle + " --list-jobs > listed");
  EXPECT_EQ(ok("jq -c '[.adversary, .ties]' listed | uniq").out, "[\"eager\",\"uniform\"]\n");
  EXPECT_EQ(ok("jq -c 'del(.adversary, .ties)' listed").out, ok("jq -c . sent").out);
}

TEST_F(ListedJobs, AreJudgedWithNoOtherFlag) {
  for (const char* mode : {"", "--results-only"}) {
    for (const char* options : {"", "--ties last --adversary settling --until slow --sources 2"}) {
      const Json json =
          ok(fmt::format("dispersal oracle --list-jobs --seed 1 --cases 200 --max-vertices 9 {0} "
                         "{1} | \"$TUNED\" | dispersal oracle --traces - --seed 1 --json {0}",
                         mode, options))
              .json();
      EXPECT_THAT(json.at("not_judged"), IsEmpty());
      EXPECT_EQ(json.at("sets"), 1);
    }
  }
}

TEST_F(ListedJobs, TakeThePlaceOfACommand) {
  for (const char* more : {"-- true", "--traces a", "--json", "--sources 3 --max-vertices 2"}) {
    const Finished refused = sh(fmt::format("dispersal oracle --list-jobs {}", more));
    EXPECT_EQ(refused.code, 2) << more;
    EXPECT_EQ(refused.out, "");
  }
}

TEST_F(ListedJobs, LongTheNumPyExamplePassesUnlessItTakesTheFirstTarget) {
  const auto judged = [&](const char* edit) {
    return sh(fmt::format(
        "sed '{}' \"$SOURCE\"/examples/vectorized.py > simulator.py; dispersal oracle --list-jobs "
        "--results-only --seed 1 --cases 6000 --max-vertices 16 | /usr/bin/python3 simulator.py | "
        "dispersal oracle --traces - --results-only --seed 1 --json",
        edit));
  };
  EXPECT_EQ(judged("").json().at("verdict"), "holds");
  const Json json = judged(R"(s/pick(targets\[moves\])/targets[moves].argmax(axis=1)/)").json();
  EXPECT_EQ(json.at("fits"), Json::array({"--ties first"}));
  EXPECT_EQ(Json::parse(read(json.at("counterexample").at("job"))), json.at("worst_job"));
}

struct WrongModel {
  const char* name;
  const char* edit;  // Of each job, for sed.
};

class LongWrongModel : public Shell, public testing::WithParamInterface<WrongModel> {};

TEST_P(LongWrongModel, IsCaughtAndNamed) {
  const auto [name, edit] = GetParam();
  const Json json =
      sh(fmt::format(
             "dispersal oracle --list-jobs --results-only --seed 1 --cases 3000 "
             "--max-vertices 16 > jobs; sed -E {} jobs | dispersal serve | grep '\"end\"' | "
             "jq -c '{{\"end\": true, makespan}}' | paste -d '\\n' jobs - | "
             "dispersal oracle --traces - --results-only --seed 1 --json",
             shell_word(edit)))
          .json();
  EXPECT_EQ(json.at("verdict"), "violated");
  EXPECT_EQ(json.value("fits", Json()), Json::array({name})) << json.at("reason");
}

INSTANTIATE_TEST_SUITE_P(
    , LongWrongModel,
    testing::Values(WrongModel{"--ties last", "s/uniform/last/"},
                    WrongModel{"--rule any", R"(s/"version":1/"version":2,"rule":"any"/)"},
                    WrongModel{"--adversary settling", "s/eager/settling/"},
                    WrongModel{"--entry first-come", R"(s/}$/,"entry":"first-come"}/)"},
                    WrongModel{"source 0", R"(s/"sources":\[[0-9]+/"sources":[0/)"}),
    [](const auto& test) { return test_name(test.param.name); });

using WrongResults = Shell;

TEST_F(WrongResults, NameTheWorstOfHerGraphsAndSaveItsJob) {
  const Json json =
      sh("dispersal oracle --results-only --seed 1 --json --graph star:5 --graph "
         "path:16 --source 4 -c 0 --cases 1000 --ties last -- \"$TUNED\" ignores-ties")
          .json();
  EXPECT_THAT(json.at("reason"),
              HasSubstr("The worst job is a path of 16 vertices with source 4 and c = 0: there "
                        "makespans are about"));
  EXPECT_EQ(json.at("fits"), Json::array({"--ties uniform"}));
  EXPECT_EQ(json.at("counterexample").at("vertices"), 16);
}

TEST_F(WrongResults, FitNoVariantIfTheFaultIsAnother) {
  const Json json = sh("dispersal oracle --results-only --seed 1 --json --graph path:6 -c 0 "
                       "--time-limit 0.01 -- \"$TUNED\" uniform-waits")
                        .json();
  EXPECT_THAT(json.at("reason"), HasSubstr("No known variant"));
  EXPECT_EQ(json.at("fits"), Json::array());
}

}  // namespace
}  // namespace dispersal
