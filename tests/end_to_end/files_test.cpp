#include "dispersal/dispersal.hpp"
#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

using Files = Shell;

TEST_F(Files, ACompressedTraceIsWhatOtherToolsExpect) {
  ok("for name in t.jsonl t.jsonl.gz; do dispersal record path:9 --seed 1 -o $name; done");
  ok("gzip -dc t.jsonl.gz | cmp - t.jsonl; jq --slurp . t.jsonl | gzip >array");
  const std::string verdict = ok("dispersal replay t.jsonl").out;
  EXPECT_EQ(ok("dispersal replay t.jsonl.gz").out, verdict);
  EXPECT_EQ(ok("dispersal replay - <array").out, verdict);
  EXPECT_EQ(sh("rm t.jsonl; dispersal oracle --traces . --json").json()["jobs"], 1);
}

TEST_F(Files, AnArchiveMustHoldOneFile) {
  ok("mkdir d xl; echo 'a b' | tee d/g.txt d/._g.txt other xl/sheet; tar czf two.tgz d other");
  ok("python3 -m zipfile -c one.zip d; tar czf one.tgz d; tar cf one.tar d");
  for (const char* name : {"one.zip", "one.tgz", "one.tar"}) {
    EXPECT_EQ(ok(fmt::format("dispersal graph {} --json", name)).json()["edges"], 1);
  }
  EXPECT_THAT(sh("dispersal graph two.tgz").err, HasSubstr("holds 'd/g.txt' and 'other'"));
  EXPECT_THAT(sh("python3 -m zipfile -c g.xlsx xl; dispersal graph g.xlsx").err,
              HasSubstr("save the sheet as CSV"));
}

TEST_F(Files, AdviceCanBePastedIntoAShell) {
  write("it's.txt", "####\n#@ #\n####\n");
  const std::string maze = sh("dispersal graph *.txt").err;
  const std::size_t flags = maze.find("  --walls");
  EXPECT_EQ(
      ok("dispersal graph *.txt --json" + maze.substr(flags, maze.find("  ", flags + 2) - flags))
          .json()["vertices"],
      2);
}

TEST_F(Files, ANameThatAPictureCannotHoldIsSpelledOutOrNoted) {
  // XML forbids U+FFFF, and no font has U+10FFFD.
  write("g.csv", "from,to\na\uffff,b\U0010fffd\n");
  ok("dispersal record g.csv -o t");
  EXPECT_EQ(ok("dispersal render t -o t.svg").err.find("no font"), std::string::npos);
  ok(R"sh(python3 -c 'import xml.dom.minidom as m; m.parse("t.svg")')sh");
  EXPECT_THAT(read("t.svg"), HasSubstr("a\\uffff"));
  EXPECT_THAT(ok("dispersal render t -o t.png").err,
              HasSubstr("no font here has the character '\U0010fffd'"));
  EXPECT_THAT(ok("dispersal record path:3 | dispersal render - -o t.png").err,
              Not(HasSubstr("no font")));
}

TEST_F(Files, ARosMapTakesMetresAndTheLibraryTakesTheSameOptions) {
  ok("mkdir maps; (echo P1 6 4; printf %024d 0) >maps/room.pgm");
  write("maps/room.yaml",
        "image: room.pgm\nresolution: 0.1\norigin: [-1, -1, 0]\nnegate: 0\noccupied_thresh: "
        "0.65\nfree_thresh: 0.196\n");
  const Json map =
      ok("dispersal graph maps/room.yaml --cell 0.2m --source -0.45,-0.95m --json").json();
  EXPECT_EQ(map["vertices"], 6);
  EXPECT_EQ(map["sources"], Json({"2,1"}));
  EXPECT_EQ(load_graph(path("maps/room.yaml"), {.cell = "2"}).setting.graph->size(), 6);
}

}  // namespace
}  // namespace dispersal
