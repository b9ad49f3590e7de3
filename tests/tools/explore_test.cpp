#include "src/4_tools/explore/explore.hpp"

#include "dispersal/dispersal.hpp"
#include "src/2_files/graph/enumeration.hpp"
#include "tests/common/faults.hpp"
#include "tests/common/helpers.hpp"
#include "tests/common/known.hpp"

namespace dispersal {
namespace {

// The length of a shortest counterexample to each claim, or none.
constexpr std::size_t no_counterexample = 1000;
std::vector<std::size_t> shortest(const ExhaustiveSearch& search) {
  std::vector<std::size_t> lengths;
  for (const ExploredClaim& explored : explore_claims(search).claims) {
    EXPECT_TRUE(explored.counterexample || explored.ending == Ending::exhausted ||
                search.reads(search.question.claims[lengths.size()]) == Reads::anything);
    lengths.push_back(explored.counterexample ? explored.counterexample->events.size()
                                              : no_counterexample);
  }
  return lengths;
}

// Returns the lengths for n = 4.
std::vector<std::size_t> expect_reductions_change_nothing(const Claims& claims, Variant variant,
                                                          Stepper stepper,
                                                          Rule rule = Rule::paper) {
  std::vector<std::size_t> plain;
  for (Vertex n = 1; n <= 4; ++n) {
    ExhaustiveSearch all = all_graphs_of(n, claims, variant, rule);
    all.question.stepper = stepper;
    all.bounded_events = 9;
    plain.assign(claims.size(), no_counterexample);
    for (const Graph& graph : graphs_with_source(n)) {
      ExhaustiveSearch one = all;
      one.question.graphs = {{{share(graph)}}};
      const std::vector<std::size_t> reduced = shortest(one);
      one.reductions = false;
      const std::vector<std::size_t> unreduced = shortest(one);
      EXPECT_EQ(reduced, unreduced) << "one graph on " << n;
      for (std::size_t k = 0; k < claims.size(); ++k) plain[k] = std::min(plain[k], unreduced[k]);
    }
    EXPECT_EQ(shortest(all), plain) << "all graphs on " << n;
  }
  return plain;
}

// The numbers of connected rooted graphs.
TEST(Explore, TheListOfGraphsIsComplete) {
  std::vector<std::size_t> counts;
  for (Vertex n = 1; n <= 6; ++n) counts.push_back(graphs_with_source(n).size());
  EXPECT_THAT(counts, ElementsAre(1, 1, 3, 11, 58, 407));
}

TEST(Explore, LongAllGraphsAtOnceAgreeUnderTheOtherRules) {
  Claims claims = all_claims();
  std::erase_if(claims, [](const Claim& claim) { return claim.reads == Reads::anything; });
  // These two tell the rules apart.
  claims.emplace_back(
      parse_claim("depth(G, i) > before(depth(G, i)) and mobile(G, i) -> not exists vertex v: "
                  "child(at(G, i), v) and "
                  "count(vertex u: child(u, v)) == 2 and not covered(G)"));
  claims.emplace_back(
      parse_claim("settled(G, i) and not before(settled(G, i)) -> "
                  "forall vertex v: before(at(G, i)) == v -> not before(exists vertex u: child(u, "
                  "v) and not full(u))"));
  for (const Rule rule : {Rule::any, Rule::empty_first}) {
    EXPECT_EQ(
        expect_reductions_change_nothing(claims, Variant::standard, without_fault, rule).back(), 5);
  }
}

TEST(Explore, LongAllGraphsAtOnceAgreeWithUnreducedSearchOfEach) {
  const Claims claims = all_claims();
  const std::vector<std::size_t> lengths =
      expect_reductions_change_nothing(claims, Variant::standard, without_fault);
  for (std::size_t k = 0; k < paper_claims().size(); ++k) {
    EXPECT_EQ(lengths[k], no_counterexample) << claims[k].id;
  }
}

TEST(Explore, LongTheyAgreeWithIdleCrashesToo) {
  EXPECT_THAT(expect_reductions_change_nothing(all_claims(), Variant::idle_crash, without_fault),
              testing::Contains(19));
}

TEST(Explore, LongTheyAgreeOnEveryPlantedFault) {
  for (const Fault& fault : planted_faults()) {
    SCOPED_TRACE(fault.claim);
    const Claim& claim = claim_named(fault.claim);
    if (claim.in_rounds || claim.several_sources) continue;
    const std::size_t length =
        expect_reductions_change_nothing({claim}, Variant::standard, fault.stepper).front();
    if (claim.reads != Reads::anything) {
      EXPECT_NE(length, no_counterexample);
    }
  }
}

// The reductions rest on the rule not looking into slow subtrees. This fault counts slow children.
TEST(Explore, AFaultThatReadsSlowSubtreesNeedsTheUnreducedSearch) {
  ExhaustiveSearch search = all_graphs_of(3, {claim_named("slow-makespan-order")});
  search.reductions = false;
  search.question.stepper = [](Coupling& s, const Event& e, Step take) {
    take(s, e);
    if (s.g.site(0).slow && s.g.site(2).mark == 0) {
      s.g.sites[0].slow = false;
      --s.g.census.slow_vertices;
    }
  };
  EXPECT_THAT(shortest(search), ElementsAre(15));
}

TEST(Explore, FindsTheSmallestCounterexamplesByItself) {
  for (const auto& [id, vertices, events, variant] : smallest_counterexamples) {
    ExhaustiveSearch search = all_graphs_of(4, {claim_named(id)}, variant);
    search.smaller_first = true;
    const Trace trace = must(explore_claims(search).claims.front().counterexample);
    EXPECT_EQ(trace.header.setting.graph->size(), vertices) << id;
    EXPECT_EQ(trace.events.size(), events) << id;
  }
}

// On three vertices, a source that has had a blocked robot never gets a second child. The coarse
// space forgets the block, so there it does. This step function remembers it in the source's mark.
TEST(Explore, AFailureCountsOnlyOnAConcreteGraph) {
  const Stepper remembers = [](Coupling& s, const Event& e, Step take) {
    take(s, e);
    if (e.act == Act::stay && s.g.mobile(e.robot) && s.g.depth(e.robot) == 1) {
      s.path.sites[0].mark = 99;
    }
  };
  Claims claims{Claim{.test =
                          [](const Transition& t, RobotId i) {
                            if (t.event.act != Act::settle || t.after.g.depth(i) != 2) {
                              return vacuous();
                            }
                            return expect(!t.before.path.site(0).mark, "a late child");
                          },
                      .over = Over::activated_robot,
                      .about = in::g | in::path,
                      .reads = Reads::ranks}};
  claims.front().traits.origin = Origin::built_in;  // Only those start in the coarse space.
  ExhaustiveSearch search = all_graphs_of(3, claims);
  search.question.stepper = remembers;
  const StateSpace coarse{search.setting(3), StateSpace::Graphs::coarse, Reads::ranks, remembers};
  ASSERT_TRUE(search_breadth_first(coarse, claims, {}).violations.front());
  EXPECT_EQ(search_claims(search).claims.front().verdict, Verdict::holds);
}

TEST(Explore, ALimitIsNeverAProof) {
  const auto ending = [](const SearchLimits& limits, std::string_view id) {
    ExhaustiveSearch search = all_graphs_of(5, {claim_named(id)});
    search.limits = limits;
    const ExploredClaim explored = explore_claims(search).claims.front();
    EXPECT_EQ(explored.verdict, Verdict::inconclusive);
    return explored.ending;
  };
  EXPECT_EQ(ending({.bytes = 200'000}, "statement-a"), Ending::memory);
  EXPECT_EQ(ending({.deadline = Deadline(0)}, "statement-a"), Ending::time);
  EXPECT_EQ(ending({.events = 6}, "star-depth"), Ending::events);
}

TEST(Explore, TheProofDoesNotNeedThePreferenceForMarkedNeighbours) {
  const Claims claims{claim_named("statement-a"), claim_named("statement-b"),
                      claim_named("slow-makespan-order")};
  ExhaustiveSearch search = all_graphs_of(4, claims);
  const Count with_preference = explore_claims(search).states;
  search.question.rule = Rule::any;
  const Exploration without = explore_claims(search);
  EXPECT_GT(without.states, with_preference);
  for (const ExploredClaim& explored : without.claims) EXPECT_EQ(explored.verdict, Verdict::holds);
}

}  // namespace
}  // namespace dispersal
