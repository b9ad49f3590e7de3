// The fast way of following a run, against the plain way.
#include <set>

#include "dispersal/dispersal.hpp"
#include "src/2_files/trace/words.hpp"
#include "tests/common/faults.hpp"
#include "tests/common/property.hpp"

namespace dispersal {
namespace {

// Ours, formulas for each way of asking one, and a user's claim in C++.
Claims claims_of_every_kind() {
  Claims claims = all_claims();
  for (const char* formula :
       {"slow(G, i) -> slow(P, i) or settled(P, i)", "settled(P, i) -> depth(G, i) <= depth(P, i)",
        "covered(G) -> robots(G) < 2 * n", "activated(i) and mobile(G, i) -> time < 9 * n"}) {
    claims.emplace_back(parse_claim(formula, formula));
  }
  Claim declared = claim_named("b-converse");
  declared.id = "declared";
  claims.emplace_back(declared);
  return claims;
}

auto outcome_of(const ClaimWithTraits& claim, const Tally& tally) {
  const Violation violation = tally.violation.value_or(Violation{});
  return std::tuple(claim.id, word_for(result_of(claim, tally, {}).verdict, verdict_words),
                    violation.event);
}

std::vector<Vertex> list_of(TargetList view) {
  std::vector<Vertex> list;
  for (std::size_t k = 0; k < view.size(); ++k) list.push_back(view[k]);
  return list;
}

// Plays one case both ways. Adds the claims that it broke to `broken`.
void assert_agreement(const Question& question, std::set<std::string>& broken) {
  const Case c = draw_case(by_rapidcheck, question);
  RC_LOG() << c;
  const std::size_t hub_degree = by_rapidcheck(0, 1) == 0 ? 2 : HubTargets::usual_degree;
  FastChecker fast(question, c.header.setting, in::all, hub_degree);
  PlainChecker plain(question, c.header.setting);
  play(c, fast, [&](bool fast_broke) {
    const Event& event = fast.state().last;
    if (question.stepper == without_fault) RC_ASSERT(!plain.refusal(event));
    const bool plain_broke = plain.apply(event);
    RC_ASSERT(plain_broke == fast_broke);
    for (const RobotId i :
         question.stepper == without_fault ? plain.affected() : std::vector<RobotId>()) {
      RC_ASSERT(list_of(fast.targets(i)) == list_of(plain.targets(i, {})));
    }
    return fast.state().events < 250;
  });
  for (std::size_t k = 0; k < question.claims.size(); ++k) {
    const ClaimWithTraits& claim = question.claims[k];
    RC_ASSERT(outcome_of(claim, fast.tallies()[k]) == outcome_of(claim, plain.tallies()[k]));
    // A fault may push a robot off its vertex, and the fast way finds robots by their vertices.
    if (question.stepper == without_fault) {
      RC_ASSERT(fast.tallies()[k].checks == plain.tallies()[k].checks);
    }
    if (plain.tallies()[k].violation) broken.insert(claim.id);
  }
}

// The case itself draws the graph, sources, clock, entry, budget, adversary and schedule.
Question any_variant(const Claims& claims, Stepper stepper) {
  return {.claims = claims,
          .most_vertices = 6,
          .variant = static_cast<Variant>(by_rapidcheck(0, 1)),
          .rule = static_cast<Rule>(by_rapidcheck(0, 2)),
          .many_crashes = false,
          .stepper = stepper};
}

TEST(PlainAndFast, AgreeOnVerdictEventAndChecksInEveryVariant) {
  const Claims claims = claims_of_every_kind();
  std::set<std::string> broken;
  expect_property(300, [&] { assert_agreement(any_variant(claims, without_fault), broken); });
  EXPECT_GT(broken.size(), 12);
}

TEST(PlainAndFast, LongAgreeUnderEveryPlantedFault) {
  const Claims claims = with_traits(paper_claims());
  for (const Fault& fault : planted_faults()) {
    SCOPED_TRACE(fault.what);
    std::set<std::string> broken;
    expect_property(300, [&] {
      Question question = any_variant(claims, fault.stepper);
      if (claim_named(fault.claim).in_rounds) question.clock = Clock::sync;
      assert_agreement(question, broken);
    });
    EXPECT_THAT(broken, testing::Contains(fault.claim));
  }
}

// The fast way takes the word of a formula's inferred traits, and the plain way does not.
TEST(PlainAndFast, ThePlainWayFindsWhatAWrongShortcutHides) {
  ClaimWithTraits claim = parse_claim("time < 3");
  claim.traits.notices = change::rare;
  const Trace trace = script(setting_of("path:1"), "3 3 3");
  EXPECT_EQ(replay_trace(trace, {{claim}}).verdict, Verdict::holds);
  EXPECT_EQ(replay_trace(trace, {.claims = {claim}, .plain = true}).verdict, Verdict::violated);
}

}  // namespace
}  // namespace dispersal
