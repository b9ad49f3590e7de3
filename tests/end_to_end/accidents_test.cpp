// A full disk, a closed pipe or Ctrl-C leaves no half-written file and loses no counterexample.
#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

using Accidents = Shell;

// Sends Ctrl-C to the command once a file with this name exists.
std::string interrupt_when(const std::string& pattern, const std::string& command) {
  return fmt::format(
      "{} & until compgen -G '{}' >/dev/null || ! kill -0 $!; do sleep 0.02; done; kill -INT $!; "
      "wait $!",
      command, pattern);
}

TEST_F(Accidents, AFailedWriteKeepsTheOldFile) {
  write("t.jsonl", "old");
  const Finished full = sh("ulimit -f 8; dispersal record path:20 -o t.jsonl");
  EXPECT_EQ(full.code, 2);
  EXPECT_THAT(full.err, HasSubstr("t.jsonl: cannot write"));
  EXPECT_THAT(files(), ElementsAre("t.jsonl"));
  EXPECT_EQ(read("t.jsonl"), "old");
  EXPECT_THAT(sh("dispersal claims > /dev/full").err, HasSubstr("No space left"));
}

TEST_F(Accidents, ACounterexampleThatCannotBeSavedSaysHowToFindItAgain) {
  write("file", "");
  const Finished failed = sh("dispersal check --claim same-entries --seed 1 --out file/below");
  EXPECT_EQ(failed.code, 2);
  EXPECT_THAT(failed.err, testing::AllOf(HasSubstr("same-entries is violated"),
                                         HasSubstr("check --claim same-entries --seed 1 --cases")));
}

TEST_F(Accidents, AClosedPipeEndsTheRunAndKeepsTheCounterexample) {
  EXPECT_EQ(sh("dispersal record path:100 | head -c 10").code, 2);
  EXPECT_EQ(sh("dispersal check --claim same-entries --seed 1 >&-").code, 2);
  EXPECT_THAT(files(), testing::Contains("counterexamples/same-entries-1.jsonl"));
}

TEST_F(Accidents, CtrlCLeavesNoPartOfATrace) {
  EXPECT_EQ(sh(interrupt_when("*.part", "dispersal record path:900 -o t.jsonl")).code, 130);
  EXPECT_THAT(files(), IsEmpty());
}

TEST_F(Accidents, CtrlCKeepsWhatCheckFoundAndVouchesForNothingElse) {
  const Finished stopped = sh(interrupt_when(
      "o/*.found.jsonl",
      "dispersal check --claim b-converse --claim tree --cases 999999999 --out o --json"));
  EXPECT_EQ(stopped.code, 1);
  EXPECT_EQ(stopped.claim("tree").at("verdict"), "inconclusive");
  EXPECT_EQ(sh("dispersal replay --claim b-converse " +
               stopped.claim("b-converse").at("counterexample").at("trace").get<std::string>())
                .code,
            1);
}

TEST_F(Accidents, RecordWarnsBeforeItFillsADisk) {
  const Finished refused = sh("dispersal record grid:300x300 -o t.jsonl");
  EXPECT_EQ(refused.code, 2);
  EXPECT_THAT(refused.err, testing::AllOf(HasSubstr(" TB"), HasSubstr("--events changes")));
  EXPECT_THAT(files(), IsEmpty());
}

TEST_F(Accidents, ALinkOrDeviceIsWrittenThrough) {
  ok("touch real && ln -s real link && dispersal record path:2 -o link && test -L link && "
     "dispersal record path:2 -o /dev/null");
  EXPECT_THAT(read("real"), HasSubstr("dispersal-trace"));
}

// Sanitizers reserve more address space than such a cap allows.
TEST_F(Accidents, LongHugeInputIsRefusedUnderAMemoryCap) {
  write(
      "t.jsonl",
      R"({"format":"dispersal-trace","version":1,"vertices":3000000000,"edges":[],"sources":[0]})");
  for (const char* command :
       {"dispersal replay t.jsonl", "dispersal graph complete:1000000",
        "echo ':~~~~~~~~' | dispersal graph -", "yes | tr -d '\\n' | dispersal replay -"}) {
    const Finished refused = sh(fmt::format("ulimit -v 700000; {}", command));
    EXPECT_THAT(refused.err,
                testing::AnyOf(HasSubstr("than the limit"), HasSubstr("from 1 to 2000000")))
        << command;
  }
}

}  // namespace
}  // namespace dispersal
