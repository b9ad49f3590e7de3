#include "src/4_tools/render/annotated_trace.hpp"
#include "src/5_doors/cli/reporting.hpp"
#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

using PictureCommands = Shell;

TEST_F(PictureCommands, APartCanBeDrawnAlone) {
  const std::string render =
      "dispersal render \"$SOURCE\"/traces/counterexamples/same-entries.jsonl ";
  EXPECT_THAT(ok(render + "--part diagram --part caption -o -").out,
              testing::AllOf(HasSubstr("It fails"), HasSubstr("depth in"),
                             Not(HasSubstr("outside")), Not(HasSubstr("Legend"))));
  EXPECT_THAT(sh(render + "--part after -o p.html").err, HasSubstr("a page has every part"));
  EXPECT_THAT(sh(render + "--part before --at 0 -o p.svg").err, HasSubstr("no event yet"));
  EXPECT_THAT(files(), IsEmpty());
}

TEST_F(PictureCommands, DotDrawsTheSameFromTheFile) {
  const std::string render =
      "dispersal render \"$SOURCE\"/traces/counterexamples/idle-statement-a.jsonl ";
  const std::string marks =
      R"( | grep -E '^<(svg|text|ellipse|path)' | sed 's/ font-[a-z]*="[^"]*"//g')";
  const Finished drawn = ok(render + "-o - | dot -Tsvg" + marks);
  EXPECT_EQ(drawn.err, "");
  EXPECT_THAT(drawn.out, HasSubstr("It fails at event 19"));
  EXPECT_EQ(drawn.out, ok(render + "-o p.svg >/dev/null; cat p.svg" + marks).out);
}

TEST_F(PictureCommands, AHugeGraphIsNotDrawnUnasked) {
  const Claims none;
  for (const char* family : {"path:10000", "path:10001"}) {
    const Trace trace = script(setting_of(family), "1 2");
    SavedFiles().add_pictures(annotate(trace, none, "It is wrong."), path(family));
  }
  EXPECT_THAT(files(), ElementsAre("path:10000.dot", "path:10000.svg"));
}

TEST_F(PictureCommands, AFilesOwnPositionsReachTheTrace) {
  const auto positions = [&](const char* name, const std::string& text) {
    write(name, text);
    const std::string trace = ok(fmt::format("dispersal record {} --seed 1", name)).out;
    return Json::parse(trace.substr(0, trace.find('\n'))).value("positions", Json());
  };
  const auto graphml = [](const char* x, const char* y, const char* a, const char* b) {
    return fmt::format(R"(<graphml><key id="p" attr.name="{}"/><key id="q" attr.name="{}"/><graph>
        <node id="a">{}</node><node id="b">{}</node><edge source="a" target="b"/></graph></graphml>)",
                       x, y, a, b);
  };
  const Json expected = Json::parse("[[1, -2], [3.5, 4]]");
  EXPECT_EQ(positions("a.gv", R"(graph { a [pos="1,2!"]; b [pos="3.5,-4,9"]; a -- b })"), expected);
  EXPECT_EQ(positions("b.gv", R"(graph { a [pos="1,2"]; b [pos="3,nan"]; a -- b })"), Json());
  const char* a = R"(<data key="p">1</data><data key="q">2</data>)";
  const char* b = R"(<data key="q">-4</data><data key="p">3.5</data>)";
  EXPECT_EQ(positions("c.graphml", graphml("x", "y", a, b)), expected);
  EXPECT_EQ(positions("d.graphml", graphml("Longitude", "Latitude", a, b)), expected);
  EXPECT_EQ(positions("e.graphml", graphml("x", "y", a, "")), Json());
  EXPECT_EQ(
      positions(
          "f.graphml",
          graphml(
              "", "",
              R"(<data><y:Node><y:Geometry x="0" y="-3" width="2" height="2"/></y:Node></data>)",
              R"(<data><y:Node><y:Geometry x="3.5" y="4"/></y:Node></data>)")),
      expected);
}

}  // namespace
}  // namespace dispersal
