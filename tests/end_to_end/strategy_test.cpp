// A user's own algorithm, through the installed interface.
#include "dispersal/dispersal.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

// Among a star's targets, a free child whenever there is one: the paper's rule again.
Vertex prefer_children(const Coupling& state, RobotId /*i*/, std::span<const Vertex> allowed,
                       std::mt19937_64& /*random*/) {
  return *std::max_element(allowed.begin(), allowed.end(), [&](Vertex u, Vertex v) {
    return (state.g.site(u).settled != nobody) < (state.g.site(v).settled != nobody);
  });
}

TEST(OwnStrategy, ChoosesAmongTheTargets) {
  const Claim claim = parse_claim(
      "settled(G, i) and not before(settled(G, i)) -> not before(exists vertex u: child(u, at(G, "
      "i)) and not full(u))");
  EXPECT_EQ(check(claim, {.cases = 300, .rule = Rule::any}).verdict, Verdict::violated);
  EXPECT_EQ(check(claim, {.cases = 300, .rule = Rule::any, .strategy = {prefer_children}}).verdict,
            Verdict::holds);
  Setting star = load_graph("star:4").setting;
  star.rule = Rule::any;
  EXPECT_NEAR(must(simulate(star, {.runs = 2000, .strategy = {prefer_children}}).mean_makespan), 11,
              0.25);
  const Strategy cheats{[](const Coupling&, RobotId, std::span<const Vertex>, std::mt19937_64&) {
    return Vertex{0};
  }};
  EXPECT_THAT(error_of([&] { simulate(star, {.strategy = cheats}); }),
              HasSubstr("not among its targets"));
}

TEST(OwnStrategy, ACounterexampleIsARunOfThatStrategy) {
  const Strategy strategy{
      .adversary =
          [crashed = false](const Coupling&, const Event& attempt, std::mt19937_64&) mutable {
            return attempt.act == Act::move && !std::exchange(crashed, true);
          },
      .schedule =
          [](const Coupling& state, std::mt19937_64&) {
            return Activation{state.last.time + 0.5,
                              state.last.robot % (state.g.entrants[0] + 1) + 1};
          }};
  EXPECT_EQ(check(parse_claim("crashes <= 1"), {.cases = 100, .strategy = strategy}).verdict,
            Verdict::holds);
  const Trace trace = must(
      check(parse_claim("robots(G) < 3"), {.cases = 100, .strategy = strategy}).counterexample);
  const ReplayResult replayed = replay(trace, {});
  EXPECT_EQ(replayed.state.g.graph->size(), 2);
  EXPECT_EQ(replayed.state.crashes, 1);
  EXPECT_EQ(replayed.state.last.time, 0.5 * static_cast<double>(trace.events.size()));
  for (const SimulatedRun& run :
       simulate(load_graph("tree:9").setting, {.runs = 5, .strategy = strategy}).runs) {
    EXPECT_EQ(run.crashes, 1);
    EXPECT_TRUE(run.slow_makespan);
  }
}

TEST(OwnStrategy, ThatNeverFinishesIsCutOff) {
  const Setting path = load_graph("path:3").setting;
  for (const Strategy& strategy :
       {Strategy{.adversary = [](const Coupling&, const Event&, std::mt19937_64&) { return true; }},
        Strategy{.schedule = [](const Coupling&, std::mt19937_64&) {
          return Activation{0, 1};
        }}}) {
    EXPECT_FALSE(simulate(path, {.runs = 2, .strategy = strategy, .until = 50}).mean_makespan);
    EXPECT_EQ(check(parse_claim("covered(G) -> n > 0"),
                    {.cases = 3, .graph = path.graph, .strategy = strategy})
                  .verdict,
              Verdict::inconclusive);
  }
  const Strategy backwards{.schedule = [](const Coupling&, std::mt19937_64&) {
    return Activation{-1, 1};
  }};
  EXPECT_THAT(error_of([&] { simulate(path, {.strategy = backwards}); }),
              HasSubstr("your schedule chose"));
}

TEST(Library, LoadsAGraphAndSimulatesWithTheFastEngine) {
  const Header grid = load_graph("grid:3x2", {.sources = {"2,1"}});
  EXPECT_THAT(grid.setting.sources, ElementsAre(5));
  EXPECT_EQ(load_graph(SOURCE_DIR "/tests/samples/yard.gv").labels.names.size(), 4);
  EXPECT_THAT(error_of([] { load_graph("absent.gv"); }), HasSubstr("absent.gv: cannot read"));
  EXPECT_NEAR(must(simulate(load_graph("path:3").setting, {.runs = 10'000}).mean_makespan), 6, 0.1);
}

}  // namespace
}  // namespace dispersal
