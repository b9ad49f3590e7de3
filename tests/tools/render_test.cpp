#include "src/1_ground/support/text.hpp"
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

// The triangle's tree is 0, 1, 2, and A_4 has entered.
Trace triangle_run() { return script(setting_of("complete:3"), "1 2 2 3 3 3 4"); }

constexpr const char* no_chord =
    "forall vertex u: forall vertex v: adjacent(u, v) and not empty(u) and not empty(v) -> "
    "child(u, v) or child(v, u)";

Scene scene_of(const Trace& trace, const std::string& formula, const View& view = {}) {
  const Claims claims{claim_of("conjecture", {formula})};
  return picture_of(annotate(trace, claims), view);
}

// "A3:i v0:u,w 0-2": the robots and vertices with their names, and the edges.
std::string witnesses_text(const Trace& trace, const std::string& formula) {
  const Claims claims{claim_of("conjecture", {formula})};
  const Witnesses witnesses = annotate(trace, claims).annotations.at(0).witnesses;
  std::vector<std::string> words;
  for (const auto& [i, names] : witnesses.robots) {
    words.push_back(fmt::format("A{}:{}", i, join(names, ",")));
  }
  for (const auto& [v, names] : witnesses.vertices) {
    words.push_back(fmt::format("v{}:{}", v, join(names, ",")));
  }
  for (const auto& [u, v] : witnesses.edges) words.push_back(fmt::format("{}-{}", u, v));
  if (witnesses.cut) words.emplace_back("cut");
  return join(words, " ");
}

TEST(Witnesses, AreWhatTheDecidingPartsSpeakOf) {
  for (const auto& [formula, expected] : std::vector<std::pair<std::string, std::string>>{
           {no_chord, "v0:u v2:v 0-2"},
           {"not covered(G)", ""},
           {"forall robot j: settled(G, i) and mobile(G, j) -> depth(G, j) < 2", "A1:i A3:j"},
           {"mobile(G, i) -> not settled(G, i - 1)", "A1:i - 1 A2:i"},
           {"settled(G, i) -> settled(G, i - 1)", "A1:i"},
           {"(exists vertex v: full(v)) -> covered(G)", "v0:v"},
           {"count(vertex v: exists vertex u: child(u, v)) < 2", "v0:v v1:u,v v2:u 0-1 1-2"},
           {"max(robot j: depth(G, j)) + 1 < 4", "A3:j"},
           {"forall vertex u: forall vertex v: u == v", "v0:u v1:v"},
           {"before(mobile(G, i)) -> not adjacent(at(G, i), before(at(G, i)))",
            "A2:i v0:before(at(G, i)) v1:at(G, i) 0-1"},
           {"count(robot j: j > 10 and j < 16) < 5", "A11:j A12:j A13:j A14:j A15:j"}}) {
    EXPECT_EQ(witnesses_text(triangle_run(), formula), expected) << formula;
  }
  EXPECT_EQ(witnesses_text(script(setting_of("path:3"), "1"),
                           "forall vertex u: forall vertex v: u == v or adjacent(u, v)"),
            "v0:u v2:v");
  EXPECT_THAT(witnesses_text(triangle_run(), "count(robot j: outside(G, j)) < 5"),
              testing::EndsWith(" cut"));
}

TEST(Picture, WitnessesAreMarkedAndNamedAndTheirEdgeStandsOut) {
  Trace trace = triangle_run();
  trace.header.labels = {{"hall", "den", "attic"}, {{0, 0}, {0.5, 1}, {1, 0}}};
  EXPECT_THAT(text_in(scene_of(trace, no_chord, {.parts = {Part::caption}})), HasSubstr("(hall)"));
  const Claims claims{claim_of("conjecture", {no_chord})};
  EXPECT_THAT(replay_trace(trace, {claims}).claims.at(0).explanation,
              HasSubstr("for u = vertex 0 (hall), for v = vertex 2 (attic), "));
  for (const Layout layout : {Layout::tree, Layout::positions}) {
    const Scene scene = scene_of(trace, no_chord, {.parts = {Part::after}, .layout = layout});
    expect_no_overlap(scene, no_chord);
    const Scene boxes = with_symbol(scene, Symbol::vertex_highlight);
    const Scene tags = with_symbol(scene, Symbol::tag);
    const Scene edges = with_symbol(scene, Symbol::edge_highlight);
    ASSERT_EQ(std::tuple(boxes.size(), tags.size(), edges.size()), std::tuple(2, 2, 1));
    EXPECT_EQ(boxes[0].at, pin_of(scene, 1, in::g));
    EXPECT_EQ(boxes[1].at, pin_of(scene, 3, in::g));
    EXPECT_EQ(edges[0].points.front(), boxes[0].at);
    EXPECT_EQ(edges[0].points.back(), boxes[1].at);
    for (const std::size_t k : {0U, 1U}) {
      const auto text = std::ranges::find(scene, k == 0 ? "u" : "v", &Element::text);
      ASSERT_NE(text, scene.end());
      EXPECT_LT((text->at - tags[k].at).length(), 5);
      EXPECT_LT((tags[k].at - boxes[k].at).length(), 25);
    }
    EXPECT_THAT(with_symbol(scene, Symbol::highlight), IsEmpty());
  }
  EXPECT_THAT(page_of(annotate(trace, claims)),
              AllOf(HasSubstr(fmt::format("stroke=\"{}\"", colour::yellow)),
                    HasSubstr("vertex in question"), HasSubstr("edge in question")));
}

TEST(Picture, TheDecidingEdgeIsDrawnWhereOthersAreLeftOut) {
  for (const char* family : {"grid:20x20", "complete:40"}) {
    const NamedGraph named = must(family_graph(family, 1));
    Trace trace = recorded({named.graph}, 1, Robots::live);
    trace.header.labels = named.labels;
    const Scene scene = scene_of(trace, no_chord, {.parts = {Part::after}});
    EXPECT_EQ(with_symbol(scene, Symbol::edge_highlight).size(), 1) << family;
  }
}

TEST(Picture, EveryWitnessIsDrawnOrItSaysSo) {
  const auto expect_marks = [](const Trace& trace, const char* formula, std::size_t marks,
                               bool all) {
    const Scene scene = scene_of(trace, formula, {.parts = {Part::after}});
    EXPECT_EQ(with_symbol(scene, Symbol::highlight).size() +
                  with_symbol(scene, Symbol::vertex_highlight).size(),
              marks)
        << formula;
    EXPECT_EQ(text_in(scene).find("not drawn") == std::string::npos, all) << formula;
    expect_no_overlap(scene, formula);
  };
  const char* few_ahead = "activated(i) -> count(robot j: j < i and outside(G, j)) <= 5";
  expect_marks(script(setting_of("path:1"), "7"), few_ahead, 7, true);
  const Claims claims{claim_of("conjecture", {few_ahead})};
  EXPECT_THAT(page_of(annotate(script(setting_of("path:3"), "7 1 2 2 3 3 3 4"), claims)),
              Not(HasSubstr("not drawn")));
  expect_marks(script(setting_of("path:1"), "70"), few_ahead, 10, false);
  expect_marks(script(setting_of("path:2"), "1 2x 3"), "mobile(G, i) -> not crashed(i - 1)", 2,
               true);
  const Trace long_run = recorded(setting_of("path:60"), 1, Robots::live);
  expect_marks(long_run, "covered(G) -> empty(at(G, 20)) or empty(at(G, 40))", 4, true);
  expect_marks(long_run, "count(vertex v: not empty(v)) < 60", 9, false);
}

TEST(Picture, TheTimeIsShownIfTheFormulaReadsIt) {
  Trace trace = script(setting_of("path:3"), "1 2");
  trace.events[0].time = 1.25;
  trace.events[1].time = 7.5;
  const auto text = [&](const char* formula, Part part) {
    return text_in(scene_of(trace, formula, {.parts = {part, Part::legend}}));
  };
  const char* timed = "time > 5 -> covered(G)";
  EXPECT_THAT(text(timed, Part::before), HasSubstr("= 1.25"));
  for (const Part part : {Part::caption, Part::after, Part::diagram}) {
    EXPECT_THAT(text(timed, part), HasSubstr("7.5"));
    EXPECT_THAT(text("robots(G) < 2", part), Not(HasSubstr("7.5")));
  }
}

TEST(Picture, AStateThatTheEventLeavesAloneIsDrawnOnce) {
  // The last event changes B, and not G.
  const Trace trace = script(setting_of("path:1"), "1 2 3");
  const char* formula = "time < 3";
  const Scene once = scene_of(trace, formula);
  EXPECT_THAT(text_in(once), HasSubstr("Before and after event 3"));
  EXPECT_EQ(with_symbol(once, Symbol::source).size(), 2);  // One is in the legend.
  for (const View& view :
       {View{.parts = {Part::before, Part::after}}, View{.all_environments = true}}) {
    EXPECT_THAT(text_in(scene_of(trace, formula, view)),
                AllOf(HasSubstr("Before event 3"), HasSubstr("After event 3")));
  }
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
