// Open it before the work, write through what is open, and never replace a result with another.
#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

using Output = Shell;

// None of these would end in time, so an answer shows that the work did not start.
TEST_F(Output, IsOpenedBeforeTheWork) {
  ok("touch file && mkfifo silent && mkdir -p report/index.html");
  for (const char* command :
       {"simulate path:9000 --runs 9000 --csv absent/x.csv",
        "simulate path:9000 --runs 9000 --csv ''", "record silent -o absent/t.jsonl",
        "minimize silent -o absent/t.jsonl", "render silent -o absent/t.svg",
        "render silent -o t.gif", "paper --effort 1000 --out report",
        "check --cases 999999999 --out file/below", "explore --vertices 9 --out file",
        "oracle --timeout 99 --out file -- sleep 99"}) {
    const Finished refused = sh(fmt::format("timeout 5 dispersal {}", command));
    EXPECT_EQ(refused.code, 2) << command;
    EXPECT_EQ(refused.out, "") << command;
  }
  EXPECT_THAT(files(), ElementsAre("file", "silent"));
}

TEST_F(Output, OneCounterexampleNeverReplacesAnother) {
  for (const auto& [first, second] :
       {std::pair{"explore star:4 --claim same-entries", "explore cycle:4 --claim same-entries"},
        {"check star:5 --claim same-entries --seed 1",
         "check cycle:5 --claim same-entries --seed 1"},
        {"oracle --seed 1 -- echo one", "oracle --seed 1 -- echo two"}}) {
    SCOPED_TRACE(first);
    const Finished once = sh(fmt::format("rm -rf o; dispersal {}", first));
    ok("cp -r counterexamples o");
    const Finished other = sh(fmt::format("dispersal {}", second));
    EXPECT_EQ(other.code, 1);
    EXPECT_THAT(other.out, HasSubstr(".2.svg"));
    ok("for f in o/*; do cmp $f counterexamples/${f#o/} || exit; done");
    // The same result again takes no new name.
    const std::vector<std::string> before = files();
    EXPECT_EQ(sh(fmt::format("dispersal {}", first)).out, once.out);
    EXPECT_EQ(sh(fmt::format("dispersal {}", second)).out, other.out);
    EXPECT_EQ(files(), before);
    ok("rm -r counterexamples");
  }
}

TEST_F(Output, AnOpenFileIsWrittenThrough) {
  ok("ln -s /dev/fd/3 link");
  const std::string trace = ok("dispersal record path:1 --seed 1").out;
  for (const char* way : {"/dev/fd/3 3>>log", "/proc/self/fd/3 3>>log", "link 3>>log",
                          "/dev/stdout >>log", "/dev/fd/1 >>log", "log >>log"}) {
    ok(fmt::format("echo kept > log; dispersal record path:1 --seed 1 -o {}", way));
    EXPECT_EQ(read("log"), "kept\n" + trace) << way;
  }
  ok("echo kept > log; dispersal record path:1 --seed 1 -o /dev/stderr 2>>log");
  EXPECT_EQ(read("log"), "kept\nseed 1\n" + trace);
  EXPECT_EQ(sh("echo kept > log; dispersal record path:1 -o /dev/stdin < log").code, 2);
  EXPECT_EQ(read("log"), "kept\n");
}

TEST_F(Output, ALinkIsFollowedEvenIfItDangles) {
  ok("mkdir d && touch real && ln -s real link && ln -s ../new d/dangling && ln -s loop loop");
  for (const auto& [link, target] : {std::pair{"link", "real"}, {"d/dangling", "new"}}) {
    ok(fmt::format("dispersal record path:2 -o {0} && test -L {0}", link));
    EXPECT_THAT(read(target), HasSubstr("dispersal-trace"));
  }
  EXPECT_THAT(sh("dispersal record path:2 -o loop").err, HasSubstr("symbolic links"));
  ok("dispersal record path:2 -o /dev/null --json > /dev/null");
  ok("dispersal record path:2 -o " + std::string(250, 'x'));
}

TEST_F(Output, StandardOutputTakesOneFormatUnderAnyName) {
  ok("cp \"$SOURCE\"/traces/counterexamples/b-converse.jsonl t; "
     "dispersal simulate path:3 --seed 1 --shard 1/1 > shard");
  for (const char* command : {"simulate path:3 --seed 1 --csv", "merge shard --csv",
                              "record path:2 --seed 1 -o", "minimize t -o", "render t -o"}) {
    const std::string alone = ok(fmt::format("dispersal {} -", command)).out;
    for (const char* name : {"/dev/stdout", "/dev/fd/1", "/dev/fd/3 3>&1"}) {
      SCOPED_TRACE(fmt::format("{} {}", command, name));
      EXPECT_EQ(ok(fmt::format("dispersal {} {}", command, name)).out, alone);
      const Finished mixed = sh(fmt::format("dispersal {} {} --json", command, name));
      EXPECT_EQ(mixed.code, 2);
      EXPECT_EQ(mixed.out, "");
    }
  }
}

}  // namespace
}  // namespace dispersal
