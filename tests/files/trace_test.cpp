#include <cmath>
#include <set>

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/2_files/trace/writer.hpp"
#include "src/3_runs/fast/event_line.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

const std::string two_vertices =
    R"({"format":"dispersal-trace","version":1,"vertices":2,"edges":[[0,1]],"sources":[0]})"
    "\n";
const std::string first_event = R"({"robot":1,"act":"settle","to":0})"
                                "\n";

ReplayResult replay_text(const std::string& text) {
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
  const ReplayResult replay = replay_text(two_vertices + first_event + R"({"robot":2,"ac)");
  EXPECT_TRUE(replay.cut_short);
  EXPECT_EQ(replay.state.events, 1);
}

TEST(TraceFormat, TitlesCommentsAndBlankLinesAreSkipped) {
  const ReplayResult replay = replay_text("\ufeffMy run\r\n\r\n" + two_vertices + "# first\r  " +
                                          first_event + "// last\n{\"end\":true,\"events\":1}\n\n");
  EXPECT_FALSE(replay.cut_short || replay.illegal_event);
}

TEST(TraceFormat, ARobotFarBackOrALateRoundCostsNothing) {
  const ReplayResult far = replay_text(
      two_vertices + fmt::format(R"({{"robot":{},"act":"stay"}})", limits::robot_index));
  EXPECT_FALSE(far.illegal_event);
  EXPECT_THAT(far.state.g.robots, IsEmpty());
  const ReplayResult late =
      replay_text(replace_all(two_vertices, "[0]}", R"([0],"clock":"sync"})") +
                  R"({"t":1e15,"robot":9,"act":"stay"})");
  EXPECT_EQ(late.refusal, Refusal::skipped_turn);
}

const std::string timed_event = R"({"t":0.5,"robot":1,"act":"settle","to":0})";
const std::string one_event_end = R"({"end":true,"events":1})";

TEST(TraceFormat, ItMayBeIndentedOrOneArray) {
  const std::string lines =
      fmt::format("{}{}\n{}", replace_all(two_vertices, "[0]}", R"([0],"x":["}\"]",{"y":{}}]})"),
                  timed_event, one_event_end);
  const std::string array = "[" + replace_all(lines, "\n", ",") + "]";
  const auto indented = [](const std::string& text) {
    return replace_all(replace_all(replace_all(text, "{", "{\n  "), ":[", ":[\n"), "[[", "[\n[");
  };
  for (const std::string& text : {array, indented(lines), "[\n" + indented(array.substr(1)),
                                  replace_all(lines, "\n", ",\n")}) {
    const ReplayResult replay = replay_text(text);
    EXPECT_FALSE(replay.cut_short || replay.illegal_event) << text;
    EXPECT_EQ(replay.state.last.time, 0.5);
    EXPECT_TRUE(replay_text(text.substr(0, text.find("\"events"))).cut_short) << text;
  }
  EXPECT_THAT(error_of([&] { replay_text(replace_all(indented(lines), "0}", "0")); }),
              HasSubstr("an object starts before"));
  EXPECT_THAT(error_of([&] { replay_text(array + "\nmore"); }),
              HasSubstr("t:2: 'more' follows the end line"));
  LineReader input(bytes_of(array + array + "\n" + lines), "t");
  int traces = 0;
  for (bool more = true; more; ++traces) {
    TraceReader reader(input, TraceContainer::collection);
    EXPECT_EQ(read_trace(reader).events.size(), 1);
    more = reader.another_follows();
  }
  EXPECT_EQ(traces, 3);
}

TEST(TraceFormat, AnUnknownKeyMayHoldAnything) {
  for (const char* value : {"NaN", "[-Infinity,inf]", "1e999", "123456789012345678901234567890",
                            R"("\ud800 \udc00\ud83d\ude00\\ud800")"}) {
    const std::string text = fmt::format("{}{}\n{}", two_vertices, timed_event, one_event_end);
    const ReplayResult replay =
        replay_text(replace_all(text, "}", fmt::format(R"(,"x":{}}})", value)));
    EXPECT_FALSE(replay.cut_short || replay.illegal_event) << value;
  }
  EXPECT_THAT(error_of([] { replay_text(two_vertices + replace_all(timed_event, "0.5", "NaN")); }),
              HasSubstr("t:2: \"t\" must be a number, not NaN"));
}

TEST(TraceFormat, TheUsualMistakesOfOtherLanguagesAreNamed) {
  const auto reason = [](const std::string& text) { return replay_text(text).reason; };
  EXPECT_THAT(reason(two_vertices + R"({"robot":1,"act":"settle"})"), HasSubstr("no \"to\""));
  EXPECT_THAT(reason(replace_all(two_vertices, "[0]}", R"([0],"c":0.75})") +
                     R"({"t":5.3333333333,"robot":1,"act":"crash","to":0})"),
              HasSubstr("may be rounded"));
  const std::string single =
      R"({"format":"dispersal-trace","version":1,"vertices":1,"edges":[],"sources":[0]})";
  EXPECT_THAT(reason(single + "\n" + replace_all(timed_event, "0.5", "0.3333333333") + "\n" +
                     R"({"end":true,"events":1,"makespan":0.3333333333333333})"),
              HasSubstr("is rounded"));
  const std::string later = R"({"t":5,"robot":9,"act":"stay"})";
  for (const auto& [events, note] : {std::pair{first_event, "t:2: no event has \"t\""},
                                     {R"({"t":1,"robot":9,"act":"stay"})"
                                      "\n" +
                                          first_event,
                                      "t:3: this event has no \"t\""},
                                     {first_event + later, "t:2: this event has no \"t\""}}) {
    LineReader input(bytes_of(two_vertices + events), "t");
    TraceReader reader(input);
    read_trace(reader);
    EXPECT_THAT(input.notes(), ElementsAre(HasSubstr(note)));
  }
}

// A blank after the brace sends the line to the JSON parser.
TEST(TraceFormat, TheShortcutForPlainLinesAgreesWithTheParser) {
  const std::string start = replace_all(two_vertices, "[0]}", "[0,1]}") + timed_event + "\n";
  const std::string alphabet = "0019.eE-+,\"}:";
  Random random(1);
  int shortcuts = 0;
  for (int k = 0; k < 3000; ++k) {
    std::string line = fmt::format(
        R"({{"t":{},"robot":{},"act":"{}"{}{}}})", random.uniform() * std::pow(10, k % 40 - 20),
        k % 7 == 0 ? 499'999'999 + k % 3 : k, act_words.at(random.below(4U)),
        k % 2 == 0 ? ",\"to\":10" : "", k % 3 == 0 ? ",\"source\":1" : "");
    line.replace(1 + random.below(line.size() - 1), random.below(2U), random.below(2U),
                 alphabet[random.below(alphabet.size())]);
    const std::optional<Event> event = read_event_line(line, 2);
    if (!event) continue;
    ++shortcuts;
    LineReader input(bytes_of(start + "{ " + line.substr(1)), "t");
    TraceReader reader(input);
    reader.next();
    EXPECT_EQ(reader.next(), event) << line;
  }
  EXPECT_GT(shortcuts, 600);
}

TEST(Conformance, TheIllegalTracesCoverEveryRefusal) {
  std::set<Refusal> seen;
  for (const auto& file : std::filesystem::directory_iterator(SOURCE_DIR "/traces/illegal")) {
    if (const auto refused = replay_text(contents_of(file)).refusal) {
      seen.insert(*refused);
    }
  }
  EXPECT_EQ(seen.size(), static_cast<std::size_t>(Refusal::entry_not_immediate) + 1);
}

}  // namespace
}  // namespace dispersal
