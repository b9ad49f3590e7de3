#include "tests/files/reading.hpp"

namespace dispersal {
namespace {

TEST(Dot, ReadsTheLanguage) {
  expect_read({{"/* graph { x } */ strict digraph \"my graph\" { a:p -> {b c}; subgraph { d } }",
                "a-b a-c d"},
               {"# 1 \"cpp\"\nGRAPH{\"%a\" -- \"%b\" -- \"q\\\"\" + \"r\"}", "%a-%b %b-q\"r"},
               {"graph { a [label=<<b>{</b>>]; a -- \"caf\xe9\" }", "a-caf\u00e9"}});
  EXPECT_EQ(read_text("graph { a } graph { b -- c }").graphs.size(), 2);
  EXPECT_THAT(read_text("digraph { a -> b -> a -> a }").notes,
              ElementsAre("g: dropped directions, 1 loop, 1 repeated edge"));
}

TEST(Dot, RefusesAndRecovers) {
  expect_refused("g.gv", {{"graph {\n a -- \n}", "g.gv:3: not read as DOT"},
                          {"graph { 1a--b }", "badly delimited"},
                          {"graph { a /* b }", "not read as DOT"},
                          {"graph { a } b", "not read as DOT"},
                          {"graph {}", "no vertices"},
                          {"// nothing", "no graph"},
                          {"graph " + std::string(9000, '{'), "nested deeper"}});
  expect_read({{"graph { a -- b }", "a-b"}});
}

// The first two are the worked examples of nauty's format description.
TEST(Graph6, ReadsBothKindsAndLongSizes) {
  expect_read({{"DQc", "0-2 0-4 1-3 3-4"},
               {":Fa@x^", "0-1 0-2 1-2 5-6 3 4"},
               {">>graph6<<A_\n", "0-1"},
               {"@\n", "0"}});
  EXPECT_EQ(read_text("~??~" + std::string(325, '~') + "w").graphs.front().graph->edges().size(),
            63 * 62 / 2);
  EXPECT_EQ(read_text(">A geng\nBW\nBw\n>Z 2 graphs\n").graphs.size(), 2);
  expect_refused("g.g6", {{"DQc\nDQ\n", "g.g6:2: in graph6, 5 vertices take 2"},
                          {"&DI?AO?", "digraph6"},
                          {":~~~~~~~~", "limit"},
                          {"D Qc", "is not graph6"},
                          {"~?", "cut short"},
                          {"A`", "must be 0"}});
}

TEST(Graphml, ReadsNestedGraphsAndLateNodes) {
  expect_read(
      {{R"(<?xml version="1.0"?><g:graphml><g:graph><g:edge source="a&amp;" target="c"/><g:node id="a&amp;"><g:data><node id="no"/></g:data>)"
        R"(<g:graph><g:node id="c"/></g:graph></g:node></g:graph></g:graphml>)",
        "a&-c"}});
  std::string deep = "<graphml>";
  for (const char* tag : {"<graph>", "</graph>"}) {
    for (int k = 0; k < 300; ++k) deep += tag;
  }
  expect_refused("g.graphml", {{"<graphml><graph>\n<edge source='a' target='b'/></graph></graphml>",
                                "g.graphml:2: the edge's source 'a' is no node"},
                               {"<graphml><graph><node id='a'/><node id='a'/></graph></graphml>",
                                "a second node"},
                               {"<graphml><graph><hyperedge/></graph></graphml>", "hyperedge"},
                               {"<graphml>\n<graph>", "not read as XML"},
                               {"<svg/>", "expected <graphml>"},
                               {deep + "</graphml>", "nested deeper"}});
}

TEST(Dot, APercentSignAndAnOpenCommentAreNoticed) {
  expect_read({{R"(graph { "a%" -- b; "a" + "%" -- c })", "a%-b a%-c"},
               {"graph { <%a> -- <<b>/*</b>> }", "%a-<b>/*</b>"}});
  expect_refused("g.gv", {{"graph { a }\n/* graph { b }", "g.gv:2: not read as DOT: the comment"},
                          {"graph { a } \"b", "the string"}});
}

TEST(Graph6, Sparse6MayEndInACharacterOfPadding) {
  expect_read({{":An~", "0-1"}});
  expect_refused("g.s6", {{":An~?", "goes on past"}});
}

TEST(Graphml, ExpandsItsOwnEntitiesWithinALimit) {
  const auto with = [](const std::string& entities) {
    return "<!DOCTYPE graphml [\n" + entities +
           "]>\n<graphml><graph><node id='&a;'/><node id='b'/><edge source='b' "
           "target=\"O'&lt;&#233;\"/></graph></graphml>";
  };
  expect_read({{with("<!-- <!ENTITY a 'no'> --><!ENTITY a \"O'&b;\"><!ENTITY b '&lt;&#233;'>"),
                "O'<\u00e9-b"}});
  std::string laughs = "<!ENTITY z ''>";
  for (char c = 'a'; c < 'z'; ++c) {
    laughs += fmt::format("<!ENTITY {0} '&{1};&{1};&{1};'>", c, static_cast<char>(c + 1));
  }
  expect_refused("g.graphml", {{with(laughs), "g.graphml:3: the entity"},
                               {with("<!ENTITY a '&a;'>"), "larger than the limit"},
                               {with("<!ENTITY a SYSTEM 'other.txt'>"), "'a' is in another file"}});
}

TEST(NodeLink, ReadsNetworkxAndD3) {
  expect_read(
      {{R"({"graph":{"w":NaN},"nodes":[{"id":"a"},{"id":2},{"id":"c"}],"edges":[{"source":2,"target":"a"}]})",
        "a-2 c"},
       {R"({"nodes":[{"id":[0,0]},{"id":[0,1]}],"links":[{"source":[0,0],"target":[0,1]}]})",
        "(0, 0)-(0, 1)"},
       {R"({"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":0,"target":1}]})", "a-b"},
       {R"({"nodes":[1.0,2.0,3.0],"links":[[1,2]]})", "1-2 3"},
       {R"({"nodes":[{"name":"a"},{"name":"b"}],"links":[["a","b"]]})", "0-1"}});
  expect_refused("g.json",
                 {{"{\"nodes\":[],\n\"links\":[}", "g.json:2: not read as JSON"},
                  {R"({"nodes":[1,2],"links":[[1,0]]})", "the target '0' of link 1 is no node"},
                  {R"({"nodes":[1,1],"links":[]})", "node 2 has the id '1' again"},
                  {R"({"nodes":[1],"links":[{"source":1}]})", "link 1 has no \"target\""}});
}

TEST(MatrixMarket, ReadsCoordinatesAndArrays) {
  const std::string banner = "%%MatrixMarket matrix ";
  expect_read(
      {{"%MatrixMarket matrix coordinate pattern symmetric\n4 4 2\n2 1\n3 1\n", "1-2 1-3 4"},
       {banner + "coordinate real general\n% c\n3 3 3\n1 2 .5\n2 1 .5\n2 3 0\n", "1-2 3"},
       {banner + "array real general\n3 3\n0\n0\n0\n0\n0\n0\n0\n7\n0\n", "2-3 1"},
       {banner + "array real symmetric\n3 3\n0\n0\n1\n0\n1\n0\n", "1-3 2-3"},
       {banner + "array complex skew-symmetric\n3 3\n0 0\n0 0\n0 1\n", "2-3 1"}});
  expect_read({{banner + "coordinate pattern general\n1 2 1\n1 2\n", "r1-c2 c1"}},
              {.format = "biadjacency"});
  expect_refused("g.mtx",
                 {{"3 3 2\n1 2\n", "g.mtx:2: the matrix ends after 1 of its 2"},
                  {"3 3 1\n1 2\n1 3\n", "g.mtx:3: more entries"},
                  {"3 3 1\n0 2\n", "g.mtx:2: '0 2' is no entry"},
                  {"1 2\n2 3\n", "--format edges"},
                  {"2 3 0\n", "--format biadjacency"},
                  {"9000000 9000000 1\n", "limit"}},
                 {.format = "matrix-market"});
  expect_asked({{"5 5 2\n1 2\n1 3\n", "1-2 1-3 4 5"}});
  for (const char* name : {"g.mtx", "g.json", "g.adjlist"}) {
    expect_read({{"1 2\n2 3\n", "1-2 2-3"}}, {}, name);
  }
}

TEST(Dimacs, ReadsPaceToo) {
  expect_read({{"c x\np edge 3 1\nn 1 5\ne 1 2\n", "1-2 3"},
               {"p sp 2 2\na 1 2 9\na 2 1 9\n", "1-2"},
               {"p tw 3 2\n1 2\nc x\n2 3\n", "1-2 2-3"},
               {"p ocr 1 2 1 1\n2\n1\n3\n1 3\n", "1-3 2"},
               {"p col 2 2\ne 1 2\n", "1-2"}});
  expect_refused("g", {{"p edge 3 3\ne 1 2\n", "g:2: it ends after 1 of its 3"},
                       {"p edge 3 1\ne 0 2\n", "g:2: 'e 0 2' is no edge"},
                       {"p hs 3 1\n1 2 3\n", "is no edge"},
                       {"p edge 9000000 1\n", "limit"}});
}

// tests/exports/run follows the commands, on what those programs write.
TEST(ForeignFormats, AreNamedWithAWayToConvertThem) {
  for (const auto& [text, name] :
       Examples{{"1 Hall\n2 Bath\n#\n1 2\n", "TGF"},
                {"*Vertices 2\n*Edges\n1 2\n", "Pajek"},
                {"Creator \"x\"\ngraph\n[\n", "GML"},
                {"<?xml version='1.0'?>\n<gexf>", "GEXF"},
                {"# 1\n2 5\n# 2\n3 5\n", "LGL"},
                {"LEDA.GRAPH\nvoid\n", "LEDA"},
                {"a 1\nb {}\nb 0\n", "a multiline"},
                {"[[1,2],[2,3]]", "a table in JSON"},
                {"{\"1\": [2]}", "lists of neighbours"},
                {"| from | to |\n|---|---|\n| a | b |\n", "a table in Markdown"},
                {"p cnf 2 1\n1 2 0\n", "a formula"},
                {"\x93NUMPY\x01", "a NumPy"}}) {
    expect_refused("g.csv", {{text, "looks like " + name}, {text, "To convert it"}});
  }
  expect_read({{"# part 1\na b\n# part 2\nb c\n", "a-b b-c"},
               {"1 2\n#\n2 3\n", "1-2 2-3"},
               {"# x\n1 2\n# y\n2 3\n", "1-2 2-3"}});
}

}  // namespace
}  // namespace dispersal
