#include "src/3_runs/formula/formula.hpp"
#include "src/4_tools/render/descriptions.hpp"
#include "src/4_tools/render/graphviz.hpp"
#include "src/4_tools/render/page.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

using testing::AllOf;

Trace stored_counterexample(const std::string& name) {
  return load_trace(SOURCE_DIR "/traces/counterexamples/" + name + ".jsonl");
}

// With the claim that the trace names, if any.
Scene scene_of(const Trace& trace, const View& view = {}) {
  const Claims claims =
      trace.header.claim.empty() ? Claims{} : Claims{claim_named(trace.header.claim)};
  return picture_of(annotate(trace, claims), view);
}

// The runs of text in order, with a space after each.
std::string text_in(const Scene& scene) {
  std::string text;
  for (const Element& element : scene) {
    if (element.shape == Shape::text) text += element.text + " ";
  }
  return text;
}

Scene with_symbol(Scene scene, Symbol symbol) {
  std::erase_if(scene, [&](const Element& element) { return element.symbol != symbol; });
  return scene;
}

Point pin_of(const Scene& scene, RobotId robot, unsigned environment) {
  for (const Element& element : scene) {
    if (element.shape == Shape::pin && element.robot == robot &&
        element.environment == environment) {
      return element.at;
    }
  }
  throw std::logic_error("the robot has no pin");
}

unsigned environments_in(const Scene& scene) {
  unsigned bits = 0;
  for (const Element& element : scene) bits |= element.environment;
  return bits;
}

// Text may not touch text, nor a vertex or robot unless it is the name inside.
void expect_no_overlap(const Scene& scene, std::string_view what) {
  const auto solid = [](const Element& element) {
    return element.shape == Shape::disc && element.symbol >= Symbol::empty &&
           element.symbol <= Symbol::dummy_robot;
  };
  const auto names_a_disc = [&](const Element& text) {
    return std::any_of(scene.begin(), scene.end(), [&](const Element& disc) {
      return disc.shape == Shape::disc && (text.at - disc.at).length() < disc.size.x / 2;
    });
  };
  for (const Element& a : scene) {
    const bool text = a.shape == Shape::text;
    if (text ? names_a_disc(a) : !solid(a)) continue;
    const Bounds first = bounds_of(a);
    for (const Element& b : scene) {
      if (&a == &b || !(solid(b) || (text && b.shape == Shape::text))) continue;
      if (!text && a.layer != b.layer) continue;  // A mobile robot sits on the settled one.
      const Bounds second = bounds_of(b);
      // Boxes are larger than the ink: a subscript may reach below its superscript.
      const double across =
          std::min(first.high.x, second.high.x) - std::max(first.low.x, second.low.x);
      const double down =
          std::min(first.high.y, second.high.y) - std::max(first.low.y, second.low.y);
      const Point nearest{std::clamp(b.at.x, first.low.x, first.high.x),
                          std::clamp(b.at.y, first.low.y, first.high.y)};
      const bool apart =
          solid(b) ? (nearest - b.at).length() > b.size.x / 2 - 0.5 : std::min(across, down) < 1;
      ASSERT_TRUE(apart) << what << ": '" << a.text << "' and '" << b.text << "' at " << a.at.x
                         << ", " << a.at.y;
    }
  }
}

TEST(Picture, EachStoredCounterexampleFitsAColumnAndShowsWhatItsClaimReads) {
  int seen = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(SOURCE_DIR "/traces/counterexamples")) {
    const Trace trace = load_trace(file.path());
    const Scene scene = scene_of(trace);
    expect_no_overlap(scene, trace.header.claim);
    expect_no_overlap(scene_of(trace, {.all_environments = true, .wide = true}),
                      trace.header.claim);
    EXPECT_LE(bounds_of(scene).high.x, 1.08 * column_width) << file;
    EXPECT_EQ(environments_in(scene), claim_named(trace.header.claim).about) << file;
    EXPECT_EQ(environments_in(scene_of(trace, {.all_environments = true})), in::all);
    EXPECT_THAT(text_in(scene),
                HasSubstr(fmt::format("It fails at event {} ", trace.events.size())));
    ++seen;
  }
  EXPECT_GE(seen, 10);
}

TEST(Picture, FiveVerticesFitAColumn) {
  Trace trace = script(setting_of("path:5"), "1 2 2 3 3 3 4 4 4 4 5 5 5 5 5");
  const Claims claims{claim_of("shallow", {"settled(P, i) -> depth(G, i) <= 4"})};
  const Bounds bounds = bounds_of(picture_of(annotate(trace, claims)));
  EXPECT_LE(bounds.high.x - bounds.low.x, 1.15 * column_width);
}

TEST(Picture, NothingOverlaps) {
  for (const char* family :
       {"path:1", "star:3", "path:40", "complete:6", "grid:5x4", "maze:21x9", "tree:80"}) {
    NamedGraph named = must(family_graph(family, 1));
    const Vertex n = named.graph->size();
    if (n == 6) {
      named.labels.names = {"a", "b", "a name of some considerable length", "d", "e", "f"};
    }
    for (const std::vector<Vertex>& sources : {std::vector<Vertex>{0}, {0, n / 2}}) {
      if (n == 1 && sources.size() > 1) continue;
      Trace trace = recorded({named.graph, sources, 0.5}, 1, n > 40 ? Robots::live : Robots::awake);
      trace.header.labels = named.labels;
      const Count half = std::ssize(trace.events) / 2;
      expect_no_overlap(scene_of(trace, {.at = half}), family);
      expect_no_overlap(scene_of(trace, {.at = half, .layout = Layout::tree}), family);
    }
  }
}

TEST(Picture, AColumnIsADepthInEveryEnvironment) {
  const Trace trace = recorded(setting_of("grid:3x3"), 2);
  Trace half = trace;
  half.events.resize(trace.events.size() / 3);
  const Coupling state = replay_trace(half, {}).state;
  const Scene scene = scene_of(trace, {state.events, {Part::after}, false, Layout::tree});
  std::map<Count, std::set<double>> columns;
  for (const auto& [env, bit] : {std::pair{&state.g, in::g}, {&state.path, in::path}}) {
    for (RobotId i = 1; i <= env->robots.size(); ++i) {
      const double offset = env->mobile(i) ? mobile_offset(full_radius).x : 0;
      if (env->robot(i).inside()) columns[env->depth(i)].insert(pin_of(scene, i, bit).x - offset);
    }
  }
  ASSERT_GE(columns.size(), 5);
  double last = 0;
  for (const auto& [depth, places] : columns) {
    EXPECT_THAT(places, ElementsAre(testing::Gt(last))) << depth;
    last = *places.begin();
  }
}

TEST(Picture, MapsKeepTheirGeometryAndOtherPositionsAreAskedFor) {
  Trace trace = script(setting_of("path:3"), "1 2 2 3 3 3");
  const auto third_below_second = [&](std::optional<Layout> layout) {
    const Scene scene = scene_of(trace, {.parts = {Part::after}, .layout = layout});
    return pin_of(scene, 3, in::g).y > pin_of(scene, 2, in::g).y;
  };
  EXPECT_THAT(error_of([&] { third_below_second(Layout::positions); }), HasSubstr("no positions"));
  trace.header.labels.positions = {{0, 0}, {1, 0}, {1, 1}};
  EXPECT_TRUE(third_below_second({}));
  EXPECT_FALSE(third_below_second(Layout::tree));
  trace.header.labels.positions = {{0, 0}, {0.3, 0}, {0.3, 0.2}};
  EXPECT_FALSE(third_below_second({}));
  EXPECT_TRUE(third_below_second(Layout::positions));
}

TEST(Picture, ALongPathIsCutAroundTheRobotInQuestion) {
  const Trace trace = recorded(setting_of("path:60"), 1, Robots::live);
  const Claims claims{claim_of("deep", {"not (slow(G, i) and depth(G, i) == 30)"})};
  const Scene scene = picture_of(annotate(trace, claims), {.parts = {Part::after}});
  EXPECT_THAT(text_in(scene), AllOf(HasSubstr("vertex 0 "), HasSubstr("vertex 28 "),
                                    HasSubstr("vertex 29 "), HasSubstr("vertex 30 "),
                                    HasSubstr("vertex 59 "), Not(HasSubstr("vertex 15 "))));
  EXPECT_EQ(with_symbol(scene, Symbol::highlight).size(), 1);
}

TEST(Picture, WhatTheEventChangedIsMarked) {
  const Trace trace = stored_counterexample("idle-statement-a");
  const Scene before = scene_of(trace, {.parts = {Part::before}});
  const Scene after = scene_of(trace, {.parts = {Part::after}});
  EXPECT_EQ(with_symbol(before, Symbol::slow).size(), 2);
  EXPECT_THAT(with_symbol(before, Symbol::crash), IsEmpty());
  EXPECT_THAT(with_symbol(after, Symbol::slow), IsEmpty());
  EXPECT_EQ(with_symbol(after, Symbol::stops_slow).size(), 2);
  const auto places = [&](Symbol symbol) {
    std::vector<Point> all;
    for (const Element& element : with_symbol(after, symbol)) all.push_back(element.at);
    return all;
  };
  EXPECT_THAT(places(Symbol::former_place),
              ElementsAre(pin_of(before, 5, in::g), pin_of(before, 5, in::path)));
  EXPECT_THAT(places(Symbol::highlight),
              ElementsAre(pin_of(after, 6, in::g), pin_of(after, 6, in::path)));
}

TEST(Picture, ACrashLeavesAMark) {
  const Trace trace = script(setting_of("path:3"), "1 2 2x 3 3");
  EXPECT_THAT(with_symbol(scene_of(trace, {2, {Part::after}}), Symbol::crash), IsEmpty());
  // Two strokes, in G and in P(n).
  EXPECT_EQ(with_symbol(scene_of(trace, {5, {Part::after}}), Symbol::crash).size(), 4);
}

TEST(Picture, TheEventIsToldForEachEnvironment) {
  const auto told = [](const char* family, const std::string& first, const char* last) {
    const Header header{setting_of(family)};
    return describe_changes(header, after(header.setting, first),
                            after(header.setting, first + " " + last), in::g | in::path | in::b);
  };
  EXPECT_EQ(told("star:3", "1 2 2 3 3", "3"),
            "In G, A_3 is at a dead end on vertex 1, which turns slow. In P(n), A_3 settles on "
            "v_3. In B, A_3 is blocked on v_-1.");
  EXPECT_THAT(told("star:3", "1 2 2 3 3 4", "4"),
              HasSubstr("In P(n), A_4 is blocked by A_3 and stays on v_1."));
  EXPECT_THAT(
      told("path:1", "1", "2x"),
      HasSubstr(
          "In P(n), A_2 is deleted before it enters. In B, A_2 is not deleted, and moves to v_0."));
}

TEST(Picture, TheDiagramMarksWhereTheCopiesPart) {
  const Scene scene = scene_of(stored_counterexample("b-converse"), {.parts = {Part::diagram}});
  const Scene turns = with_symbol(scene, Symbol::activation);
  ASSERT_EQ(turns.size(), 2 * 7);
  std::vector<Point> partings;
  for (const Element& mark : with_symbol(scene, Symbol::divergence)) {
    partings.push_back((bounds_of(mark).low + bounds_of(mark).high) * 0.5);
  }
  ASSERT_EQ(partings.size(), 2);
  EXPECT_LT((partings[0] - turns[12].at).length() + (partings[1] - turns[13].at).length(), 0.01);
  const Scene alike = scene_of(recorded(setting_of("path:8"), 1), {.parts = {Part::diagram}});
  EXPECT_THAT(with_symbol(alike, Symbol::divergence), IsEmpty());
  EXPECT_EQ(with_symbol(alike, Symbol::settling).size(), 2 * 8);
}

TEST(Picture, TheLegendHasOnlyWhatIsUsed) {
  const auto legend = [](const char* name) {
    return text_in(scene_of(stored_counterexample(name), {.parts = {Part::legend}}));
  };
  EXPECT_THAT(legend("idle-statement-a"),
              AllOf(HasSubstr("crashed"), HasSubstr("stops being slow"), Not(HasSubstr("dummy"))));
  EXPECT_THAT(legend("tasep-count-entered-only"),
              AllOf(HasSubstr("dummy"), Not(HasSubstr("slow")), Not(HasSubstr("in question"))));
}

TEST(Picture, SaysWhenTheCopiesLagForWantOfEvents) {
  const auto caveats = [](const Trace& trace, unsigned shown) {
    const Claims none;
    return annotate(trace, none).caveats(shown);
  };
  const Trace changes = recorded(setting_of("star:8"), 1, Robots::live);
  EXPECT_THAT(caveats(changes, in::all), HasSubstr("only the events that change G"));
  EXPECT_THAT(text_in(scene_of(changes)), HasSubstr("only the events that change"));
  EXPECT_EQ(caveats(changes, in::g), "");
  EXPECT_EQ(caveats(recorded(setting_of("star:8"), 1), in::all), "");
  EXPECT_EQ(caveats(recorded(setting_of("path:8"), 1, Robots::live), in::g | in::path), "");
  EXPECT_EQ(caveats(stored_counterexample("same-entries"), in::all), "");
}

TEST(Picture, StatementsAreSetInThePapersNotation) {
  EXPECT_EQ(html_of(notation("a d(A_i^G) >= 2n - B_t")),
            "a <i>d</i>(<i>A</i><sub><i>i</i></sub><sup><i>G</i></sup>) ≥ 2<i>n</i> − "
            "<i>B</i><sub><i>t</i></sub>");
  const char* formula = "exists vertex v: slow(G, v) -> depth(Pinf, i) < robots(P)";
  EXPECT_EQ(formula_notation(formula, formula),
            "exists vertex v: slow(G, v) -> d(A_i^P(inf)) < robots(P(n))");
  EXPECT_EQ(html_of(notation("vertex 0 (A_1 <= n)", {{"A_1 <= n"}})), "vertex 0 (A_1 &lt;= n)");
}

TEST(Picture, NamesShowAsTyped) {
  Trace trace = script(setting_of("star:7"), "1");
  trace.header.labels.names = {"say \"hi\"",         "back\\", "\\N \\n", "<script>",
                               "caf\u00e9 &amp; %x", "{a|b}",  "A_1"};
  const std::string svg = draw_scene(scene_of(trace), {"svg"}).front();
  for (const char* text : {">say &quot;hi&quot;<", ">back\\<", ">\\N \\n<", ">&lt;script&gt;<",
                           ">caf\u00e9 &amp;amp; %x<", ">{a|b}<", ">A_1<"}) {
    EXPECT_THAT(svg, HasSubstr(text));
  }
}

TEST(Picture, AnIllegalTraceIsDrawnUpToItsFault) {
  Trace trace = script(setting_of("path:3"), "1 2");
  for (const Vertex target : {2U, 77U}) {
    trace.events.resize(2);
    trace.events.push_back({3, 2, Act::move, target});
    EXPECT_THAT(text_in(scene_of(trace)), HasSubstr("Event 3 is illegal"));
    EXPECT_EQ(with_symbol(scene_of(trace, {.parts = {Part::before}}), Symbol::attempt).size(),
              target == 2 ? 1 : 0);
  }
}

TEST(Picture, ARobotFarBackInTheQueueCostsNothing) {
  const Scene scene =
      scene_of(script(setting_of("path:2"), "1 900000000"), {.all_environments = true});
  EXPECT_LT(scene.size(), 1000);
}

TEST(Page, KeepsTheEventsThatChangeSomething) {
  const Trace trace = recorded(setting_of("star:12"), 1);
  const Claims none;
  const AnnotatedTrace run = annotate(trace, none);
  std::vector<Count> in_g{0};
  std::vector<Count> in_either{0};
  for (Coupling state = start(trace.header.setting); state.events < run.events();) {
    const Coupling before = state;
    step(state, run.event(state.events + 1));
    const auto changed = [&](Environment Coupling::*env) {
      return (before.*env).robots != (state.*env).robots ||
             (before.*env).sites != (state.*env).sites;
    };
    if (changed(&Coupling::g) || state.events == run.events()) in_g.push_back(state.events);
    if (changed(&Coupling::g) || changed(&Coupling::path)) in_either.push_back(state.events);
  }
  ASSERT_GT(run.events(), 10 * std::ssize(in_either));
  EXPECT_EQ(select_events(run, in::g | in::path, 0, 5000).events, in_either);
  EXPECT_EQ(select_events(run, in::g | in::path, 0, 100).events, in_g);
  const PageEvents few = select_events(run, in::g, in_g[30], 12);
  EXPECT_THAT(few.events, AllOf(testing::IsSubsetOf(in_g),
                                testing::IsSupersetOf({in_g[29], in_g[30], in_g[31]}),
                                testing::SizeIs(testing::Le(12))));
  EXPECT_THAT(few.remark, HasSubstr("render --at"));
}

}  // namespace
}  // namespace dispersal
