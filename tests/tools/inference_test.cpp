// Every shortcut that is inferred for a formula, against the plain way.
#include "src/2_files/graph/enumeration.hpp"
#include "src/3_runs/formula/formula.hpp"
#include "src/4_tools/explore/explore.hpp"
#include "src/4_tools/search/generators.hpp"
#include "tests/common/helpers.hpp"
#include "tests/common/random_formula.hpp"

namespace dispersal {
namespace {

using Tampering = void (*)(const Term&, Traits&);

struct Formulas {
  Claims inferred;
  Claims plain;
};

void look_further(Term& term) {
  term.reach += 2;
  for (Term& part : term.parts) look_further(part);
}

Formulas random_formulas(Seed count, Tampering tamper) {
  Formulas formulas;
  for (Seed seed = 0; seed < count; ++seed) {
    const std::string text = random_formula(seed);
    Term term = parse_term({.text = text});
    Term unmarked = term;
    mark_binders(term);
    const Traits right = infer_traits(term);
    Traits traits = right;
    if (tamper != nullptr) tamper(term, traits);
    formulas.inferred.push_back(claim_of(text, std::move(term), traits));
    mark_binders(unmarked, false);
    // Where the queue's length can show, it is part of the meaning, and so is `about`.
    if (right.reads != Reads::anything) look_further(unmarked);
    formulas.plain.push_back(claim_of(
        text, std::move(unmarked), {.about = right.about, .sees_drop_out = right.sees_drop_out}));
  }
  return formulas;
}

// The first formula for which asking the changed robots, when something has changed, is not asking
// all.
std::string disagreement_in_runs(const Formulas& formulas) {
  for (std::uint64_t k = 0; k < 24; ++k) {
    const Case c = nth_case({.most_vertices = 5,
                             .variant = static_cast<Variant>(k % 2),
                             .rule = static_cast<Rule>(k % 3)},
                            5, k);
    Monitor fast(formulas.inferred, c.header.setting);
    Monitor plain(formulas.plain, c.header.setting, step, Recheck::everything);
    play(c, fast, [&](bool /*broken*/) {
      plain.apply(fast.state().last);
      return fast.state().events < 60;
    });
    for (std::size_t j = 0; j < formulas.plain.size(); ++j) {
      const Tally& a = fast.tallies()[j];
      const Tally& b = plain.tallies()[j];
      const bool counts_alike = formulas.inferred[j].over == Over::changed_robots
                                    ? a.checks <= b.checks
                                    : a.checks == b.checks;
      if (a.violation.value_or(Violation{}).event != b.violation.value_or(Violation{}).event ||
          !counts_alike)
        return formulas.plain[j].id;
    }
  }
  return "";
}

constexpr Count never = 1000;

// For each claim, the shortest counterexample on any graph of this size, each searched as it is.
std::vector<Count> shortest_on_any_graph(const Claims& claims, Vertex n, Space space,
                                         Count events) {
  std::vector<Count> shortest(claims.size(), never);
  for (const Graph& graph : graphs_with_source(n)) {
    space.setting.graph = share(graph);
    const Search search = search_breadth_first(space, claims, {.events = events});
    for (std::size_t j = 0; j < claims.size(); ++j) {
      if (const auto& found = search.violations[j])
        shortest[j] = std::min(shortest[j], std::ssize(found->events));
    }
  }
  return shortest;
}

// The first formula of which explore says something else than plain search. That is one search
// with the robots' own numbers and all five environments, to a few events, and one by rank to the
// end.
std::string disagreement_in_search(const Formulas& formulas, Vertex n, Count* proved = nullptr) {
  Formulas finite;
  for (std::size_t j = 0; j < formulas.plain.size(); ++j) {
    if (formulas.inferred[j].reads == Reads::anything) continue;
    finite.inferred.push_back(formulas.inferred[j]);
    finite.plain.push_back(formulas.plain[j]);
  }
  constexpr Count few = 5;
  const Exploration fast = explore_claims(all_graphs_of(n, Variant::standard), finite.inferred);
  const auto by_number =
      shortest_on_any_graph(finite.plain, n, {.reads = Reads::anything, .reach = 4}, few);
  const auto by_rank = shortest_on_any_graph(
      finite.plain, n, {.reads = Reads::ranks, .reach = 4, .ghost = true}, never);
  for (std::size_t j = 0; j < finite.plain.size(); ++j) {
    const Explored& explored = fast.claims[j];
    const Count found =
        explored.counterexample ? std::ssize(explored.counterexample->events) : never;
    if (found != by_rank[j] || (found <= few ? found : never) != by_number[j] ||
        explored.ending == Ending::unconfirmed) {
      return finite.plain[j].id;
    }
    if (proved != nullptr && explored.verdict == Verdict::holds) ++*proved;
  }
  return "";
}

TEST(Inference, LongAgreesWithThePlainWayOnThousandsOfFormulas) {
  const Formulas formulas = random_formulas(4000, nullptr);
  EXPECT_EQ(disagreement_in_runs(formulas), "");
  Count proved = 0;
  EXPECT_EQ(disagreement_in_search(formulas, 3, &proved), "");
  EXPECT_GT(proved, 300);
  const auto count = [&](auto wanted) {
    return std::count_if(formulas.inferred.begin(), formulas.inferred.end(), wanted);
  };
  EXPECT_GT(count([](const Claim& claim) { return claim.reads == Reads::frontier; }), 300);
  EXPECT_GT(count([](const Claim& claim) { return claim.over == Over::changed_robots; }), 300);
}

TEST(Inference, LongAgreesOnFourVerticesToo) {
  EXPECT_EQ(disagreement_in_search(random_formulas(60, nullptr), 4), "");
}

TEST(Inference, LongEachPlantedFaultIsCaught) {
  for (const Tampering tamper : std::initializer_list<Tampering>{
           [](const Term&term, Traits&traits) {
             if (term.op == Op::forall && term.bound == Sort::robot && !traits.steady)
               traits.over = Over::changed_robots;
           },
           [](const Term& /*term*/, Traits&traits) {
             traits.steady = traits.over != Over::changed_robots;
           }}) {
    EXPECT_NE(disagreement_in_runs(random_formulas(300, tamper)), "");
  }
  int fault = 0;
  for (const Tampering tamper : std::initializer_list<Tampering>{
           [](const Term& /*term*/, Traits&traits) { traits.edges = false; },
           [](const Term& /*term*/, Traits&traits) { traits.about = in::g; },
           [](const Term& /*term*/, Traits&traits) { traits.reach = 1; },
           [](const Term& /*term*/, Traits&traits) {
             if (traits.reads == Reads::ranks) traits.reads = Reads::frontier;
           },
           [](const Term&term, Traits&traits) {
             if (index_reader(term) != nullptr && traits.about < in::endless)
               traits.reads = Reads::ranks;
           }}) {
    EXPECT_NE(disagreement_in_search(random_formulas(800, tamper), 3), "") << ++fault;
  }
}

TEST(Inference, SaysWhatStandsInTheWay) {
  for (const auto& [formula, obstacle] :
       {std::pair{"inside(G, i) -> i <= n + 2", "'i <= n + 2' reads a robot's index"},
        {"not settled(G, 1)", "'settled(G, 1)' reads a robot's index"},
        {"not crashed(i)", "'crashed(i)' reads the crashes"},
        {"time > 0", "'time' grows without end"},
        {"n > crossed", "'crossed' reads an endless environment"},
        {"count(robot j: j < i) > 0", "'count(robot j: j < i)' may count robots that are outside"},
        {"count(robot j: j < i and inside(G, j)) > 0", ""}}) {
    EXPECT_EQ(traits_of(claim_of("", {.text = formula})).obstacle, obstacle);
  }
}

// Only an activation of a crashed robot, or of one far back, breaks these.
TEST(Inference, TheSearchActivatesEveryKindOfRobot) {
  for (const auto& [formula, events] : {std::pair{"before(exists robot j: activated(j))", 2},
                                        {"activated(i) -> not exists robot j: j < i and outside(G, "
                                         "j) and exists robot k: k < j and outside(G, k)",
                                         1}}) {
    const Explored explored =
        explore_claims(all_graphs_of(1, Variant::standard), {claim_of("", {.text = formula})})
            .claims.front();
    EXPECT_TRUE(explored.finite);
    EXPECT_EQ(std::ssize(must(explored.counterexample).events), events);
  }
}

}  // namespace
}  // namespace dispersal
