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
  EXPECT_THAT(files(), ElementsAre("path:10000.dot", "path:10000.graph.dot", "path:10000.svg"));
}

TEST_F(PictureCommands, TheOrdinaryGraphHasTheStateAsAttributesAndNoPlaces) {
  save_trace(script(setting_of("complete:4"), "1 2 2 3 3 3 4 4x 5"), path("t.jsonl"));
  const std::string render =
      "dispersal render t.jsonl --part graph --conjecture 'forall vertex u: forall vertex v: "
      "full(u) and adjacent(u, v) and crashes > 0 -> not empty(v)' ";
  const auto listed = [&](const char* options, const char* program) {
    return ok(render + options + " -o - | gvpr -q '" + program + "'").out;
  };
  const char* nodes = R"(N {print(name, " s", $.settled, " m", $.mobile, " c", $.crashed,
                                  " w", $.witness, " ", $.source, $.pos)})";
  EXPECT_EQ(listed("", nodes), "0 s1 m5 c4 wtrue true\n1 s2 m c w \n2 s3 m c w \n3 s m c wtrue \n");
  EXPECT_THAT(listed("--at 2", nodes), HasSubstr("0 s1 m2 c w true\n1 s m c w \n"));
  EXPECT_EQ(listed("", R"(E [$.tree == "true"] {print(name)})"), "0--1\n1--2\n");
  EXPECT_EQ(listed("", R"(E [$.witness == "true"] {print(name)})"), "0--3\n");
  const Finished laid_out = ok(render + "-o - | dot -Tsvg");
  EXPECT_EQ(laid_out.err, "");
  for (const std::string& svg : {laid_out.out, ok(render + "-o g.svg; cat g.svg").out}) {
    EXPECT_THAT(svg, testing::AllOf(HasSubstr(">u = vertex 0<"), HasSubstr(">mobile: A_5<"),
                                    HasSubstr("It fails at event 9")));
  }
  for (const char* other : {"--part after", "--wide", "--layout tree", "--all-environments"}) {
    EXPECT_THAT(sh(render + other + " -o g.dot").err, HasSubstr("--part graph is G alone"));
  }
}

TEST_F(PictureCommands, TheOrdinaryGraphIsReadBackWhateverTheNames) {
  const std::vector<std::string> pieces{"",  "\\", "\"", "%",    "\n",   "\r",     {'\0'}, "\x01",
                                        "-", ".",  "1",  "node", "&lt;", "\ufeff", "/*",   "<"};
  std::set<std::string> distinct{std::string(40'000, 'x'), "caf\u00e9", "vertex 1", "vertex 1'"};
  for (const std::string& first : pieces) {
    for (const std::string& second : pieces) distinct.insert(first + second);
  }
  const std::vector<std::string> names(distinct.begin(), distinct.end());
  const auto longest =
      static_cast<Vertex>(std::ranges::max_element(names, {}, &std::string::size) - names.begin());
  Trace trace = script(setting_of(fmt::format("cycle:{}", names.size()), {longest}), "1");
  trace.header.labels.names = names;
  save_trace(trace, path("t.jsonl"));
  ok("dispersal render t.jsonl --part graph -o g.dot");
  const Finished back = ok("dispersal graph g.dot --edges --json");
  EXPECT_EQ(back.err, "");
  const Json json = back.json();
  EXPECT_EQ(json.at("vertices"), names.size());
  EXPECT_EQ(json.at("sources"), Json::array({names[longest]}));
  std::set<std::set<std::string>> edges;
  for (const auto& [u, v] : trace.header.setting.graph->edges()) edges.insert({names[u], names[v]});
  EXPECT_EQ(json.at("edge_list").get<decltype(edges)>(), edges);
  EXPECT_EQ(ok("dot -Tplain g.dot | grep -c ^edge").out, fmt::format("{}\n", edges.size()));
}

TEST_F(PictureCommands, TheOrdinaryGraphKeepsTheOrderOfVerticesAndThoseOfOneName) {
  Trace trace = script({share(Graph(4, {{0, 3}, {1, 3}, {1, 2}}))}, "1");
  trace.header.labels.names = {"a", "twin", "twin", "d"};
  save_trace(trace, path("t.jsonl"));
  EXPECT_EQ(ok("dispersal render t.jsonl --part graph -o - | dispersal graph - --edges").out,
            "4 vertices, 3 edges, connected; source a; read as dot.\n"
            "a -- d\ntwin -- twin\ntwin -- d\n");
  for (const char* value : {"a", "=%4", "=%zz", "=%FF"}) {
    write("bad.dot", fmt::format("graph {{ a [dispersal_name=\"{}\"] }}", value));
    EXPECT_THAT(sh("dispersal graph bad.dot").err, HasSubstr("the dispersal_name of 'a' must be"));
  }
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
