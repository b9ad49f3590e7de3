#include "src/4_tools/render/story.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

struct Box {
  std::string id;
  double x, y, width, height;
};

std::vector<Box> boxes_of(const Scene& scene) {
  std::vector<Box> boxes;
  for (const Element& element : scene) {
    const std::map<std::string, std::string> value(element.attributes.begin(),
                                                   element.attributes.end());
    if (!element.head.empty() || element.id.ends_with("halo")) continue;
    const std::string& pos = value.at("pos");
    boxes.push_back({element.id, std::stod(pos), std::stod(pos.substr(pos.find(',') + 1)),
                     72 * std::stod(value.at("width")), 72 * std::stod(value.at("height"))});
  }
  return boxes;
}

TEST(Picture, NothingOverlaps) {
  for (const char* family :
       {"path:1", "star:3", "path:40", "complete:6", "grid:5x4", "maze:21x9", "tree:80"}) {
    NamedGraph named = must(family_graph(family, 1));
    if (named.graph->size() == 6) {
      named.labels.names = {"a", "b", "a name of some considerable length", "d", "e", "f"};
    }
    const Header header{{named.graph, {0}, 0.25}, named.labels};
    Trace trace =
        recorded(header.setting, 1, named.graph->size() > 40 ? Robots::live : Robots::awake);
    trace.events.resize(trace.events.size() / 2);
    Scene scene = picture_of(GraphPanel(header), replay_trace(trace, {}).state, {2, in::all});
    add_caption("two\nlines", scene);
    const std::vector<Box> boxes = boxes_of(scene);
    for (const Box& a : boxes) {
      for (const Box& b : boxes) {
        const bool apart = 2 * std::abs(a.x - b.x) >= a.width + b.width - 3 ||
                           2 * std::abs(a.y - b.y) >= a.height + b.height - 3;
        ASSERT_TRUE(&a == &b || apart) << family << ": " << a.id << " and " << b.id;
      }
    }
  }
}

TEST(Picture, ALongPathIsElidedAroundWhatMatters) {
  const std::vector<Count> shown =
      places_shown({.last = 999, .anchors = {0, 999}, .highlight = 500}, 11);
  EXPECT_THAT(shown, testing::IsSupersetOf({0, 499, 500, 501, 999}));
  EXPECT_EQ(shown.size(), 9);  // And two gaps.
  EXPECT_EQ(places_shown({.last = 10, .anchors = {0}}, 11).size(), 11);
}

TEST(Picture, TheOffenderIsMarkedWhereTheClaimLooks) {
  const Trace trace = script(setting_of("star:3"), "1 2 2 3 3 3 4");
  const Claims claims{claim_named("a-without-slow")};
  const std::string dot = draw_story(tell(trace, claims), "dot");
  for (const char* text :
       {"g_halo", "p2_halo", "It fails at event 6",
        "d(A_3^G) = 2 should be at least d(A_3^P(n)) = 3", R"(1 slow\nm A3 d2\ns A2 d2)"}) {
    EXPECT_THAT(dot, HasSubstr(text));
  }
  EXPECT_THAT(dot, Not(HasSubstr("p4_halo")));
}

TEST(Picture, NamesShowAsTyped) {
  Trace trace = script(setting_of("star:6"), "1");
  trace.header.labels.names = {"say \"hi\"",         "back\\", "\\N \\n", "<script>",
                               "caf\u00e9 &amp; %x", "{a|b}"};
  const Claims none;
  const std::string svg = draw_story(tell(trace, none), "svg");
  for (const char* text : {">say &quot;hi&quot;<", ">back\\<", ">\\N \\n<", ">&lt;script&gt;<",
                           ">caf\u00e9 &amp;amp; %x<", ">{a|b}<"}) {
    EXPECT_THAT(svg, HasSubstr(text));
  }
}

TEST(Picture, AnIllegalTraceIsDrawnUpToItsFault) {
  Trace trace = script(setting_of("path:2"), "1 2");
  trace.events.push_back({3, 2, Act::move, 77});
  const Claims none;
  EXPECT_THAT(draw_story(tell(trace, none), "dot"), HasSubstr("Event 3 is illegal"));
}

}  // namespace
}  // namespace dispersal
