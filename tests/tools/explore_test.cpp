#include "src/4_tools/explore/explore.hpp"

#include <numeric>
#include <set>

#include "src/2_files/graph/components.hpp"
#include "src/4_tools/explore/state_set.hpp"
#include "tests/common/faults.hpp"
#include "tests/common/helpers.hpp"
#include "tests/common/known.hpp"

namespace dispersal {
namespace {

// Every connected graph with source 0, once up to renaming the other vertices.
std::vector<Graph> rooted_graphs(Vertex n) {
  const std::vector<Edge> pairs = complete_graph(n).edges();
  std::set<std::vector<Edge>> seen;
  std::vector<Graph> graphs;
  for (unsigned bits = 0; bits < 1U << pairs.size(); ++bits) {
    std::vector<Edge> edges;
    for (std::size_t k = 0; k < pairs.size(); ++k) {
      if ((bits >> k & 1U) != 0) edges.push_back(pairs[k]);
    }
    if (seen.contains(edges) || !reaches_all({n, edges}, {0})) continue;
    graphs.emplace_back(n, edges);
    std::vector<Vertex> name(n);
    std::iota(name.begin(), name.end(), 0);
    do {
      std::vector<Edge> renamed = edges;
      for (auto& [u, v] : renamed) std::tie(u, v) = Edge{name[u], name[v]};
      seen.insert(Graph(n, renamed).edges());
    } while (std::next_permutation(name.begin() + 1, name.end()));
  }
  return graphs;
}

// The length of a shortest counterexample to each claim, or none.
constexpr std::size_t no_counterexample = 1000;
std::vector<std::size_t> shortest(const Expedition& expedition, const Claims& claims) {
  std::vector<std::size_t> lengths;
  for (const Explored& explored : explore_claims(expedition, claims).claims) {
    EXPECT_TRUE(explored.counterexample || explored.ending == Ending::exhausted ||
                !explored.finite);
    lengths.push_back(explored.counterexample ? explored.counterexample->events.size()
                                              : no_counterexample);
  }
  return lengths;
}

// Returns the lengths for n = 4.
std::vector<std::size_t> expect_reductions_change_nothing(const Claims& claims, Variant variant,
                                                          Step stepper) {
  std::vector<std::size_t> plain;
  for (Vertex n = 1; n <= 4; ++n) {
    Expedition all = all_graphs_of(n, variant);
    all.stepper = stepper;
    all.bounded_events = 9;
    plain.assign(claims.size(), no_counterexample);
    for (const Graph& graph : rooted_graphs(n)) {
      Expedition one = all;
      one.all_graphs = false;
      one.setting.graph = share(graph);
      const std::vector<std::size_t> reduced = shortest(one, claims);
      one.reductions = false;
      const std::vector<std::size_t> unreduced = shortest(one, claims);
      EXPECT_EQ(reduced, unreduced) << "one graph on " << n;
      for (std::size_t k = 0; k < claims.size(); ++k) plain[k] = std::min(plain[k], unreduced[k]);
    }
    EXPECT_EQ(shortest(all, claims), plain) << "all graphs on " << n;
  }
  return plain;
}

TEST(Explore, TheTestsOwnListOfGraphsIsComplete) {
  EXPECT_EQ(rooted_graphs(3).size(), 3);
  EXPECT_EQ(rooted_graphs(4).size(), 11);
}

TEST(Explore, LongAllGraphsAtOnceAgreeWithUnreducedSearchOfEach) {
  const Claims claims = all_claims();
  const std::vector<std::size_t> lengths =
      expect_reductions_change_nothing(claims, Variant::standard, step);
  for (std::size_t k = 0; k < paper_claims().size(); ++k) {
    EXPECT_EQ(lengths[k], no_counterexample) << claims[k].id;
  }
}

TEST(Explore, LongTheyAgreeWithIdleCrashesToo) {
  EXPECT_THAT(expect_reductions_change_nothing(all_claims(), Variant::idle_crash, step),
              testing::Contains(19));
}

TEST(Explore, LongTheyAgreeOnEveryPlantedFault) {
  for (const Fault& fault : planted_faults()) {
    SCOPED_TRACE(fault.claim);
    const Claim& claim = claim_named(fault.claim);
    if (claim.in_rounds) continue;
    const std::size_t length =
        expect_reductions_change_nothing({claim}, Variant::standard, fault.stepper).front();
    if (claim.reads != Reads::anything) {
      EXPECT_NE(length, no_counterexample);
    }
  }
}

// The reductions rest on the rule not looking into slow subtrees. This fault counts slow children.
TEST(Explore, AFaultThatReadsSlowSubtreesNeedsTheUnreducedSearch) {
  Expedition expedition = all_graphs_of(3, Variant::standard);
  expedition.reductions = false;
  expedition.stepper = [](Coupling& s, const Event& e) {
    step(s, e);
    if (s.g.site(0).slow && s.g.site(2).mark == 0) {
      s.g.sites[0].slow = false;
      --s.g.census.slow_vertices;
    }
  };
  EXPECT_THAT(shortest(expedition, {claim_named("slow-makespan-order")}), ElementsAre(15));
}

TEST(Explore, FindsTheSmallestCounterexamplesByItself) {
  for (const auto& [id, vertices, events, variant] : smallest_counterexamples) {
    const Trace trace = must(
        explore_up_to(all_graphs_of(4, variant), {claim_named(id)}).claims.front().counterexample);
    EXPECT_EQ(trace.header.setting.graph->size(), vertices) << id;
    EXPECT_EQ(trace.events.size(), events) << id;
  }
}

// On three vertices, a source that has had a blocked robot never gets a second child. The coarse
// space forgets the block, so there it does. This step function remembers it in the source's mark.
TEST(Explore, AFailureCountsOnlyOnAConcreteGraph) {
  const Step remembers = [](Coupling& s, const Event& e) {
    step(s, e);
    if (e.act == Act::stay && s.g.mobile(e.robot) && s.g.depth(e.robot) == 1) {
      s.path.sites[0].mark = 99;
    }
  };
  const Claims claims{{.test =
                           [](const Transition& t, RobotId i) {
                             if (t.event.act != Act::settle || t.after.g.depth(i) != 2) {
                               return vacuous();
                             }
                             return expect(!t.before.path.site(0).mark, "a late child");
                           },
                       .over = Over::activated_robot,
                       .about = in::g | in::path,
                       .reads = Reads::ranks}};
  Expedition expedition = all_graphs_of(3, Variant::standard);
  expedition.stepper = remembers;
  const Space coarse{expedition.setting, Space::Graphs::coarse, Reads::ranks, remembers};
  ASSERT_TRUE(search_breadth_first(coarse, claims, {}).violations.front());
  EXPECT_EQ(explore_claims(expedition, claims).claims.front().verdict, Verdict::holds);
}

TEST(Explore, TheResultDoesNotDependOnTheThreads) {
  Expedition expedition = all_graphs_of(4, Variant::standard);
  const Claims claims{claim_named("statement-b"), claim_named("same-entries")};
  const Exploration one = explore_claims(expedition, claims);
  expedition.limits.jobs = 3;
  const Exploration three = explore_claims(expedition, claims);
  EXPECT_EQ(one.states, three.states);
  EXPECT_EQ(one.claims[0].checks, three.claims[0].checks);
  EXPECT_EQ(must(one.claims[1].counterexample).events, must(three.claims[1].counterexample).events);
}

TEST(Explore, ALimitIsNeverAProof) {
  const auto ending = [](const SearchLimits& limits, std::string_view id) {
    Expedition expedition = all_graphs_of(5, Variant::standard);
    expedition.limits = limits;
    const Explored explored = explore_claims(expedition, {claim_named(id)}).claims.front();
    EXPECT_EQ(explored.verdict, Verdict::inconclusive);
    return explored.ending;
  };
  EXPECT_EQ(ending({.bytes = 200'000}, "statement-a"), Ending::memory);
  EXPECT_EQ(ending({.deadline = Deadline(0)}, "statement-a"), Ending::time);
  EXPECT_EQ(ending({.events = 6}, "star-depth"), Ending::events);
}

TEST(Explore, TheProofDoesNotNeedThePreferenceForMarkedNeighbours) {
  Expedition expedition = all_graphs_of(4, Variant::standard);
  const Claims claims{claim_named("statement-a"), claim_named("statement-b"),
                      claim_named("slow-makespan-order")};
  const Count with_preference = explore_claims(expedition, claims).states;
  expedition.preference = false;
  const Exploration without = explore_claims(expedition, claims);
  EXPECT_GT(without.states, with_preference);
  for (const Explored& explored : without.claims) EXPECT_EQ(explored.verdict, Verdict::holds);
}

TEST(StateSet, AgreesWithAPlainSet) {
  StateSet fast;
  std::set<std::string> plain;
  Random random(1);
  for (int k = 0; k < 50'000; ++k) {
    const std::string key =
        std::string(random.below(40), '\0') + std::to_string(random.below(1000));
    ASSERT_EQ(fast.contains(key), plain.contains(key));
    ASSERT_EQ(fast.insert(key), plain.insert(key).second);
  }
}

}  // namespace
}  // namespace dispersal
