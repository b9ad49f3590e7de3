#include <set>

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/writer.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

const std::string two_vertices =
    R"({"format":"dispersal-trace","version":1,"vertices":2,"edges":[[0,1]],"sources":[0]})"
    "\n";
const std::string first_event = R"({"robot":1,"act":"settle","to":0})"
                                "\n";

Replay replay_text(const std::string& text) {
  LineReader input(bytes_of(text), "t");
  TraceReader reader(input);
  return replay_trace(reader, {});
}

TEST(TraceFormat, EverythingReadsBackExactly) {
  const Scratch scratch;
  Trace trace = recorded({setting_of("grid:2x2").graph,
                          {3, 0},
                          0.1,
                          Clock::async,
                          Entry::first_come,
                          Variant::idle_crash},
                         1);
  trace.header.labels = {{"a\"b", "c\\", "\u00e9\n", "<script>"},
                         {{0, 0}, {0.1, 0}, {0, 1}, {-1, 1e30}}};
  trace.header.seed = ~Seed{0};
  trace.header.claim = "tree";
  save_trace(trace, scratch.path("t"));
  const Trace back = load_trace(scratch.path("t"));
  EXPECT_EQ(back.events, trace.events);
  EXPECT_EQ(back.header.labels.names, trace.header.labels.names);
  EXPECT_EQ(back.header.labels.positions, trace.header.labels.positions);
  EXPECT_EQ(header_line(back.header), header_line(trace.header));
}

TEST(TraceFormat, BadInputNamesTheLineAndTheCause) {
  const auto header_with = [](std::string_view from, std::string_view to) {
    return replace_all(two_vertices, from, to);
  };
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "t: it ends before the header"},
      {first_event, "t:1: a trace starts with a header"},
      {header_with(":1,", ":3,"), "t:1: trace version 3 is unknown"},
      {header_with(":2,", ":4000000000,"),
       "t:1: \"vertices\" must be a whole number from 1 to 2000000"},
      {header_with("[[0,1]]", "[[0,2]]"),
       "t:1: \"edges\" has the vertex 2, but vertices count from 0 to 1"},
      {header_with("[[0,1]]", "[[0,1,1]]"), "must be a list of pairs"},
      {header_with("[[0,1]]", "[]"), "t:1: the graph is not connected"},
      {header_with("[0]}", "[0,0]}"), "different vertices"},
      {header_with("[0]}", "[0],\"c\":1}"), "\"c\" must be at least 0 and below 1"},
      {header_with("[0]}", R"([0],"names":["a"]})"), "\"names\" has 1 entries for 2 vertices"},
      {header_with("[0]}", R"([0],"clock":"fast"})"), "one of async, sync"},
      {two_vertices + R"({"robot":0,"act":"stay"})",
       "t:2: \"robot\" must be a whole number from 1"},
      {two_vertices + R"({"robot":2000000000,"act":"stay"})", "to 1000000000"},
      {two_vertices + R"({"robot":1.5,"act":"stay"})", "not '1.5'"},
      {two_vertices + R"({"robot":1,"act":"fly"})", "t:2: \"act\" must be one of"},
      {two_vertices + R"({"robot":1})", "t:2: \"act\" is missing"},
      {two_vertices + R"({"robot":1,"robot":2,"act":"stay"})", "given twice"},
      {two_vertices + R"({"robot":1,"act":"stay","source":1})", "\"source\" must be"},
      {two_vertices + "{'robot':1}\n", "double quotes"},
      {two_vertices + "{\"x\":" + std::string(5000, '[') + std::string(5000, ']') + "}\n",
       "nested deeper"},
      {two_vertices + first_event + "{\"robot\":\n" + first_event, "t:3: cannot read"},
      {two_vertices + two_vertices, "t:2: a second header"},
      {two_vertices + "{\"end\":true,\"events\":0}\n" + first_event, "t:3: '{"},
  };
  for (const auto& [text, message] : cases) {
    EXPECT_THAT(error_of([&, &text = text] { replay_text(text); }), HasSubstr(message));
  }
}

TEST(TraceFormat, ALineCutInTheMiddleIsCutShort) {
  const Replay replay = replay_text(two_vertices + first_event + R"({"robot":2,"ac)");
  EXPECT_TRUE(replay.cut_short);
  EXPECT_EQ(replay.state.events, 1);
}

TEST(TraceFormat, TitlesCommentsAndBlankLinesAreSkipped) {
  const Replay replay = replay_text("\ufeffMy run\r\n\r\n" + two_vertices + "# first\r  " +
                                    first_event + "// last\n{\"end\":true,\"events\":1}\n\n");
  EXPECT_FALSE(replay.cut_short || replay.illegal);
}

TEST(TraceFormat, ARobotFarBackOrALateRoundCostsNothing) {
  const Replay far = replay_text(
      two_vertices + fmt::format(R"({{"robot":{},"act":"stay"}})", limits::robot_index));
  EXPECT_FALSE(far.illegal);
  EXPECT_THAT(far.state.g.robots, IsEmpty());
  const Replay late = replay_text(replace_all(two_vertices, "[0]}", R"([0],"clock":"sync"})") +
                                  R"({"t":1e15,"robot":9,"act":"stay"})");
  EXPECT_EQ(must(late.illegal).refusal, Refusal::skipped_turn);
}

TEST(Conformance, TheIllegalTracesCoverEveryRefusal) {
  std::set<Refusal> seen;
  for (const auto& file : std::filesystem::directory_iterator(SOURCE_DIR "/traces/illegal")) {
    if (const auto refused = must(replay_text(contents_of(file)).illegal).refusal) {
      seen.insert(*refused);
    }
  }
  EXPECT_EQ(seen.size(), static_cast<std::size_t>(Refusal::entry_not_immediate) + 1);
}

}  // namespace
}  // namespace dispersal
