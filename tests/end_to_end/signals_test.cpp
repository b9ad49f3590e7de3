#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

using Signals = Shell;

// Sends the signal to the command once a file with this name exists.
std::string signal_when(const std::string& pattern, const std::string& command,
                        std::string_view signal = "INT") {
  return fmt::format(
      "{} & until compgen -G '{}' >/dev/null || ! kill -0 $!; do sleep 0.02; done; kill -{} $!; "
      "wait $!",
      command, pattern, signal);
}

TEST_F(Signals, LeaveNoPartOfATraceAndShowInTheExitCode) {
  for (const auto& [signal, code] : {std::pair{"INT", 130}, {"TERM", 143}, {"HUP", 129}}) {
    EXPECT_EQ(sh(signal_when("*.part", "env --default-signal dispersal record path:900 -o t.jsonl",
                             signal))
                  .code,
              code);
    EXPECT_THAT(files(), IsEmpty());
  }
}

// Bash goes on with a loop if the program survives the signal, whatever its exit code.
TEST_F(Signals, CtrlCEndsAShellLoop) {
  for (const char* command :
       {"check --cases 999999999", "explore --vertices 7", "record path:2000 -o /dev/null",
        "simulate path:3000 --runs 9999", "paper --effort 100"}) {
    write("loop", fmt::format("for k in 1 2; do echo $k >> turns; dispersal {}; done", command));
    sh("rm -f turns; timeout -s INT -k 3 0.5 bash loop");
    EXPECT_EQ(read("turns"), "1\n") << command;
  }
}

TEST_F(Signals, CtrlCKeepsWhatCheckFoundAndVouchesForNothingElse) {
  const Finished stopped = sh(signal_when(
      "o/*.found.jsonl",
      "dispersal check --claim b-converse --claim tree --cases 999999999 --out o --json"));
  EXPECT_EQ(stopped.code, 130);
  EXPECT_EQ(stopped.claim("tree").at("verdict"), "inconclusive");
  EXPECT_EQ(sh("dispersal replay --claim b-converse " +
               stopped.claim("b-converse").at("counterexample").at("trace").get<std::string>())
                .code,
            1);
}

TEST_F(Signals, ASlurmTaskThatIsStoppedAfterAFindPublishesNothing) {
  const Finished stopped =
      sh("SLURM_ARRAY_TASK_ID=1 SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_COUNT=1 "
         "bash \"$SOURCE\"/examples/slurm-array.sh check --claim b-converse --claim tree "
         "--cases 999999999 --seed 1 & "
         "until compgen -G '*/*.found.jsonl' >/dev/null || ! kill -0 $!; do sleep 0.02; done; "
         "pkill -TERM -P $!; wait $!");
  EXPECT_EQ(stopped.code, 143);
  EXPECT_THAT(files(), Not(testing::Contains("shards/1-of-1.json")));
}

TEST_F(Signals, EndALongLayout) {
  ok("dispersal record tree:100000 --events changes --seed 1 | head -1 > t.jsonl; true");
  EXPECT_EQ(sh("timeout --preserve-status -k 10 0.7 dispersal render t.jsonl -o t.svg").code, 143);
  EXPECT_THAT(files(), ElementsAre("t.jsonl"));
}

TEST_F(Signals, ChildrenAreWaitedForThoughSigchldIsIgnored) {
  const std::string program = "env --ignore-signal=CHLD dispersal ";
  ok(program + "oracle --cases 10 -- dispersal serve");
  EXPECT_THAT(sh(program + "oracle -- sh -c 'exit 7'").out, HasSubstr("exited with status 7"));
  ok(program + "record \"$SOURCE\"/tests/samples/yard.gv | " + program + "render - -o t.svg");
}

}  // namespace
}  // namespace dispersal
