#include "src/1_ground/support/random.hpp"
#include "src/2_files/formats/read_context.hpp"
#include "tests/files/reading.hpp"

namespace dispersal {
namespace {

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
                           {"3 2\n1 2\n1 3\n", "numbers of vertices and edges"},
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
                           {"id,p,q\n1,7,8\n2,8,9\n", "--columns 2,3"},
                           {"source,target\n", "no edge follows"},
                           {"start,end\nstart,end\n", "no edge follows"},
                           {"1,2\n\"", "g.csv:2: a quote is not closed"},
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
  for (const char* text : {"- a b\n- b c\n", "[(1, 2), (2, 3)]\n", "a: b c\nb: c d\n",
                           "1,2;\n2,3;\n", ".,.,#\n.,#,.\n"}) {
    expect_refused("g.csv", {{text, "looks like notation"}});
  }
  expect_refused("g", {{"0 1 2\n1 0 3\n2 0 3\n3 1 2\n", "adjacency list"},
                       {"0 0 1 0\n0 1 1 0\n1 0 0 0\n", "--format grid"},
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

TEST(Tables, AreReadWithoutAskingOnEvidence) {
  for (const char* text :
       {"\"from\" \"to\"\n\"1\" 1 5\n\"2\" 5 9\n", "\"\",\"V1\",\"V2\"\n\"1\",1,5\n\"2\",5,9\n",
        "\"p\" \"q\"\n\"1\" 1 5\n\"2\" 5 9\n", ",0,1\n0,1,5\n1,5,9\n",
        "Unnamed: 0,p,q\n0,1,5\n1,5,9\n", "1\t5\tx\n5\t9\t\n", "source,target\n1,5,0.5\n5,9,0.5\n",
        "1,5\n#1,9\n#7,9\n5,9\n"}) {
    expect_read({{text, "1-5 5-9"}});
  }
  expect_read({{"(0, 0) (0, 1) {}\n(0, 1) (1, 1) {'w': 2}\n", "(0, 0)-(0, 1) (0, 1)-(1, 1)"},
               {"% bip unweighted\n1 1\n1 2\n", "r1-c1 r1-c2"},
               {"\"a\",\"b\"\n\"b\",\"c\",3\n", "a-b b-c"},
               {"0 1 5\n0 2 7\n0 3 9\n", "0-1 0-2 0-3"},
               {"ann hub 0.5\nbob hub 0.7\n", "ann-hub hub-bob"},
               {",a,b\na,0,1\nb,1,0\n", "a-b"},
               {",a,b\na,,x\nb,x,\n", "a-b"},
               {",a,b,c\na,F,T,F\nb,T,F,T\nc,F,T,F\n", "a-b b-c"},
               {"weight,p,q\n1,7,8\n7,8,9\n", "7-8 8-9"},
               {"a,b,weight\n0,4,3\n0,3,4\n", "0-4 0-3"},
               {"pathway_id,from_stop_id,to_stop_id,mode\n1,7,8,1\n2,8,9,1\n", "7-8 8-9"},
               {"% sym weighted\n1 4 2\n1 2 4\n", "1-4 1-2"},
               {"a,d,7,1\nb,e,2,1\nd,b,1,7\n", "a-d d-b b-e"},
               {"\"a\" \"b\" \"c\"\n\"a\" 0 2 0\n\"b\" 0 0 1\n\"c\" 0 0 0\n", "a-b b-c"},
               {"0 1 0 0\n1 0 2.5 0\n0 2.5 0 0\n0 0 0 0\n", "0-1 1-2 3"},
               {"0,1,2,3\n0,1,0,0\n1,0,0,0\n0,0,0,1\n0,0,1,0\n", "0-1 2-3"}});
  EXPECT_THAT(read_text("w,to,from\n3,b,a\n").notes,
              ElementsAre(HasSubstr("took the columns 3,2 as the ends, as in 'a' -- 'b'")));
}

TEST(Tables, RivalReadingsAreShownAndTheirFlagsWork) {
  const Examples matrices = {{"0.0,1.0,0.0\n1.0,0.0,1.0\n0.0,1.0,0.0\n", "0-1 1-2"},
                             {"0 5 2\n5 0 3\n2 3 0\n", "0-1 0-2 1-2"},
                             {"0 3 0 0\n0 0 4 0\n0 0 0 5\n0 0 0 0\n", "0-1 1-2 2-3"},
                             {"False,True,False\nTrue,False,True\nFalse,True,False\n", "0-1 1-2"},
                             {"1 0 1\n0 1 1\n", "r0-c0 r0-c2 r1-c1 r1-c2"}};
  expect_asked(matrices);
  expect_asked(matrices, {.header = false});
  expect_asked({{"source,target\nann,bob\n#cats,bob\n", "ann-bob bob-#cats"},
                {"0,1\nHall,Bath\nBath,Bed\n", "Hall-Bath Bath-Bed"},
                {"   0  1\n0  7  8\n1  8  9\n", "7-8 8-9"},
                {"from to\n1 7 8\n2 8 9\n", "7-8 8-9"},
                {"4 3\n2\n1 3 4\n2\n2\n", "1-2 2-3 2-4"},
                {"9 3\n1 2\n2 3\n3 4\n", "1-2 2-3 3-4"},
                {"3\n2\n1 2\n2 3\n", "1-2 2-3"},
                {"A\tpp\tB\nB\tpp\tC\n", "A-B B-C"},
                {"1 pp 4\n2 pd 4\n4 pp 5\n", "1-4 4-2 4-5"},
                {"A-B 3\nB-C 4\n", "A-B B-C"},
                {"1-2\n2-3\n", "1-2 2-3"},
                {"(0, 1) 5\n(1, 2) 3\n", "0-1 1-2"},
                {"0\t1,2\n1\t0\n2\t0\n", "0-1 0-2"},
                {"0 -> 1\n1 -> 0, 2\n2 -> 1\n", "0-1 1-2"},
                {"p,q,from,to\na,b,1990,1995\nb,c,1992,2001\n", "a-b b-c"},
                {"1 -1 0\n-1 2 -1\n0 -1 1\n", "0-1 1-2"},
                {"line,p,q\n1,7,8\n1,8,9\n1,9,7\n", "7-8 7-9 8-9"},
                {"p,q,start,end\na,b,1,5\nb,c,2,7\n", "a-b b-c"},
                {"0,hub,a\n1,hub,b\n2,hub,c\n", "hub-a hub-b hub-c"},
                {"20 101 102\n40 102 103\n60 102 101\n", "101-102 102-103"},
                {"Ann Lee E1 {}\nAnn Lee E2 {}\n", "Ann Lee-E1 Ann Lee-E2"},
                {"0 1 2 3\n1 2 3 4\n", "0-1 1-2 2-3 3-4"},
                {"0 1 2\n1 2\n2\n", "0-1 0-2 1-2"},
                {"a: b, c\nb: d\n", "a-b a-c b-d"},
                {"a;b,c\nc;d,e\n", "a-b,c c-d,e"},
                {"who,E1,E2,E3\nann,1,0,1\nbob,0,1,0\n", "ann-E1 ann-E3 bob-E2"}});
}

TEST(Tables, DelimitersInsideQuotesAndAttributesSeparateNothing) {
  expect_read({{"1,2,{'w': 3, 'c': 1}\n2,3,{}\n", "1-2 2-3"},
               {"Source Target Span\nA B \"[1, 2]\"\nB C \"[3; 4]\"\n", "A-B B-C"},
               {"<ORIGINAL HEADER>~\tInit node\tTerm node\n<END OF "
                "METADATA>\n~\tinit_node\tterm_node\t;\n\t1\t2\t;\n",
                "1-2"}});
  expect_asked({{"a-b, b-c, c-d\n", "a-b b-c c-d"},
                {"(1, 2), (2, 3), (3, 4)\n", "1-2 2-3 3-4"},
                {"a->b, b->c, c->d\n", "a-b b-c c-d"}});
}

// As NetworkX writes it: vertex by vertex, with small whole weights that could pass for vertices.
TEST(Tables, AWeightedTreeIsReadWithoutAsking) {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    const Vertex n = 6 + static_cast<Vertex>(random.below(10));
    std::vector<Edge> edges = {{0, 1},
                               {0, 2}};  // So that the first column does not count the rows.
    for (Vertex v = 3; v < n; ++v) edges.emplace_back(random.below(v), v);
    std::ranges::sort(edges);
    std::string text;
    for (const auto& [u, v] : edges) text += fmt::format("{} {} {}\n", u, v, 1 + random.below(9));
    EXPECT_EQ(error_of([&] { EXPECT_EQ(read_text(text).graphs.front().graph->size(), n); }),
              "(no error)")
        << text;
  }
  expect_read({{"0 2 1\n0 3 2\n1 3 4\n1 4 3\n", "0-2 0-3 3-1 1-4"}});  // No name is on both sides.
}

TEST(Tables, ColumnsGoByHeadingOrNumber) {
  for (const char* columns : {"2,3", "p,q", "P, Q"}) {
    expect_read({{"line,p,q\n1,7,8\n1,8,9\n", "7-8 8-9"},
                 {"\"p\" \"q\"\n\"1\" 7 8\n\"2\" 8 9\n", "7-8 8-9"}},
                {.columns = columns});
  }
  expect_read({{"a b a long remark\nb c more\n", "a-b b-c"}}, {.columns = "1,2"});
  for (const char* columns : {"p,r", "0,1", "2,2", "1,2,3"}) {
    expect_refused("g", {{"p,q\n7,8\n", "g:1: --columns takes two headings"}},
                   {.columns = columns});
  }
  expect_refused("g", {{"p q\n1 7 8\n", "one column fewer"}}, {.columns = "p,q"});
  expect_refused("g", {{"7,8\n", "needs two vertices, in the columns 1,5"}}, {.columns = "1,5"});
}

TEST(Tables, AMissingValueIsNoVertex) {
  expect_refused("g", {{"from,to\n1,2\n2,NA\n", "g:3: NA is a missing value"}});
  EXPECT_THAT(read_text("from,to\nZA,NA\nBW,NA\n").notes,
              ElementsAre(HasSubstr("g:2: took NA as a vertex")));
}

TEST(Tables, MatricesAndListsAreChecked) {
  expect_read({{",b,a,c\na,1,0,0\nb,0,1,0\nc,0,0,0\n", "a-b c"}, {",a,b\na,,7\nb,7,\n", "a-b"}},
              {.format = "matrix"});
  expect_refused("g",
                 {{"0 1 0\n1 0\n0 0 0\n", "g:2: '1 0' is no row"},
                  {"0 1 0\n1 0 0\n", "--format biadjacency"},
                  {"0 1 0\n1 0 y\n0 0 0\n", "g:2: 'y' in column 3"}},
                 {.format = "matrix"});
  expect_refused("g", {{",a,b\na,0,one\nb,1,0\n", "g:2: 'one' in column 3"}});
  expect_refused("g",
                 {{"0 5 -1 -1\n5 0 3 -1\n-1 3 0 2\n-1 -1 2 0\n", "unless -1 stands for no edge"},
                  {",a,b,c\na,0,999,2\nb,999,0,3\nc,2,3,0\n", "unless 999"},
                  {"id,x,y\n1,0.5,2.5\n2,1.5,3.5\n", "one of them holds fractions"}});
  expect_read({{"% c\n3 1 11\n9 2 5\n9 1 5\n9\n", "1-2 3"}, {"3 1\n\n3\n2\n", "2-3 1"}}, {},
              "g.metis");
  expect_refused("g.metis", {{"2 1\n3\n1\n", "g.metis:2: '3' is none of"},
                             {"3 2\n2\n1\n", "its 2 edges need 4"}});
  expect_read({{"#made by\n(0, 0) (1, 0) (0, 1)\n(1, 0)\n(0, 1)\n", "(0, 0)-(1, 0) (0, 0)-(0, 1)"}},
              {}, "g.adjlist");
  expect_refused("g.adjlist", {{"Ann Lee E1\nE1\n", "g.adjlist:1: 'Lee' starts no line"}});
  // No row is cut off, however long.
  const std::string leaves = join(numbered_names(25'000), " ");
  EXPECT_EQ(read_text("hub " + leaves, "g", {.format = "adjlist"}).graphs.front().graph->size(),
            25'001);
}

}  // namespace
}  // namespace dispersal
