#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

using BoundCommand = Shell;
using Sweeps = Shell;

TEST_F(BoundCommand, GivesATimeOrAProbabilityAndItsBasis) {
  const auto asked = [&](const std::string& words) {
    return ok("dispersal bound --json " + words).json();
  };
  const Json sized = asked("--vertices 300");
  EXPECT_NEAR(sized.at("time"), 2406.07, 0.005);
  EXPECT_LE(sized.at("failure"), 0.01);
  EXPECT_EQ(asked("grid:30x10"), sized);
  EXPECT_EQ(asked("path:9 --source 1 --source 5"), asked("--vertices 9 --sources 2"));
  EXPECT_NEAR(asked("--vertices 10 --time 70").at("failure"), 0.162572, 1e-6);
  EXPECT_NEAR(asked("--vertices 9 --time 70 --until slow").at("failure"), 0.162572, 1e-6);
  const Json rounds = asked("--vertices 4 -c 0.7 --clock sync");
  EXPECT_EQ(rounds.at("time"), 41);
  EXPECT_EQ(rounds.at("failure"), 0);
  EXPECT_THAT(ok("dispersal bound --vertices 300").out,
              testing::AllOf(HasSubstr("2406.07"), HasSubstr("99%"), HasSubstr("covering_lemma")));
  EXPECT_THAT(ok("dispersal bound --vertices 300 --time 9").out, HasSubstr("too early"));
}

TEST_F(BoundCommand, SetsWhatCoqAloneProvesBesideIt) {
  const Json proved = ok("dispersal bound --vertices 300 --json").json().at("proved");
  EXPECT_NEAR(proved.at("time"), 2448.885, 0.005);
  EXPECT_LE(proved.at("failure"), 0.01);
  EXPECT_EQ(proved.at("theorem"), "makespan_tail");
  for (const auto& [words, line] : std::vector<std::pair<std::string, std::string>>{
           {"--vertices 300", "Coq alone proves the time 2448.89: makespan_tail"},
           {"--vertices 300 --until slow", "the time 2448.89: slow_makespan_tail"},
           {"--vertices 300 --sources 3", "sources_tail"},
           {"--vertices 300 --time 2449", "Coq alone proves a probability of at most 0.00984"},
           {"--vertices 300 --time 2400", "Coq alone proves nothing"},
           {"--vertices 1 -c 0.999999999999 --confidence 0.9", "Coq alone proves no time"},
           {"--vertices 300 --clock sync --until slow", "the Coq theorem sync_bound"}}) {
    EXPECT_THAT(ok("dispersal bound " + words + " | xargs -d '\\n'").out, HasSubstr(line));
  }
  EXPECT_THAT(ok("dispersal bound --vertices 300 --clock sync").out, Not(HasSubstr("alone")));
}

TEST_F(BoundCommand, BadInputIsRefusedBeforeTheWork) {
  write("two.txt", "a b\nc d\n");
  const std::string slow = "simulate path:9000 --runs 9000 ";
  for (const auto& [words, message] : std::vector<std::pair<std::string, std::string>>{
           {"bound", "either a GRAPH or --vertices"},
           {"bound path:3 --vertices 3", "not both"},
           {"bound two.txt", "not connected"},
           {"bound --vertices 3 --time 9 --confidence 0.9", "not both"},
           {"bound --vertices 3 --confidence 99", "such as 0.99"},
           {"bound --vertices 3 --time nan", "at least 0"},
           {"bound --vertices 3 --source 2", "--sources K"},
           {"bound path:3 --source 2 --sources 2", "--source names 1"},
           {"bound path:3 --sources 2 --until slow", "one source only"},
           {"bound path:3 --variant idle-crash --until slow", "idle crashes"},
           {"record path:3 -c 0.1 -c 0.2", "-c"},
           {"simulate path:3 --exact --plot p.svg", "no --plot"},
           {"simulate path:3 --exact -c 0 -c 0.5", "no sweep"},
           {slow + "-c 0.5 -c .5", "given twice"},
           {slow + "--confidence 1", "only rounds"},
           {slow + "--plot p.png", "writes SVG"},
           {slow + "--plot absent/p.svg", "cannot write"},
           {slow + "--plot - --json", "name a file"},
           {slow + "--plot - --csv -", "cannot both"},
           {slow + "--plot p.svg --seed 1 --shard 1/2", "to merge"}}) {
    const Finished refused = sh("timeout 5 dispersal " + words);
    EXPECT_EQ(refused.code, 2) << words;
    EXPECT_THAT(refused.err, HasSubstr(message)) << words;
  }
  EXPECT_THAT(files(), ElementsAre("two.txt"));
}

TEST_F(BoundCommand, SimulateSetsItsRunsBesideTheSameGuarantee) {
  const Json runs =
      ok("dispersal simulate path:1 --confidence 0.8 --seed 1 --csv r.csv --plot p.svg --json")
          .json();
  const Json time = ok("dispersal bound path:1 --confidence 0.8 --json").json().at("time");
  EXPECT_EQ(runs.at("guarantee").at("time"), time);
  EXPECT_EQ(runs.at("guarantee").at("late"),
            std::stoi(ok("awk -F, 'NR > 1 && $2 > " + time.dump() + "' r.csv | wc -l").out));
  EXPECT_NEAR(runs.at("guarantee").at("late"), 200, 45);
  EXPECT_THAT(read("p.svg"), HasSubstr("80% guarantee: 1.60944"));
  const Json two = ok("dispersal simulate path:3 --source 0 --source 1 --json").json();
  EXPECT_EQ(two.at("guarantee").at("time"),
            ok("dispersal bound path:3 --sources 2 --json").json().at("time"));
  EXPECT_TRUE(two.at("slow_guarantee").is_null());
  EXPECT_THAT(ok("dispersal simulate path:3 -c 0.9999999999999999 --adversary none").out,
              HasSubstr("There is no guarantee"));
}

TEST_F(Sweeps, GiveAtEachCWhatItGivesAlone) {
  const std::string command = "dispersal simulate comb:12 --runs 7 --seed 3 ";
  const Json sweep = ok(command + "-c 0.5 -c 0 --csv s.csv --json").json().at("sweep");
  ASSERT_EQ(sweep.size(), 2);
  EXPECT_EQ(sweep[0].at("c"), 0.5);
  EXPECT_EQ(sweep[0], ok(command + "-c 0.5 --json").json());
  EXPECT_EQ(sweep[1], ok(command + "--json").json());
  EXPECT_EQ(read("s.csv"), ok(command + "-c 0.5 --csv - | sed '1s/$/,c/; 2,$s/$/,0.5/'; " +
                              command + "--csv - | sed '1d; s/$/,0/'")
                               .out);
}

TEST_F(Sweeps, MergeFromShardsWithTheirFiles) {
  const std::string command =
      "dispersal simulate comb:12 --runs 7 --seed 3 -c 0.5 -c 0 --confidence 0.9 --source 0 "
      "--source 3 ";
  const Finished whole = ok(command + "--csv 1.csv --plot 1.svg");
  ok("for i in 1 2 3; do " + command + "--shard $i/3; done > shards");
  EXPECT_EQ(ok("dispersal merge shards --csv 2.csv --plot 2.svg").out, whole.out);
  EXPECT_EQ(read("1.csv"), read("2.csv"));
  EXPECT_EQ(read("1.svg"), read("2.svg"));
}

// With c so near 1, the second would go on for hours.
TEST_F(Sweeps, LongCtrlCKeepsTheFinishedValuesOfC) {
  const Finished stopped = sh(
      "timeout --preserve-status -s INT 1.5 dispersal simulate path:40 -c 0 -c 0.999999 --runs 2 "
      "--variant idle-crash --adversary reopening --seed 1 --csv s.csv --json");
  EXPECT_EQ(stopped.code, 130);
  EXPECT_EQ(stopped.json().at("sweep").size(), 1);
  EXPECT_EQ(ok("wc -l < s.csv").out, "3\n");
}

TEST_F(Sweeps, LongCtrlCKeepsThePapersFinishedSections) {
  const Finished stopped =
      sh("dispersal paper --effort 0.02 --seed 1 --jobs 1 --out r --json & "
         "until test -e r/table.csv || ! kill -0 $!; do sleep 0.02; done; kill -INT $!; wait $!");
  EXPECT_EQ(stopped.code, 130);
  EXPECT_EQ(stopped.json().at("sections").at(0).at("id"), "table");
  EXPECT_THAT(files(), testing::IsSupersetOf({"r/table.csv", "r/table.svg", "r/index.html"}));
  EXPECT_THAT(files(), testing::Each(Not(testing::EndsWith(".part"))));
  EXPECT_THAT(read("r/index.html"), testing::AllOf(HasSubstr("was stopped"), HasSubstr("table.svg"),
                                                   Not(HasSubstr("comb.csv"))));
}

}  // namespace
}  // namespace dispersal
