// Every shortcut that is inferred for a formula, against the plain way.
#include "src/2_files/graph/enumeration.hpp"
#include "src/3_runs/formula/formula.hpp"
#include "src/3_runs/formula/guards.hpp"
#include "src/3_runs/formula/queue.hpp"
#include "src/4_tools/explore/explore.hpp"
#include "src/4_tools/search/generators.hpp"
#include "tests/common/helpers.hpp"
#include "tests/common/random_formula.hpp"

namespace dispersal {
namespace {

using Tampering = std::function<void(Term&, Traits&)>;

struct Formulas {
  Claims inferred;
  Claims plain;
};

// With `all`, it does not leave out the robots that are known not to matter.
void look_further(Term& term, bool all) {
  term.queue.reach += 3;
  if (all) term.queue.skipped = term.queue.only_activated = false;
  for (Term& part : term.parts) look_further(part, all);
}

using Planned = std::vector<std::pair<Term, Traits>>;

Planned planned(const std::vector<std::string>& texts) {
  Planned all;
  for (const std::string& text : texts) {
    Term term = parse_formula({.text = text}).term;
    if (error_of([&] { plan_queues(term, {}); }) != "(no error)") continue;
    choose_guards(term);
    all.emplace_back(term, infer_traits(term));
  }
  return all;
}

const Planned& planned_formulas() {
  static const Planned all = [] {
    std::vector<std::string> texts;
    for (Seed seed = 0; seed < 3000; ++seed) texts.push_back(random_formula(seed));
    return planned(texts);
  }();
  return all;
}

// Each is false of one kind of robot only, so a key that forgets a detail may never show it.
Planned formulas_on_one_status() {
  std::vector<std::string> texts;
  for (const char* in_g : {"settled(G, i)", "mobile(G, i) and slow(G, i)",
                           "settled(G, i) and slow(G, i)", "settled(G, i) and not slow(G, i)"}) {
    for (const char* in_path :
         {"not settled(P, i)", "settled(P, i)", "settled(P, i) and slow(P, i)"}) {
      for (int depths = 0; depths < 15; ++depths) {
        texts.push_back(fmt::format("not ({} and {} and depth(G, i) == {} and depth(P, i) == {})",
                                    in_g, in_path, 1 + depths / 5, depths % 5));
      }
    }
  }
  return planned(texts);
}

bool same_guards(const Term& a, const Term& b) {
  return a.guard.kind == b.guard.kind && a.guard.phases == b.guard.phases &&
         std::ranges::equal(a.parts, b.parts, same_guards);
}

// With a planted fault, only those that it changes.
Formulas random_formulas(const Tampering& tamper = nullptr,
                         const Planned& pool = planned_formulas()) {
  Formulas formulas;
  for (const auto& [original, right] : pool) {
    Term term = original;
    Traits traits = right;
    if (tamper) {
      tamper(term, traits);
      const auto fields = [](const Traits& t) {
        return std::tie(t.over, t.about, t.reads, t.edges, t.reach, t.tells_settled, t.notices,
                        t.looks_back, t.by_tuples, t.local, t.needs_change);
      };
      if (fields(traits) == fields(right) && same_guards(term, original)) continue;
    }
    formulas.inferred.emplace_back(claim_of(original.text, std::move(term), traits));
    Term widened = original;
    if (!right.sampled) look_further(widened, right.reads != Reads::anything);
    formulas.plain.emplace_back(
        claim_of(original.text, std::move(widened), {.about = right.about}));
  }
  return formulas;
}

// The first formula for which asking again what an event touched is not asking everything.
std::string disagreement_in_runs(const Formulas& formulas) {
  const Question inferred{formulas.inferred};
  const Question widened{formulas.plain};
  for (std::uint64_t k = 0; k < 24; ++k) {
    const Case c = nth_case({.most_vertices = 5,
                             .variant = static_cast<Variant>(k % 2),
                             .rule = static_cast<Rule>(k % 3)},
                            5, k);
    FastChecker fast(inferred, c.header.setting);
    PlainChecker plain(widened, c.header.setting);
    PlainChecker alike(inferred, c.header.setting);
    play(c, fast, [&](bool /*broken*/) {
      plain.apply(fast.state().last);
      alike.apply(fast.state().last);
      return fast.state().events < 60;
    });
    for (std::size_t j = 0; j < formulas.plain.size(); ++j) {
      const Tally& a = fast.tallies()[j];
      const Tally& b = plain.tallies()[j];
      // For the changed robots it counts only those, so it is held to the plain way's count of
      // them.
      const Tally& counted =
          formulas.inferred[j].over == Over::changed_robots ? alike.tallies()[j] : b;
      if (a.violation.value_or(Violation{}).event != b.violation.value_or(Violation{}).event ||
          a.checks != counted.checks || a.checks > b.checks) {
        return formulas.plain[j].id;
      }
    }
  }
  return "";
}

constexpr Count never = 1000;

// For each claim, the shortest counterexample on any graph of this size, each searched as it is.
std::vector<Count> shortest_on_any_graph(const Claims& claims, Vertex n, StateSpace space,
                                         Count events) {
  std::vector<Count> shortest(claims.size(), never);
  for (const Graph& graph : graphs_with_source(n)) {
    space.setting.graph = share(graph);
    const SearchOutcome search = search_breadth_first(space, claims, {.events = events});
    for (std::size_t j = 0; j < claims.size(); ++j) {
      if (const auto& found = search.violations[j]) {
        shortest[j] = std::min(shortest[j], std::ssize(found->events));
      }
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
  const Exploration fast = explore_claims(all_graphs_of(n, finite.inferred));
  const auto by_number =
      shortest_on_any_graph(finite.plain, n, {.reads = Reads::anything, .reach = 4}, few);
  const auto by_rank = shortest_on_any_graph(
      finite.plain, n, {.reads = Reads::ranks, .reach = 4, .activates_crashed = true}, never);
  for (std::size_t j = 0; j < finite.plain.size(); ++j) {
    const ExploredClaim& explored = fast.claims[j];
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

// On three vertices the reductions merge little, so they are also compared on four.
std::string disagreement_by_reductions(const Formulas& formulas, Rule rule = Rule::paper) {
  Claims reduced = formulas.inferred;
  std::erase_if(reduced, [](const Claim& claim) { return claim.reads != Reads::frontier; });
  ExhaustiveSearch search = all_graphs_of(4, reduced, Variant::standard, rule);
  const Exploration with = explore_claims(search);
  search.reductions = false;
  const Exploration without = explore_claims(search);
  const auto result = [](const ExploredClaim& explored) {
    return std::pair(explored.verdict, explored.counterexample.value_or(Trace{}).events.size());
  };
  for (std::size_t j = 0; j < reduced.size(); ++j) {
    if (result(with.claims[j]) != result(without.claims[j])) return reduced[j].id;
  }
  return "";
}

TEST(Inference, LongAgreesWithThePlainWayOnThousandsOfFormulas) {
  const Formulas formulas = random_formulas();
  EXPECT_EQ(disagreement_in_runs(formulas), "");
  Count proved = 0;
  EXPECT_EQ(disagreement_in_search(formulas, 3, &proved), "");
  EXPECT_EQ(disagreement_by_reductions(formulas), "");
  EXPECT_GT(proved, 300);
  const auto count = [&](auto wanted) {
    return std::count_if(formulas.inferred.begin(), formulas.inferred.end(), wanted);
  };
  EXPECT_GT(count([](const Claim& claim) { return claim.reads == Reads::frontier; }), 300);
  EXPECT_GT(count([](const Claim& claim) { return claim.over == Over::changed_robots; }), 300);
}

TEST(Inference, TheRandomFormulasUseEveryName) {
  const auto used = [](const auto& wanted) {
    return std::ranges::count_if(planned_formulas(), [&](const auto& formula) {
      return formula.first.find(wanted) != nullptr;
    });
  };
  for (auto op = Op::number; op <= Op::equivalence;
       op = static_cast<Op>(static_cast<int>(op) + 1)) {
    EXPECT_GT(used([&](const Term& term) { return term.op == op; }), 3) << static_cast<int>(op);
  }
  EXPECT_GT(used([](const Term& term) { return term.of_crashed; }), 3);
  EXPECT_GT(used([](const Term& term) { return binds(term.op) && term.filter() != nullptr; }), 30);
}

void spoil_guards(Term& term, Guard::Kind kind) {
  if (term.guard.kind == kind) {
    term.guard.phases &= ~(1U << static_cast<unsigned>(Phase::settled));
    if (kind == Guard::Kind::neighbour_of) term.guard.kind = Guard::Kind::parent_of;
    if (kind > Guard::Kind::neighbour_of) {
      term.guard.kind =
          kind == Guard::Kind::equal_to ? Guard::Kind::neighbour_of : Guard::Kind::equal_to;
    }
  }
  for (Term& part : term.parts) spoil_guards(part, kind);
}

TEST(Inference, LongAFaultInWhatIsAskedAgainIsCaught) {
  const auto caught = [](const Tampering& tamper) {
    return disagreement_in_runs(random_formulas(tamper));
  };
  const auto of_robots = [](const Term& term) {
    return term.op == Op::forall && term.binds_robot();
  };
  EXPECT_NE(caught([&](Term& term, Traits& traits) {
              if (of_robots(term)) traits.over = Over::changed_robots;
            }),
            "");
  for (const unsigned missed :
       {change::moved(in::all), change::entered(in::all), change::settled(in::all), change::time}) {
    EXPECT_NE(caught([&](Term&, Traits& traits) { traits.notices &= ~missed; }), "") << missed;
  }
  EXPECT_NE(caught([](Term&, Traits& traits) { traits.looks_back = false; }), "");
  EXPECT_NE(caught([&](Term& term, Traits& traits) {
              const auto of_vertices = [](const Term& part) { return part.bound == Sort::vertex; };
              if (of_robots(term) && traits.over != Over::changed_robots &&
                  term.find(of_vertices) == nullptr) {
                traits.by_tuples = true;
              }
            }),
            "");
  for (bool Traits::*const shortcut : {&Traits::local, &Traits::needs_change}) {
    EXPECT_NE(caught([&](Term&, Traits& traits) {
                if (traits.over == Over::changed_robots) traits.*shortcut = true;
              }),
              "");
  }
  using enum Guard::Kind;
  for (const Guard::Kind kind : {phase, neighbour_of, parent_of, equal_to}) {
    EXPECT_NE(caught([&](Term& term, Traits&) { spoil_guards(term, kind); }), "")
        << static_cast<int>(kind);
  }
}

TEST(Inference, LongAFaultInWhatIsSearchedIsCaught) {
  const auto caught = [](const Tampering& tamper) {
    return disagreement_in_search(random_formulas(tamper), 3);
  };
  EXPECT_NE(caught([](const Term& /*term*/, Traits& traits) { traits.edges = false; }), "");
  EXPECT_NE(caught([](const Term& term, Traits& traits) {
              if (term.has(Op::covered)) traits.about = in::g;
            }),
            "");
  EXPECT_NE(caught([](const Term& /*term*/, Traits& traits) {
              if (traits.activated) traits.reach = 1;
            }),
            "");
  EXPECT_NE(caught([](const Term& term, Traits& traits) {
              if (index_reader(term) != nullptr && traits.about < in::endless) {
                traits.reads = Reads::ranks;
              }
            }),
            "");
  EXPECT_NE(disagreement_by_reductions(random_formulas([](const Term& term, Traits& traits) {
              if (traits.reads == Reads::ranks && !traits.edges && term.has(Op::all_slow)) {
                traits.reads = Reads::frontier;
              }
            })),
            "");
}

TEST(Inference, LongTheKeyKeepsWhatAFormulaCanTellApart) {
  const Planned pool = formulas_on_one_status();
  const auto disagreement = [&](const Tampering& tamper) {
    const Formulas formulas = random_formulas(tamper, pool);
    return disagreement_by_reductions(formulas) + disagreement_by_reductions(formulas, Rule::any);
  };
  EXPECT_EQ(disagreement(nullptr), "");
  EXPECT_NE(disagreement([](Term&, Traits& traits) { traits.tells_settled = false; }), "");
  EXPECT_NE(disagreement([](Term&, Traits& traits) { traits.reads = Reads::frontier; }), "");
}

TEST(Inference, SaysWhatStandsInTheWay) {
  for (const auto& [formula, obstacle] :
       {std::pair{"inside(G, i) -> i <= n + 2", "'i <= n + 2' reads a robot's index"},
        {"not settled(G, 1)", "'settled(G, 1)' reads a robot's index"},
        {"not crashed(i)", "'crashed(i)' reads the crashes"},
        {"time > 0", "'time' reads the time"},
        {"n > crossed", "'crossed' reads an endless environment"},
        {"count(robot j: j < i) > 0", "'count(robot j: j < i)' may count robots that are outside"},
        {"count(robot j: j < i and inside(G, j)) > 0", ""}}) {
    EXPECT_EQ(ClaimWithTraits(claim_of("", {.text = formula})).traits.obstacle, obstacle);
  }
}

// Only an activation of a crashed robot, or of one far back, breaks these.
TEST(Inference, TheSearchActivatesEveryKindOfRobot) {
  for (const auto& [formula, events] : {std::pair{"before(exists robot j: activated(j))", 2},
                                        {"activated(i) -> not exists robot j: j < i and outside(G, "
                                         "j) and exists robot k: k < j and outside(G, k)",
                                         1}}) {
    const ExploredClaim explored =
        explore_claims(all_graphs_of(1, {claim_of("", {.text = formula})})).claims.front();
    EXPECT_THAT(explored.basis, HasSubstr("the reductions."));
    EXPECT_EQ(std::ssize(must(explored.counterexample).events), events);
  }
}

}  // namespace
}  // namespace dispersal
