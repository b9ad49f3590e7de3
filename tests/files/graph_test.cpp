#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/formats.hpp"
#include "src/2_files/graph/components.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

GraphFile read_text(const std::string& text, const std::string& name = "g",
                    const ReadOptions& options = {}) {
  LineReader input(bytes_of(text), name);
  return read_graph_file(input, options);
}

// "a-b b-c", and then the vertices that have no edge.
std::string spelled(const NamedGraph& named) {
  std::vector<std::string> words;
  for (const auto& [u, v] : named.graph->edges()) {
    words.push_back(vertex_name(named.labels, u) + "-" + vertex_name(named.labels, v));
  }
  for (Vertex v = 0; v < named.graph->size(); ++v) {
    if (named.graph->neighbours(v).empty()) words.push_back(vertex_name(named.labels, v));
  }
  return join(words, " ");
}

using Examples = std::vector<std::pair<std::string, std::string>>;

void expect_read(const Examples& examples) {
  for (const auto& [text, graph] : examples) {
    std::string read;
    const std::string error =
        error_of([&, &text = text] { read = spelled(read_text(text).graphs.front()); });
    EXPECT_EQ(read, graph) << text << '\n' << error;
  }
}

void expect_refused(const std::string& name, const Examples& examples) {
  for (const auto& [text, message] : examples) {
    EXPECT_THAT(error_of([&, &text = text] { read_text(text, name); }), HasSubstr(message))
        << text.substr(0, 200);
  }
}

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

TEST(Maps, AreFourConnected) {
  expect_read({{"type octile\nheight 2\nwidth 3\nmap\nS.@\nTGW\n", "0,0-1,0 1,0-1,1"},
               {"width 2\nheight 2\nmap\n.O\n@.", "0,0 1,1"},
               {"The hall\n\n#..\n##.\n", "1,0-2,0 2,0-2,1"},
               {"  ####\n  #  #\n  ####\n", "1,1-2,1"},
               {"..x\nxxx\n", "0,0-1,0"}});
  expect_refused("g.map", {{"height 2\nwidth 2\nmap\n..\n.\n", "g.map:5: the row has 1 cells"},
                           {"height 999999999999\nwidth 1\nmap\n.\n", "ends after 1 of its"},
                           {"height 1\nwidth 1\nmap\n.\n.\n", "g.map:5: more rows"},
                           {"height 1\nwidth 2\nmap\n.?\n", "g.map:4: column 2"},
                           {"height 1\nwidth 1\nmap\n@\n", "no free cell"},
                           {"...\n..\n", "g.map:2: the row has 2"},
                           {". . #\n. # .\n", "g.map:1: column 2"}});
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
                               {"<gexf/>", "expected <graphml>"},
                               {deep + "</graphml>", "nested deeper"}});
}

TEST(EdgeList, ReadsWhatPeopleWrite) {
  for (const char* text :
       {"1 5\n5 9", "# from to\n1\t5\t0.5\n5\t9\t2\n", "1,5\n\n5,9,\n,,\n", "1;5;0,5\n5;9;1,5\n",
        "1 5 0,5\n5 9 1,5\n", "source,target\n1,5\n5,9\n", "weight,Target,Source\n7,5,1\n7,9,5\n",
        "sep=|\n1|5\n5|9\n", "left,right\n1,5\n5,9\n",
        "Survey of 2024, part 1\n\nnode1,node2\n\"1\", \"5\"\n5 , 9 # last\n",
        "1 5 {'w': 1, 'x': 2}\n5 9 {}\n", "1 -> 5\n5 -> 9\n", ",source,target\n0,1,5\n1,5,9\n",
        "from,to\n1,5\nfrom,to\n5,9\n", "1 5 3\n5 9\n"}) {
    expect_read({{text, "1-5 5-9"}});
  }
  expect_read({{"\"Smith, J\",\"say \"\"hi\"\"\"\n\"Smith, J\",New York\n",
                "Smith, J-say \"hi\" Smith, J-New York"},
               {"start end\nend exit\n", "start-end end-exit"},
               {"S T\nT G\n", "S-T T-G"},
               {"a b\nc d\n", "a-b c-d"},
               {"who,whom,weight\nann,bob,1\n", "ann-bob"},
               {"Old Mill Road,Bay\nBay,Old Mill Lane\n", "Old Mill Road-Bay Bay-Old Mill Lane"}});
}

TEST(EdgeList, RefusesWhatHasTwoReadings) {
  expect_refused("g.csv", {{"person,friend\nann,bob\nbob,eve\n",
                            "g.csv:1: 'person,friend' could be a header or an edge"},
                           {"3 2\n1 2\n2 3\n", "numbers of vertices and edges"},
                           {"0,1,1\n1,0,0\n1,0,0\n", "adjacency matrix"},
                           {"1 2 3 4\n2 3\n", "g.csv:2: '2 3' has 2 columns"},
                           {"Graph 1\n1 2\n2 3\n", "could be a header"},
                           {"1,2\n3\n", "g.csv:2: '3' is no edge"},
                           {"1,2\n2.0,3\n", "'2' and '2.0' could be one vertex"},
                           {"a,b\nb,\"c\n", "quote is not closed"},
                           {"source,target\nSmith, J,Doe\n", "has 3 columns"},
                           {"1,2\n2,3\n3,4\nTotal,3\n", "g.csv:4: only this line"},
                           {"1,2\n#N/A,3\n", "g.csv:2: #N/A is a spreadsheet's error"},
                           {"a,#b\n#b,c\n", "g.csv:2: this could be a comment"},
                           {"id,p,q\n1,2,3\n", "name them source and target"},
                           {"%%MatrixMarket matrix\n2 2 1\n1 2\n", "Matrix Market"},
                           {"source,target\n", "no edge follows"},
                           {" \n", "empty"}});
  EXPECT_EQ(spelled(read_text("person,friend\nann,bob\n", "g", {.header = true}).graphs.front()),
            "ann-bob");
  EXPECT_EQ(spelled(read_text("3 2\n1 2\n2 3\n", "g", {.header = false}).graphs.front()),
            "3-2 2-1");
  EXPECT_EQ(
      spelled(read_text("a:b\n", "g.gv", {.format = "edges", .delimiter = ':'}).graphs.front()),
      "a-b");
}

TEST(EdgeList, ReadsArrowsBetweenNamesWithSpaces) {
  for (const char* text :
       {"Bed 1 -> Hall\nHall -> Bed 2\n", "Bed 1--Hall--Bed 2;\n",
        "Bed 1 \u2192 Hall\nHall \u2192 Bed 2\n", "Plan\nBed 1 to Hall;\nHall to Bed 2;\n",
        "\"Bed 1\" - Hall\nHall - \"Bed 2\";\n"}) {
    expect_read({{text, "Bed 1-Hall Hall-Bed 2"}});
  }
  expect_read({{"from,to\nA - East,B\nB,C - West\n", "A - East-B B-C - West"},
               {"a-1 b\nb -2\n", "a-1-b b--2"}});
}

TEST(EdgeList, RefusesNotationsThatWouldGiveAnotherGraph) {
  for (const char* text : {"- a b\n- b c\n", "(0,0) (0,1)\n(0,1) (1,1)\n", "[(1, 2), (2, 3)]\n",
                           "(1, 2)\n(2, 3)\n", "a: b c\nb: c d\n", "1,2;\n2,3;\n", ".,.,#\n.,#,.\n",
                           "| from | to |\n|---|---|\n| a | b |\n"}) {
    expect_refused("g.csv", {{text, "looks like notation"}});
  }
  expect_refused("g", {{"0 1 2\n1 0 3\n2 0 3\n3 1 2\n", "adjacency list"},
                       {"0 0 1 0\n0 1 1 0\n1 0 0 0\n", "grid of 0 and 1"},
                       {"a -> b 3\nb -> c 4\na -> c 1\n", "'b' with a weight"},
                       {"1-2\n2-3\n", "g:1: '1-2' is no edge, and no format fits"}});
  expect_read({{"1 2 1\n2 3 1\n3 1 1\n", "1-2 1-3 2-3"}, {"\"(0\",\"-\"\n", "(0--"}});
  EXPECT_THAT(read_text("1 2 7\n2 3 7\n").notes, ElementsAre(HasSubstr("ignored the others")));
}

TEST(EdgeList, JoinsTwoSpellingsOfALetterAndWarnsOfLookalikes) {
  expect_read({{"caf\u00e9 a\ncafe\u0301 b\na b\n", "caf\u00e9-a caf\u00e9-b a-b"}});
  EXPECT_THAT(
      read_text("gate shed\nshed GATE\n").notes,
      ElementsAre("g:2: 'gate' and 'GATE' look alike, but such names are different vertices"));
}

std::string widened(std::string_view latin1, bool little_endian) {
  std::string wide;
  for (const char c : latin1) wide += little_endian ? std::string{c, '\0'} : std::string{'\0', c};
  return wide;
}

TEST(Encodings, EverySampleReadsTheSameHoweverItIsSaved) {
  for (const auto& file : std::filesystem::directory_iterator(SOURCE_DIR "/tests/samples")) {
    const std::string clean = contents_of(file);
    const std::string latin1 = replace_all(clean, "\u00e9", "\xe9");
    const std::string expected = spelled(read_text(clean, file.path().string()).graphs.front());
    EXPECT_EQ(split(expected, ' ').size(), 4) << file;
    for (const std::string& saved :
         {clean, "\ufeff" + clean, latin1, replace_all(clean, "\n", "\r\n"),
          replace_all(clean, "\n", "\r"), "\xff\xfe" + widened(latin1, true),
          "\xfe\xff" + widened(latin1, false), widened(latin1, true),
          clean.substr(0, clean.size() - 1), clean + "\n\n\x1a"}) {
      expect_read({{saved, expected}});
    }
  }
}

TEST(Encodings, ALineEndOrCharacterMayStraddleTwoReads) {
  const std::string bytes = "\xff\xfe" + widened("a\r\n\xe9\r\r\nb", true);
  LineReader input(
      [&, k = std::size_t{0}](std::span<char> buffer) mutable {
        return bytes.copy(buffer.data(), 1, std::min(k++, bytes.size()));
      },
      "g");
  EXPECT_EQ(input.rest(100), "a\n\u00e9\n\nb\n");
}

TEST(Encodings, WhatIsNoTextIsNamed) {
  using namespace std::string_literals;
  expect_refused("g", {{"\x1f\x8b\x08"s, "gzip"},
                       {"PK\3\4"s, "spreadsheet"},
                       {"1 2\n2 \0003\n"s, "g:2: a NUL byte"},
                       {"\xff\xfe"
                        "1\0 "s,
                        "UTF-16LE"},
                       {"a \xe9\na \u00e9\n", "g:1: not UTF-8, though line 2 is"},
                       {"a \x81\n", "g:1: neither UTF-8 nor Latin-1"}});
}

TEST(Encodings, LongAnEndlessLineIsRefused) {
  LineReader input(
      [](std::span<char> buffer) {
        return std::fill(buffer.begin(), buffer.end(), 'x'), buffer.size();
      },
      "g");
  EXPECT_THAT(error_of([&] { input.next(); }), HasSubstr("g:1: the line is longer than the limit"));
}

}  // namespace
}  // namespace dispersal
