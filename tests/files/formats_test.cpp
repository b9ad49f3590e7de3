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
  expect_refused("g.graphml", {{with(laughs), "g.graphml:3: not read as XML: limit"},
                               {with("<!ENTITY a '&a;'>"), "recursive entity"},
                               {with("<!ENTITY a SYSTEM 'other.txt'>"), "external entity"}});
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
  expect_refused(
      "g.json",
      {{"{\"nodes\":[],\n\"links\":[}", "g.json:2: not read as JSON"},
       {R"({"nodes":[1,2],"links":[[1,0]]})", "the edge's target '0' is no node"},
       {R"({"nodes":[1,1],"links":[]})", "a second node with the id '1'"},
       {R"({"nodes":[1],"links":[{"source":1}]})", "link 1 needs a source and a target"}});
}

TEST(NodeLink, TellsPlacesFromIds) {
  const auto saved = [](const char* attributes, const char* first, const char* second,
                        const char* third) {
    return fmt::format(
        R"({{"multigraph":false,"graph":{},"nodes":[{{"id":{}}},{{"id":{}}},{{"id":{}}}],)"
        R"("links":[{{"source":0,"target":1}},{{"source":0,"target":2}}]}})",
        attributes, first, second, third);
  };
  expect_read({{saved("{}", R"("1")", R"("0")", R"("2")"), "1-0 1-2"},
               {saved("{}", "1", "2", "3"), "1-2 1-3"},
               {saved("[]", "1", "0", "2"), "1-0 1-2"},
               {saved("{}", "1", "0", "2"), "1-0 0-2"},
               {R"({"nodes":[{"id":"1"},{"id":"2"},{"id":"3"}],"links":[[1,2]]})", "1-2 3"}});
}

TEST(NodeLink, KeepsEveryDigitOfAnId) {
  expect_read({{R"({"nodes":[36893488147419103232,36893488147419103233,-9223372036854775809],)"
                R"("links":[[36893488147419103233,-9223372036854775809]]})",
                "36893488147419103233--9223372036854775809 36893488147419103232"}});
}

// The vertex that a label names, and its place.
std::string labelled(const std::string& text, const char* label) {
  const NamedGraph named = read_text(text).graphs.front();
  const Vertex v = find_vertex(named, label);
  const std::vector<Position>& places = named.labels.positions;
  return named.labels.names.at(v) +
         (places.empty() ? "" : fmt::format(" at {},{}", places[v].x, places[v].y));
}

TEST(Gml, ReadsWhatItsWritersDifferIn) {
  expect_read(
      {{"Creator \"a graph [\"\ngraph\n[\n node [ id 1 ] node [ id 2 ]\n edge [ source 1 target 2 "
        "] ]",
        "1-2"},
       {"# ]\ngraph[edge[target \"b\" source \"a\"]node[id \"a\"]node[id \"b\"]node[id 7]]",
        "a-b 7"},
       {"graph [ node [ data [ id 9 node [ id 8 ] ] id 1 label \"] #\n[\" w -INF ] ]", "1"}});
  EXPECT_EQ(labelled("graph [ node [ id 4 label \"Hall\" graphics [ x 1.5 y 2 ] ] ]", "Hall"),
            "4 at 1.5,2");
  EXPECT_EQ(read_text("graph [ node [ id 1 ] ] graph [ node [ id 1 ] ]").graphs.size(), 2);
  expect_refused("g", {{"graph [\n node [ id 1 ]\n edge [ source 1 target 2 ] ]",
                        "g:3: the edge's target '2'"},
                       {"graph [ node [ id 1 ]\n node [ id 1 ] ]", "g:2: a second node"},
                       {"graph [\n node [ label \"a\" ] ]", "g:2: this node has no id"},
                       {"graph [ node [ id ] ]", "a key and its value"},
                       {"graph [ node [ id 1 ]", "it ends inside"},
                       {"graph [ node [ id 1 label \"a ] ]", "it ends inside"}});
}

TEST(Gexf, ReadsNestedNodesWithLabelsAndPlaces) {
  const std::string text =
      R"(<gexf><meta/><graph defaultedgetype="directed"><nodes><node id="a" label="Hall"><viz:position x="1" y="2"/>)"
      R"(<nodes><node id="b"><viz:position x="0" y="0"/></node></nodes></node></nodes>)"
      R"(<edges><edge source="b" target="a"/></edges></graph></gexf>)";
  expect_read({{text, "a-b"}}, {}, "g.xml");
  EXPECT_EQ(labelled(text, "Hall"), "a at 1,-2");
  EXPECT_EQ(read_text(text).format, "gexf");
  EXPECT_THAT(read_text(text).notes, ElementsAre("g: dropped directions"));
}

TEST(Pajek, ReadsEverySectionOfEdges) {
  expect_read(
      {{"*Vertices 4\n*Arcs :1 \"likes\"\n1 2 0.5 c Red\n*Edges\n% c\n2: 2 3\n", "1-2 2-3 4"},
       {"*network n\n*vertices 3\n1 a\n*edgeslist\n1 2 3\n2\n", "1-2 1-3"},
       {"*Vertices 2\n0 \"a\"\n1 \"b\"\n*Edges\n0 1\n", "0-1"},
       {"*Vertices 3\n*Matrix\n0 1 0\n0 0\n2.5\n0 0 0\n", "1-2 2-3"},
       {"*Vertices 3 1\n3 c\n*Matrix\n0 1\n", "3-1 2"},
       {"*Partition p\n*Vertices 2\n1\n1\n*Network n\n*Vertices 2\n*Edges\n1 2\n*Vector "
        "v\n*Vertices 2\n3\n3\n",
        "1-2"}});
  EXPECT_EQ(labelled("*Vertices 2\n1 a\n2 \"Bed 1\" 0.1 0.2\n", "Bed 1"), "2");
  expect_refused("g", {{"*Vertices 2\n*Edges\n1 3\n", "g:3: the edge's target '3'"},
                       {"*Vertices 2\n*Edges\n1\n", "g:3: the edge's target ''"},
                       {"*Vertices 1\n1 a\n2 b\n", "g:1: it states 1 vertices, and lists 2"},
                       {"*Vertices 2\n*Matrix\n0 1\n", "g:3: the matrix ends"},
                       {"*Vertices 1\n*Matrix\n0 1\n", "g:3: '1' is no entry"},
                       {"*Vertices 2\n*Egdes\n1 2\n", "g:2: '*Egdes' is no section"},
                       {"*Vertices 9000000\n", "limit"}});
}

TEST(RouteGraph, JoinsPointsByTheirIds) {
  const auto with_edge_to = [](int end) {
    return fmt::format(
        R"({{"features":[{{"properties":{{"id":9,"startid":5,"endid":{}}},"geometry":{{"type":"LineString"}}}},)"
        R"({{"properties":{{"id":5}},"geometry":{{"type":"Point","coordinates":[1,2]}}}},)"
        R"({{"properties":{{"id":7}},"geometry":{{"type":"Point","coordinates":[3,4]}}}}]}})",
        end);
  };
  expect_read({{with_edge_to(7), "5-7"}});
  EXPECT_EQ(labelled(with_edge_to(7), "7"), "7 at 3,-4");
  expect_refused("g", {{with_edge_to(9), "the edge's target '9' is no node"}});
}

TEST(MatrixMarket, ReadsCoordinatesAndArrays) {
  const std::string banner = "%%MatrixMarket matrix ";
  expect_read(
      {{"%MatrixMarket matrix coordinate pattern symmetric\n4 4 2\n2 1\n3 1\n", "1-2 1-3 4"},
       {banner + "coordinate real general\n% c\n3 3 3\n1 2 .5\n2 1 .5\n2 3 0\n", "1-2 3"},
       {banner + "coordinate real general\n3 3 2\n1 2 inf\n2 3 0\n", "1-2 3"},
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

TEST(OtherFiles, AScenarioIsToldToGiveItsMap) {
  expect_refused("g",
                 {{"version 1\n0\tmaps/a.map\t8\t8\t0\t0\t1\t2\t3\n", "Give its map, 'maps/a.map'"},
                  {"map_file=a.map\nagents=1\n3,7,5,2\n", "Give its map, 'a.map'"},
                  {"{\n \"mapFile\": \"a.map\"\n}", "Give its map, 'a.map'"},
                  {"start_x,start_y,goal_x,goal_y\n1,2,3,4\n", "scenario"}});
  expect_read({{"a.js a.map\na.map b.js\n", "a.js-a.map a.map-b.js"}});
}

TEST(OtherFiles, AreToldToBecomeAnEdgeList) {
  using namespace std::string_literals;
  for (const std::string& text : std::vector<std::string>{
           "1 Hall\n2 Bath\n#\n1 2\n", "# 1\n2 5\n# 2\n3 5\n", "LEDA.GRAPH\nvoid\n",
           "a 1\nb {}\nb 0\n", "[[1,2],[2,3]]", "{\"1\": [2]}", R"({"elements": {"nodes": []}})",
           "<svg/>", "| from | to |\n|---|---|\n| a | b |\n", "p cnf 2 1\n1 2 0\n",
           "\x93NUMPY\x01\0"s, "Dear reader,\nhello\n"}) {
    expect_refused("g", {{text, "as an edge list, with two names a line: see docs/graphs.md"}});
  }
  expect_read({{"# part 1\na b\n# part 2\nb c\n", "a-b b-c"},
               {"1 2\n#\n2 3\n", "1-2 2-3"},
               {"# x\n1 2\n# y\n2 3\n", "1-2 2-3"}});
}

}  // namespace
}  // namespace dispersal
