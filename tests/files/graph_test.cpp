#include "src/2_files/graph/components.hpp"
#include "tests/files/reading.hpp"

namespace dispersal {
namespace {

TEST(Families, HaveTheirShapes) {
  for (const auto& [family, graph] : Examples{{"path:1", "0"},
                                              {"cycle:3", "0-1 0-2 1-2"},
                                              {"star:3", "0-1 0-2"},
                                              {"broom:4", "0-1 1-2 1-3"},
                                              {"comb:2", "0-1"},
                                              {"comb:9", "0-1 1-2 2-3 3-4 3-6 4-5 4-7 5-8"},
                                              {"complete:3", "0-1 0-2 1-2"},
                                              {"gnp:2,0", "0 1"},
                                              {"gnp:3,1", "0-1 0-2 1-2"},
                                              {"grid:2x2", "0,0-1,0 0,0-0,1 1,0-1,1 0,1-1,1"}}) {
    EXPECT_EQ(spelled(must(family_graph(family, 1))), graph);
  }
  for (const char* tree : {"tree:50", "maze:9x7"}) {
    const auto graph = setting_of(tree).graph;
    EXPECT_TRUE(reaches_all(*graph, {0}));
    EXPECT_EQ(graph->edges().size() + 1, graph->size());
    EXPECT_NE(graph->edges(), must(family_graph(tree, 2)).graph->edges());
  }
  EXPECT_NEAR(static_cast<double>(setting_of("gnp:200,0.1").graph->edges().size()), 1990, 170);
}

TEST(Families, RefuseBadAndHugeSizes) {
  for (const auto& [family, message] : Examples{{"path:0", "expected path:N"},
                                                {"grid:3", "expected grid:WxH"},
                                                {"gnp:3,2", "P from 0 to 1"},
                                                {"path:99999999999", "limit"},
                                                {"grid:70000x70000", "limit"},
                                                {"complete:100000", "limit"}}) {
    EXPECT_THAT(error_of([&, &family = family] { family_graph(family, 1); }), HasSubstr(message));
  }
}

Vertex source_in(const std::string& text, std::string_view source) {
  return find_vertex(read_text(text).graphs.front(), source);
}

TEST(Sources, GoByNameNumberLabelOrPlace) {
  const std::string yed =
      "<graphml><key id='k' attr.name='Label'/><graph><node id='n0'><data key='k'>n1</data></node>"
      "<node id='n1'><data "
      "key='y'><y:ShapeNode><y:NodeLabel>Door<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></"
      "node></graph></graphml>";
  for (const auto& [text, source] :
       Examples{{yed, "Door"},
                {yed, "n1"},
                {"graph { a -- b; b [label=\"50%\"] }", "50%"},
                {R"({"nodes":[{"id":7},{"id":8,"name":"Door"}],"links":[]})", "Door"},
                {"0.000e+00 1.000e+00\n", "1"},
                {"7 8\n", "8.0"},
                {"7 008\n", "+8"},
                {"A_\n", "1.0"},
                {"graph { a -- \"cafe\u0301\" }", "caf\u00e9"},
                {"a caf\u00e9\n", "cafe\u0301"},
                {"(0, 0) (0, 1)\n", "0,1"},
                {"#.S#\n", "S"},
                {"#.S#\n", "(2, 0)"}}) {
    EXPECT_EQ(source_in(text, source), 1) << text;
  }
  EXPECT_THAT(error_of([] { source_in("graph { node [label=x]; a -- b }", "x"); }),
              HasSubstr("'x' fits 2 vertices, such as 'a' and 'b'"));
  EXPECT_THAT(error_of([] { source_in("a 9007199254740993\n", "9007199254740992"); }),
              HasSubstr("no vertex is named"));
  EXPECT_THAT(error_of([] { source_in("..#.\n", "4,0"); }), HasSubstr("3,0, which is the nearest"));
  EXPECT_THAT(error_of([] { source_in("..#.\n", "0,0m"); }), HasSubstr("only a ROS map"));
}

}  // namespace
}  // namespace dispersal
