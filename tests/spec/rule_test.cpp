// Each expectation is worked out from the paper, not from the code.
#include "spec/rule.hpp"

#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

TEST(Graph, IsSimpleAndUndirected) {
  const Graph graph(3, {{2, 0}, {0, 2}, {1, 1}, {0, 1}});
  EXPECT_THAT(graph.edges(), ElementsAre(Edge{0, 1}, Edge{0, 2}));
  EXPECT_TRUE(graph.adjacent(2, 0));
  EXPECT_FALSE(graph.adjacent(1, 1));
  EXPECT_THROW(Graph(2, {{0, 2}}), std::out_of_range);
}

// Section II: a robot that finds the source empty settles and becomes the root.
TEST(Entry, FirstRobotBecomesTheRootAndTheSecondIsMobile) {
  const Environment g = after(setting_of("path:3", {1}), "1 2").g;
  EXPECT_EQ(g.site(1), (Site{1, 2, std::nullopt, false}));
  EXPECT_EQ(g.robot(1), (Robot{Phase::settled, 1, 1}));
  EXPECT_EQ(g.robot(2), (Robot{Phase::mobile, 1, 1}));
}

// Section II: A_i waits until all lower robots have entered or crashed.
TEST(Entry, FollowsTheIndicesAndNeedsRoom) {
  const Setting path = setting_of("path:2");
  EXPECT_THAT(targets(start(path).g, 2), IsEmpty());
  EXPECT_THAT(targets(after(path, "1x").g, 2), ElementsAre(0));
  EXPECT_THAT(targets(after(path, "1 2").g, 3), IsEmpty());
  EXPECT_THAT(targets(after(path, "1 2 2").g, 3), ElementsAre(0));
}

TEST(Algorithm1, OffersEveryEmptyNeighbourAndMarksTheVertexLeft) {
  const Setting star = setting_of("star:4");
  EXPECT_THAT(targets(after(star, "1 2").g, 2), ElementsAre(1, 2, 3));
  const Environment g = after(star, "1 2 2>3").g;
  EXPECT_EQ(g.site(3), (Site{2, nobody, 0, false}));
  EXPECT_EQ(g.site(0).mobile, nobody);
  EXPECT_EQ(g.depth(2), 2);
}

TEST(Algorithm1, PrefersAFreeChildAndBranchesOnlyWhenBlocked) {
  const Setting star = setting_of("star:4");
  EXPECT_THAT(targets(after(star, "1 2 2>3 3").g, 3), ElementsAre(3));
  EXPECT_THAT(targets(after(star, "1 2 2>3 3 3 4").g, 4), ElementsAre(1, 2));
}

TEST(Algorithm1, NeverMovesToASettledNeighbourThatMarksElsewhere) {
  // In the triangle, 1 marks 0 and 2 marks 1. A_4 reaches 2, beside the free vertices 0 and 1.
  EXPECT_THAT(targets(after(setting_of("cycle:3"), "1 2 2 3 3 3 4 4 4").g, 4), IsEmpty());
}

TEST(Algorithm1, SettledAndCrashedRobotsDoNothing) {
  const Environment g = after(setting_of("path:3"), "1 2 2x").g;
  EXPECT_THAT(targets(g, 1), IsEmpty());
  EXPECT_THAT(targets(g, 2), IsEmpty());
  EXPECT_EQ(g.site(0).mobile, nobody);
}

// Definition III.5.
TEST(Slow, TakesAnActivationAndSpreadsFromTheLeaves) {
  const Setting path = setting_of("path:2");
  const std::string full = "1 2 2 3 3 4";
  EXPECT_EQ(after(path, full).g.census.slow_vertices, 0);
  EXPECT_EQ(after(path, full + " 4").g.census.slow_vertices, 0);
  const Environment leaf = after(path, full + " 4 3").g;
  EXPECT_TRUE(leaf.slow(2) && leaf.slow(3));
  EXPECT_FALSE(leaf.slow(1) || leaf.slow(4));
  const Coupling done = after(path, full + " 4 3 4");
  EXPECT_EQ(done.makespan, 3);
  EXPECT_EQ(done.slow_makespan, 9);
}

TEST(SeveralSources, ASourceCanBeSettledFromAnotherTree) {
  // Robots 1 and 3 are A_1 and A_2 of the first source; robot 2 is A_1 of the second.
  const Coupling state = after(setting_of("path:2", {0, 1}), "1 3 3 2");
  EXPECT_EQ(state.g.site(1), (Site{3, 2, 0, false}));
  EXPECT_THAT(state.g.entrants, ElementsAre(5, 4));
  EXPECT_TRUE(state.path.dropped);
}

TEST(IdleCrash, ReopensTheVertexAndItsAncestorsOnly) {
  Setting star = setting_of("star:3");
  star.variant = Variant::idle_crash;
  const std::string all_slow = "1 2 2 3 3 4 4 5 5 6 3 5 6";
  ASSERT_TRUE(after(star, all_slow).g.all_slow());
  const Coupling state = after(star, all_slow + " 3!");
  EXPECT_FALSE(state.g.site(1).slow || state.g.site(0).slow);
  EXPECT_TRUE(state.g.site(2).slow);
  EXPECT_EQ(state.slow_makespan, 13);
  // A_3 had settled on v_3 of the paths.
  EXPECT_TRUE(state.path.dropped && state.endless.dropped);
  EXPECT_FALSE(state.star.dropped);
}

TEST(OtherRules, ChangeOnlyThePreference) {
  const auto allowed = [](Rule rule) {
    Setting star = setting_of("star:4");
    star.rule = rule;
    return targets(after(star, "1 2 2>2 3").g, 3);
  };
  EXPECT_THAT(allowed(Rule::paper), ElementsAre(2));
  EXPECT_THAT(allowed(Rule::any), ElementsAre(1, 2, 3));
  EXPECT_THAT(allowed(Rule::empty_first), ElementsAre(1, 3));
}

}  // namespace
}  // namespace dispersal
