#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

class Shards : public Shell {
 protected:
  // Under GNU parallel, which prints them in the order that they finish.
  void expect_merged_equals_whole(const std::string& command, int shards) const {
    sh(
        fmt::format("seq {0} | PARALLEL_HOME=$PWD parallel --will-cite -j2 dispersal {1} --seed 9 "
                    "--shard {{}}/{0} > shards.jsonl",
                    shards, command));
    for (const char* json : {"", " --json"}) {
      const Finished whole = sh(fmt::format("dispersal {} --seed 9{}", command, json));
      const Finished merged = sh(fmt::format("dispersal merge shards.jsonl{}", json));
      EXPECT_NE(whole.out, "") << whole.err;
      EXPECT_EQ(merged.out, whole.out) << merged.err;
      EXPECT_EQ(merged.code, whole.code);
    }
  }
};

TEST_F(Shards, OfCheckMergeExactly) {
  expect_merged_equals_whole("check --cases 1100 --max-vertices 4", 3);
}

TEST_F(Shards, LongOfAFailingCheckMergeExactly) {
  expect_merged_equals_whole(
      "check --claim same-entries --claim path-maximizes-makespan --cases 5000", 4);
  expect_merged_equals_whole(
      "check star:4 -c 0.5 --adversary settling --claim b-converse --claim tree --cases 2", 3);
}

TEST_F(Shards, OfSimulateMergeExactly) {
  expect_merged_equals_whole("simulate tree:20 -c 0.5 --runs 50", 3);
  EXPECT_EQ(ok("dispersal merge shards.jsonl --csv -").out,
            ok("dispersal simulate tree:20 -c 0.5 --runs 50 --seed 9 --csv -").out);
}

TEST_F(Shards, TheSlurmScriptRunsItsTasksShard) {
  ok("for task in 4 5; do SLURM_ARRAY_TASK_ID=$task SLURM_ARRAY_TASK_MIN=4 "
     "SLURM_ARRAY_TASK_COUNT=2 "
     "bash \"$SOURCE\"/examples/slurm-array.sh simulate path:5 --seed 1; done");
  EXPECT_EQ(ok("dispersal merge shards/*.json").out, ok("dispersal simulate path:5 --seed 1").out);
}

TEST_F(Shards, TheSlurmScriptRunsFailedTasksAgain) {
  const auto array = [&](const std::vector<int>& tasks) {
    Finished last;
    for (const int task : tasks) {
      last = sh(fmt::format(
          "SLURM_ARRAY_TASK_ID={} SLURM_ARRAY_TASK_MIN={} SLURM_ARRAY_TASK_MAX={} "
          "SLURM_ARRAY_TASK_COUNT={} bash \"$SOURCE\"/examples/slurm-array.sh simulate path:5 "
          "--seed 1",
          task, tasks.front(), tasks.back(), tasks.size()));
    }
    return last.err;
  };
  EXPECT_THAT(array({3}), HasSubstr("only part of a campaign"));
  EXPECT_THAT(array({0, 2}), HasSubstr("only part of a campaign"));
  array({0, 1, 2, 3});
  ok("rm shards/{1,3,4}-of-4.json");
  array({3});
  array({0, 2});
  EXPECT_THAT(array({4}), HasSubstr("the tasks 0 to 3"));
  EXPECT_EQ(ok("dispersal merge shards/*.json").out, ok("dispersal simulate path:5 --seed 1").out);
}

TEST_F(Shards, AMissingRepeatedOrMismatchedOneIsNamed) {
  ok("for i in 1 2 3; do dispersal simulate path:5 --seed 1 --runs 9 --shard $i/3 > $i; done; head "
     "-c 80 3 > cut; touch empty;"
     "dispersal simulate path:5 --seed 2 --runs 9 --shard 3/3 > seed; dispersal simulate star:5 "
     "--seed 1 --runs 9 --shard 3/3 > graph;"
     "dispersal simulate path:5 --seed 1 --runs 9 --shard 3/4 > four; dispersal check --cases 3 "
     "--seed 1 --shard 3/3 > check");
  for (const auto& [names, message] : std::vector<std::pair<std::string, std::string>>{
           {"1 3", "1 shard is missing: 2/3"},
           {"1 2 3 2", "shard 2/3 is repeated"},
           {"1 2 seed", "seed:1: shard 3/3 is mismatched: its seed"},
           {"1 2 graph", "its graph"},
           {"1 2 four", "its number of shards"},
           {"1 2 check", "its command"},
           {"1 2 cut", "cut:1: "},
           {"1 2 empty", "empty: it is empty"}}) {
    const Finished refused = sh("dispersal merge " + names);
    EXPECT_EQ(refused.code, 2);
    EXPECT_THAT(refused.err, HasSubstr(message));
  }
}

}  // namespace
}  // namespace dispersal
