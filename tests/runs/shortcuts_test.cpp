// What follows a run to save work, against spec's plain way.
#include <set>

#include "src/3_runs/formula/formula.hpp"
#include "src/4_tools/search/random_search.hpp"
#include "tests/common/faults.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

TEST(RankedSet, AgreesWithAnOrderedSet) {
  Random random(1);
  RankedSet fast;
  std::set<std::size_t> plain;
  const auto draw = [&] {
    return std::size_t{random.below(5)} * 12'288 + std::size_t{random.below(140)} * 31;
  };
  for (int k = 0; k < 3000; ++k) {
    const std::size_t changed = k > 2000 && !plain.empty() ? *plain.begin() : draw();
    const bool member = k <= 2000 && random.chance(0.5);
    fast.set(changed, member);
    plain.erase(changed);
    if (member) plain.insert(changed);
    ASSERT_EQ(fast.size(), plain.size());
    const std::size_t x = draw() + (random.chance(0.3) ? 5000 : 0);
    const auto above = plain.upper_bound(x);
    const auto below = plain.lower_bound(x);
    ASSERT_EQ(fast.contains(x), plain.contains(x));
    ASSERT_EQ(fast.above(x), above == plain.end() ? std::nullopt : std::optional(*above));
    ASSERT_EQ(fast.below(x),
              below == plain.begin() ? std::nullopt : std::optional(*std::prev(below)));
    ASSERT_EQ(fast.count_below(x), std::distance(plain.begin(), below));
    if (above == plain.end()) continue;
    ASSERT_EQ(fast.nth(static_cast<std::size_t>(std::distance(plain.begin(), above))), *above);
  }
}

SearchTotals totals_of(const Claims& claims, Question question, std::uint64_t cases,
                       Stepper stepper = without_fault) {
  question.claims = claims;
  question.stepper = stepper;
  return sum_blocks(play_cases({question, 1, cases}), claims.size());
}

Question on_a_large_graph() {
  return {.graphs = {{setting_of("grid:14x14")}}, .many_crashes = false};
}

TEST(ClaimGroups, AClaimFaresAloneAsInCompany) {
  const Question question{.most_vertices = 5, .many_crashes = false};
  const SearchTotals together = totals_of(with_traits(paper_claims()), question, 30);
  for (std::size_t k = 0; k < paper_claims().size(); ++k) {
    EXPECT_EQ(totals_of({paper_claims()[k]}, question, 30).tallies.front().checks,
              together.tallies[k].checks)
        << paper_claims()[k].id;
  }
}

TEST(ClaimGroups, LongOnALargeGraphTheClaimsAboutGHaveARunOfTheirOwn) {
  const SearchTotals alone = totals_of({claim_named("tree")}, on_a_large_graph(), 1);
  const SearchTotals coupled = totals_of({claim_named("statement-a")}, on_a_large_graph(), 1);
  const SearchTotals both =
      totals_of({claim_named("tree"), claim_named("statement-a")}, on_a_large_graph(), 1);
  EXPECT_LT(10 * alone.events, coupled.events);
  EXPECT_EQ(both.cases, 1);
  EXPECT_EQ(both.events, alone.events + coupled.events);
  EXPECT_EQ(both.tallies[0].checks, alone.tallies[0].checks);
  EXPECT_EQ(both.tallies[1].checks, coupled.tallies[0].checks);
}

TEST(ClaimGroups, OnlyAClaimThatCannotMissTheRestRunsOnGAlone) {
  const auto alone = [](const Claim& claim) { return kept_for(claim, true) == in::g; };
  EXPECT_TRUE(alone(claim_of("", {.text = "depth(G, i) <= n"})));
  for (const char* text : {"time < 9", "activated(i) -> i < 9", "crossed < 9", "covered(P)"}) {
    EXPECT_FALSE(alone(claim_of("", {.text = text}))) << text;
  }
  EXPECT_FALSE(alone(claim_named("sources-certificate")));
  Claim declared = claim_named("tree");
  declared.id = "mine";
  EXPECT_EQ(kept_for(declared, true), in::all);
  const Strategy own;
  EXPECT_EQ(kept_for(claim_named("tree"), true, {.strategy = &own}), in::all);
}

TEST(RunsOfGAlone, AreLegalAndReachTheirEnd) {
  for (std::uint64_t k = 0; k < 200; ++k) {
    Question question{.most_vertices = 8,
                      .most_sources = 3,
                      .variant = static_cast<Variant>(k % 2),
                      .rule = static_cast<Rule>(k % 3),
                      .many_crashes = false};
    if (k % 5 == 0) question.clock = Clock::sync;
    const Case c = nth_case(question, 6, k);
    Coupling plain = start(c.header.setting);
    FastChecker checker(question, c.header.setting, in::g);
    play(c, checker, [&](bool /*broken*/) {
      EXPECT_FALSE(refusal(c.header.setting, plain, checker.state().last)) << c;
      if (HasFailure()) return false;
      step(plain, checker.state().last);
      return !plain.g.all_slow();
    });
    ASSERT_TRUE(plain.slow_makespan) << c;
  }
}

TEST(RunsOfGAlone, CatchTheFaultsPlantedInG) {
  Count tried = 0;
  for (const Fault& fault : planted_faults()) {
    const Claim& claim = claim_named(fault.claim);
    if (kept_for(claim, true) != in::g) continue;
    ++tried;
    Question question = on_a_large_graph();
    if (claim.in_rounds) question.clock = Clock::sync;
    const auto failing =
        totals_of({claim}, question, 5, fault.stepper).tallies.front().failing_case;
    ASSERT_TRUE(failing) << fault.what;
    const Question faulty{.claims = {claim}, .stepper = fault.stepper};
    EXPECT_TRUE(failing_trace(nth_case(question, 1, must(failing)), faulty));
    EXPECT_EQ(result_of(claim, totals_of({claim}, question, 1).tallies.front(), {}).verdict,
              Verdict::holds)
        << claim.id;
  }
  EXPECT_EQ(tried, 5);
}

}  // namespace
}  // namespace dispersal
