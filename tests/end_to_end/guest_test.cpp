// The library within another program, which is tests/guest/host.cpp.
#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

using Guest = Shell;

// PICTURES=1000 makes it a stress test.
TEST_F(Guest, LongABusyGermanHostGetsTheSameFilesAndIsLeftAsItWas) {
  write("placed.gv", R"(graph { a [pos="0.5,1.25"]; b [pos="1000.5,2"]; a -- b })");
  write("room.pgm", "P2 3 1 255 254 254 0");
  write("room.yaml",
        "image: room.pgm\nresolution: 0.05\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: "
        "0.65\nfree_thresh: 0.196\n");
  ok("localedef -i de_DE -f ISO-8859-1 ./de_DE && mkdir calm busy");
  const auto host = [&](const char* folder, const char* environment, const char* pictures) {
    ok(fmt::format(
        "cd {} && {} {} {} dispersal ../placed.gv ../room.yaml \"$SOURCE\"/tests/samples/* | "
        "grep -v other.jsonl > output",
        folder, environment, GUEST_HOST, pictures));
  };
  host("calm", "", "4");
  host("busy", "BUSY=1 LOCPATH=$OLDPWD LC_ALL=de_DE", "${PICTURES:-12}");
  ok("diff -r calm busy");
  EXPECT_THAT(read("busy/output"), HasSubstr("The client passes"));
}

TEST_F(Guest, ChildrenStartThoughTheStandardStreamsAreClosed) {
  ok("dispersal record \"$SOURCE\"/tests/samples/yard.gv -o t.jsonl <&- 2>&-");
  ok("dispersal oracle --cases 100 --max-vertices 5 -- dispersal serve <&- 2>&-");
}

TEST_F(Guest, TheClientEndsWithAnOracleThatIsKilled) {
  ok("dispersal oracle -- sh -c 'echo $$ > pid.part; mv pid.part pid; exec sleep 300' & "
     "until test -e pid || ! kill -0 $!; do sleep 0.02; done; kill -KILL $!; "
     "timeout 60 tail -s 0.02 --pid \"$(cat pid)\" -f /dev/null");
}

}  // namespace
}  // namespace dispersal
