// A full disk, a closed pipe or a lack of memory leaves no half-written file and loses no
// counterexample.
#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

using Accidents = Shell;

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
  write("counterexamples", "");
  const Finished failed = sh("dispersal check --claim same-entries --seed 1");
  EXPECT_EQ(failed.code, 2);
  EXPECT_THAT(failed.err, testing::AllOf(HasSubstr("name another with --out"),
                                         HasSubstr("same-entries is violated"),
                                         HasSubstr("check --claim same-entries --seed 1 --cases")));
}

TEST_F(Accidents, AClosedPipeEndsTheRunAndKeepsTheCounterexample) {
  EXPECT_EQ(sh("dispersal record path:100 | head -c 10").code, 2);
  EXPECT_EQ(sh("dispersal check --claim same-entries --seed 1 >&-").code, 2);
  EXPECT_THAT(files(), testing::Contains("counterexamples/same-entries-1.jsonl"));
}

TEST_F(Accidents, RecordWarnsBeforeItFillsADisk) {
  const Finished refused = sh("dispersal record grid:300x300 -o t.jsonl");
  EXPECT_EQ(refused.code, 2);
  EXPECT_THAT(refused.err, testing::AllOf(HasSubstr(" TB"), HasSubstr("--events changes")));
  EXPECT_THAT(files(), IsEmpty());
}

TEST_F(Accidents, RecordCountsEverySourceAndIdleCrashesInItsWarning) {
  for (const char* run : {"star:200 $(seq -f '--source %g' 40)",
                          "path:60 -c 0.5 --variant idle-crash --adversary reopening"}) {
    EXPECT_THAT(sh(fmt::format("dispersal record {} --seed 1 | head -c 1", run)).err,
                HasSubstr("may take"))
        << run;
  }
  // Sources that share the work end early, which the warning knows.
  EXPECT_THAT(sh("dispersal record path:100 $(seq -f '--source %g' 0 4 99) | head -c 1").err,
              Not(HasSubstr("may take")));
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

TEST_F(Accidents, LongASmallFileThatUnpacksHugeIsRefusedUnderAMemoryCap) {
  sh("yes $(seq -s , 500) | head -c 30M | gzip -1 >rows; yes | tr -d '\\n' | head -c 30M | gzip -1 "
     ">line");
  write("map.yaml",
        "image: map.pgm\nresolution: 1\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: "
        "0.65\nfree_thresh: 0.196\n");
  for (const char* command :
       {"cat rows{,,,,,,,,} | dispersal graph -", "cat line{,,,,} | dispersal replay -",
        "echo 'P5 99999 99999 255 ' >map.pgm; dispersal graph map.yaml",
        "(echo P4 4000 4000; head -c 2000000 /dev/zero) >map.pgm; dispersal graph map.yaml",
        "echo 'p edge 99999999 1' | dispersal graph -",
        "echo '9999 9999 99999999' | dispersal graph - --format matrix-market",
        "yes 1 | head -n 3000000 | tr '\\n' ' ' | dispersal graph - --format adjlist",
        R"(yes {}, | head -c 150M | cat <(echo '{"nodes": [') - | dispersal graph -)",
        R"(yes '<node id="a"/>' | head -c 150M | cat <(echo '<gexf>') - | dispersal graph -)",
        "seq -f 'node [ id %.0f ]' 2000001 | cat <(echo 'graph [') - | dispersal graph -",
        "yes '' | dispersal check --claims -", "yes . | head -n 3000000 | dispersal graph -"}) {
    EXPECT_THAT(sh(fmt::format("ulimit -v 900000; {}", command)).err, HasSubstr("than the limit"))
        << command;
  }
}

TEST_F(Accidents, LongGraphvizWithoutMemoryIsAnErrorAndNoCrash) {
  ok("dispersal record grid:40x40 --events changes --seed 1 -o t.jsonl");
  for (const int cap : {90, 140, 200}) {
    const Finished capped =
        sh(fmt::format("ulimit -v {}000; dispersal render t.jsonl -o t.png", cap));
    EXPECT_TRUE(capped.code == 0 ||
                (capped.code == 2 && capped.err.find("Graphviz") != std::string::npos))
        << cap << ": " << capped.code << capped.err;
  }
}

TEST_F(Accidents, LongTheThreadsThatStartedDoTheWork) {
  const std::string command = "dispersal simulate path:30 --seed 1 --runs 2000 --jobs ";
  // Each stack takes a gigabyte, so only one more thread fits.
  EXPECT_EQ(ok("ulimit -s 1000000 -v 1800000; " + command + "8").out, ok(command + "1").out);
}

}  // namespace
}  // namespace dispersal
