#include <zlib.h>

#include <map>

#include "src/1_ground/support/output.hpp"
#include "tests/files/reading.hpp"

namespace dispersal {
namespace {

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
                           {"...\n..\n", "g.map:2: the row has 2"}});
}

TEST(Maps, AMazeMayHaveAnyCommonWallAndMarks) {
  for (const std::string wall : {"#", "%", "*", "X", "@", "+", "\u2588", "\u2593"}) {
    for (const char* row : {"S E", "A B", "P.o", "s.g"}) {
      expect_read(
          {{replace_all(fmt::format("#####\n#{}#\n#####\n", row), "#", wall), "1,1-2,1 2,1-3,1"}});
    }
  }
  expect_read({{"+--+\n|S |\n+--+\n", "1,1-2,1"},
               {"\u250c\u2500\u2500\u2510\n\u2502  \u2502\n\u2514\u2500\u2500\u2518\n", "1,1-2,1"},
               {"#######\n#o.o.o#\n#######\n", "1,1-2,1 2,1-3,1 3,1-4,1 4,1-5,1"},
               {"####  \n# S#  \n####  \n  \n", "1,1-2,1"},
               {"####\n# S\n####\n", "1,1-2,1 2,1-3,1"},
               {"# # # #\n# o o #\n# # # #\n", "1,1-2,1"},
               {"3 4\n####\n#S #\n####\n \n", "1,1-2,1"},
               {"3\n4\n..##\n##.#\n####\n", "0,0-1,0 2,1"},
               {". . #\n# . #\n", "0,0-1,0 1,0-1,1"},
               {"# # # #\n# S   #\n# # # #\n", "1,1-2,1"},
               {"type octile\nheight 1\nwidth 3\nmap\n.E@\n", "0,0-1,0"},
               {"A - B\nB - E\n", "A-B B-E"}});
  expect_read({{"=~=\n==~\n", "0,0-0,1 0,1-1,1 2,0"}, {"height 1\nwidth 3\nmap\nWT~\n", "0,0-1,0"}},
              {.walls = "~"});
  expect_read({{"001\n110\n", "0,0-1,0 2,1"}, {"0;0;100\n-1;100;0\n", "0,0-1,0 2,1"}},
              {.format = "grid"});
}

TEST(Maps, PostsAreWalls) {
  for (const char* post : {"o", "+", ".", "*", "O"}) {
    expect_read({{replace_all("P-P-P\n| G |\nP P P\n|   |\nP-P-P\n", "P", post),
                  "1,1-2,1 1,1-1,2 2,1-3,1 3,1-3,2 1,2-1,3 3,2-3,3 1,3-2,3 2,3-3,3"}});
  }
  expect_read({{"o--o\n|o |\no--o\n", "1,1-2,1"}}, {}, "g.grid");
  expect_read({{"o--o\n|  |\no--o\n", "1,1-2,1"}}, {.walls = "o-|"});
}

TEST(Maps, MovingAiLettersAreWallsWithoutItsHeader) {
  expect_read({{"@@@@@\n@..T@\n@@@@@\n", "1,1-2,1"}});
  expect_read({{"#####\n#..T#\n#####\n", "1,1-2,1"}, {"1,4\n2\n1\n100\n.e@@\n", "0,0-1,0"}}, {},
              "g.map");
}

TEST(Maps, AMapForPathFindingListsItsObstacles) {
  expect_read({{"map:\n  dimensions: [3, 2]\n  obstacles:\n  - !!python/tuple [0, 1]\n  - [1, 1]\n "
                " - [3, 0]\n",
                "0,0-1,0 1,0-2,0 2,0-2,1"},
               {"agents: []\nmap: {dimensions: [1, 2], obstacles: []}\n", "0,0-0,1"},
               {"dimensions: [2, 1]\nobstacles:\n", "0,0-1,0"}});
  expect_refused("g.yaml",
                 {{"dimensions: [2, 2, 2]\nobstacles: []\n", "g.yaml:1: expected two whole"},
                  {"dimensions: [2, 2]\nobstacles:\n- [0.5, 1]\n", "g.yaml:3: expected two whole"},
                  {"dimensions: [2, 2]\nobstacles: 3\n", "g.yaml:2: expected a list"},
                  {"dimensions: [99999, 99999]\nobstacles: []\n", "limit"},
                  {"dimensions: [0, 0]\nobstacles: []\n", "no free cell"},
                  {"agents: []\nmap: a.map\n", "Give its map, 'a.map'"},
                  {"a: [b]\n", "edge list"}});
}

TEST(Maps, ACellInDoubtIsAskedAbout) {
  expect_asked({{"####\n#@X#\n# ##\n", "1,1-2,1 1,1-1,2"},
                {"#####\n#S~ #\n#####\n", "1,1-2,1 2,1-3,1"},
                {"####\n#.*#\n####\n", "1,1-2,1"},
                {"XXXX\nXOOX\nXXXX\n", "1,1-2,1"},
                {"W,W,W,W\nW,F,F,W\nW,W,W,W\n", "1,1-2,1"},
                {"0,0,#\n0,0,#\n#,#,#\n", "0,0-1,0 0,0-0,1 1,0-1,1 0,1-1,1"},
                {"4 4 4 4\n4 2 0 4\n4 4 4 4\n", "1,1-2,1"},
                {"X X X X\nX O O X\nX X X X\n", "1,1-2,1"},
                {"110\n001\n", "0,0-1,0 2,1"},
                {"0,0,100\n100,100,0\n", "0,0-1,0 2,1"},
                {"1 1 1 1\n1 2 0 1\n1 1 1 1\n", "1,1-2,1"}});
}

TEST(Maps, ACoarseCellIsFreeIfAllOfItIs) {
  expect_read({{"......#\n.....#.\n.......\n", "0,0-1,0"}}, {.cell = "2"});
  for (const char* size : {"0", "1.5", "0.3m", "x"}) {
    expect_refused("g", {{"...\n", "--cell takes"}}, {.cell = size});
  }
  EXPECT_THAT(read_text("a b\n", "g", {.cell = "2"}).notes,
              ElementsAre("g: --cell does not apply to the format edges"));
}

// Samples of one byte, or at depth 16 of two. The colour type is 0 grey, 2 RGB, 4 and 6 with
// opacity.
std::string png_of(unsigned width, unsigned height, char depth, char colour,
                   const std::string& rows) {
  const auto four = [](std::uint64_t value) {
    std::string bytes;
    for (int shift = 24; shift >= 0; shift -= 8) bytes += static_cast<char>(value >> shift);
    return bytes;
  };
  const auto chunk = [&](const std::string& body) {
    return four(body.size() - 4) + body +
           four(crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
  };
  std::string packed(compressBound(rows.size()), '\0');
  uLongf size = packed.size();
  compress(reinterpret_cast<Bytef*>(packed.data()), &size,
           reinterpret_cast<const Bytef*>(rows.data()), rows.size());
  return "\x89PNG\r\n\x1a\n" +
         chunk("IHDR" + four(width) + four(height) + depth + colour + std::string(3, '\0')) +
         chunk("IDAT" + packed.substr(0, size)) + chunk("IEND");
}

TEST(Images, EveryKindGivesTheSameCells) {
  using namespace std::string_literals;
  for (const std::string& image :
       {"P1\n3 1\n001"s, "P2\n# a\n3 1 # b\n15\n15 14\n12"s, "P3\n3 1 9 9 9 9 9 8 9 9 0 9"s,
        "P4\n3 1\n\x3f"s, "P5\r\n3 1\n255\n\xff\xce\xcd"s, "P5\n3 1\n65535\n\xff\0\xf0\0\0\xff"s,
        "P6\n3 1\n1\n\1\1\1\1\1\1\1\0\1"s, png_of(3, 1, 8, 0, "\0\xff\xce\xcd"s),
        png_of(3, 1, 1, 0, "\0\xc0"s), png_of(3, 1, 16, 0, "\0\xff\0\xf0\0\0\xff"s),
        png_of(3, 1, 8, 2, "\0\xff\xff\xff\xff\xff\xa0\xff\xff\0"s),
        png_of(3, 1, 8, 4, "\0\xff\xff\xff\xff\xff\0"s)}) {
    expect_read({{image, "0,0-1,0"}});
  }
  expect_read({{"P1 5\nP2 5\n", "P1-5 5-P2"}});
  const std::string png = png_of(3, 1, 8, 0, "\0\xff\xce\xcd"s);
  expect_refused("g.png", {{"P5\n3 1\n255\n\xff", "g.png: the image is cut short"},
                           {"P2\n1 1 9 10", "its white is 9"},
                           {"P2\n1 1 0 0", "white must be"},
                           {"P5\n90000 90000\n255\n", "larger than the limit"},
                           {png_of(90000, 90000, 8, 0, ""), "larger than the limit"},
                           {png.substr(0, 45), "cut short"},
                           {replace_all(png, "IHDR\0\0\0\3"s, "IHDR\0\0\0\4"s), "not read as PNG"},
                           {"a b\n", "neither PGM nor PNG"},
                           {"\xff\xd8\xff\xe0", "save it as"}});
}

TEST(Images, TheEndOfAHeaderShiftsNoPixel) {
  using namespace std::string_literals;
  for (const char* end : {"\n", " ", "\r", "\r\n", " \r\n", "#c\n", " # c\r\n", "\n# c\n# d\n"}) {
    expect_read({{"P5\n3 1\n255"s + end + "\xff\xff\0"s, "0,0-1,0"},
                 {"P5\n3 1\n255"s + end + "\n\xff\xff", "1,0-2,0"},
                 {"P5\n4 1\n255"s + end + "#\n\xff\xff", "2,0-3,0"},
                 {"P4\n3 1"s + end + "?", "0,0-1,0"}});
  }
  expect_read({{"P5\n3 1\n255\n \xff\xff\n", "1,0-2,0"}});
}

TEST(Images, AFewColouredPixelsAreMarks) {
  const std::string door = "P3\n4 1 1  1 1 1  1 0 0  0 0 0  0 0 0";
  const std::string blue_walls = "P3\n4 1 1  1 1 1  0 0 1  0 0 1  0 0 0";
  expect_read({{door, "0,0-1,0"}, {blue_walls, "0,0"}});
  EXPECT_EQ(read_text(door).notes.back(), "g: took 1 coloured pixel as free");
  EXPECT_EQ(read_text(blue_walls).notes.back(), "g: took 2 coloured pixels as wall");
}

class RosMaps : public testing::Test, public Scratch {
 protected:
  // With the saver's settings, except for those given.
  GraphFile read_map(const std::string& image,
                     const std::map<std::string, std::string>& changed = {},
                     const ReadOptions& options = {}) {
    std::map<std::string, std::string> settings = changed;
    settings.insert({{"image", "m.pgm"},
                     {"resolution", "0.05"},
                     {"origin", "[-1, 2, 0]"},
                     {"negate", "0"},
                     {"occupied_thresh", "0.65"},
                     {"free_thresh", "0.196"}});
    std::string yaml;
    for (const auto& [key, value] : settings) {
      yaml += value.empty() ? "" : fmt::format("{}: {}\n", key, value);
    }
    write_file(path("m.pgm"), image);
    return read_text(yaml, path("m.yaml"), options);
  }
  std::string free_cells(const std::string& image,
                         const std::map<std::string, std::string>& changed = {}) {
    return spelled(read_map(image, changed).graphs.front());
  }
};

TEST_F(RosMaps, PixelsAreFreeAsForTheMapServer) {
  using namespace std::string_literals;
  const std::string image = "P2\n7 1 255  254 128 205 128 0 128 49";
  EXPECT_EQ(free_cells(image), "0,0");
  EXPECT_THAT(read_map(image).notes, IsEmpty());
  EXPECT_EQ(free_cells(image, {{"negate", "1"}}), "4,0 6,0");
  EXPECT_EQ(free_cells(image, {{"negate", "true"}, {"mode", "raw"}}), "4,0");
  EXPECT_EQ(free_cells(image, {{"mode", "scale"}}), "0,0 2,0");  // The grey rounds to 0.
  EXPECT_EQ(free_cells(image, {{"free_thresh", "0.25"}}), "0,0 2,0");
  EXPECT_THAT(read_map(image, {{"free_thresh", "0.25"}}).notes,
              ElementsAre(HasSubstr("m.yaml:1: the grey 205")));
  const std::string faded = png_of(5, 1, 8, 4, "\0\xff\xff\0\xff\xff\xfe\0\xff\xcd\xff"s);
  EXPECT_EQ(free_cells(faded), "0,0");
  EXPECT_EQ(free_cells(faded, {{"mode", "scale"}}), "0,0 4,0");
  EXPECT_EQ(free_cells("P2\n3 1 255  255 0 254", {{"free_thresh", "0"}}), "0,0");  // Equal is free.
  // Yellow is light to the eye, and magenta is not.
  const std::string colours = "P3\n2 1 1  1 1 0  1 0 1";
  EXPECT_EQ(free_cells(colours), "0,0");
  EXPECT_THAT(read_map(colours).notes, ElementsAre(HasSubstr("1 coloured pixel as wall")));
  for (const char* no : {"no", "Off", "FALSE", "+0", "0.0"}) {
    EXPECT_EQ(free_cells(image, {{"negate", no}, {"origin", "[+1., -.5e1, .NaN]"}}), "0,0") << no;
  }
  EXPECT_EQ(free_cells(image, {{"negate", "yes"}}), "4,0 6,0");
  EXPECT_EQ(free_cells(image, {{"image", "/home/robot/m.pgm"}}), "0,0");
}

TEST_F(RosMaps, MetresCountFromTheLowerLeftCorner) {
  const std::string image = "P1\n6 5\n" + std::string(30, '0');
  const auto cell_of = [&](const char* place, const char* origin, const char* cell) {
    const NamedGraph map = read_map(image, {{"origin", origin}}, {.cell = cell}).graphs.front();
    return vertex_name(map.labels, find_vertex(map, place));
  };
  EXPECT_EQ(cell_of("-1,2m", "[-1, 2, -nan]", "1"), "0,4");
  EXPECT_EQ(cell_of("-0.85m,2.16m", "[-1, 2, 0]", "1"), "3,1");
  EXPECT_EQ(cell_of("-0.16,0.11m", "[0, 0, 1.5708]", "1"), "2,1");
  EXPECT_EQ(cell_of("-0.76,2.06m", "[-1, 2, 0]", "0.1m"), "2,1");
  EXPECT_EQ(cell_of("-0.76,2.11m", "[-1, 2, 0]", "0.11m"), "1,0");
  EXPECT_THAT(error_of([&] { cell_of("5,5m", "[-1, 2, 0]", "1"); }),
              HasSubstr("is not a free cell"));
}

TEST_F(RosMaps, AFaultNamesItsLine) {
  for (const auto& [key, value, message] : std::vector<std::array<std::string, 3>>{
           {"image", "none.pgm", "m.yaml:2: there is no image"},
           {"image", "/dev/zero", "there is no image"},
           {"negate", "", "has no 'negate'"},
           {"resolution", "0", "m.yaml:6: 'resolution' must be a number above 0"},
           {"origin", "[1, 2]", "three numbers"},
           {"mode", "soft", "m.yaml:3: 'mode' must be one of"},
           {"origin", "[1, 2", "not read as YAML"},
           {"origin", std::string(9000, '['), "not read as YAML"},
           {"x", std::string(3000000, 'x'), "limit"}}) {
    EXPECT_THAT(error_of([&, &key = key, &value = value] {
                  read_map("P1\n1 1 0", {{key, value}});
                }),
                HasSubstr(message));
  }
}

}  // namespace
}  // namespace dispersal
