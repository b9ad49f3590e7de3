// The fast way of following a run, against the plain way.
#include <set>

#include "dispersal/dispersal.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/4_tools/search/generators.hpp"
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

// Plays one run both ways. Adds the claims that it broke to `broken`.
void assert_agreement(const Question& question, const Trace& run, std::set<std::string>& broken) {
  const std::size_t hub_degree = any_number(0, 1) == 0 ? 2 : HubTargets::usual_degree;
  FastChecker fast(question, run.header.setting, in::all, hub_degree);
  PlainChecker plain(question, run.header.setting);
  for (const Event& event : run.events) {
    const bool fast_broke = fast.apply(event);
    if (question.stepper == without_fault) RC_ASSERT(!plain.refusal(event));
    const bool plain_broke = plain.apply(event);
    RC_ASSERT(plain_broke == fast_broke);
    for (const RobotId i :
         question.stepper == without_fault ? plain.affected() : std::vector<RobotId>()) {
      RC_ASSERT(list_of(fast.targets(i)) == list_of(plain.targets(i, {})));
    }
  }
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

// A fault changes which events are possible, so the run is made with the fault in place.
Trace any_faulty_run(const Fault& fault) {
  Question question{.most_vertices = 6,
                    .variant = static_cast<Variant>(any_number(0, 1)),
                    .rule = static_cast<Rule>(any_number(0, 2)),
                    .many_crashes = false,
                    .stepper = fault.stepper};
  if (claim_named(fault.claim).in_rounds) question.clock = Clock::sync;
  const Case c = nth_case(question, any_seed(), 1);
  Trace run{c.header};
  FastChecker checker(question, c.header.setting);
  play(c, checker, [&](bool /*broken*/) {
    run.events.push_back(checker.state().last);
    return run.events.size() < 250;
  });
  return run;
}

TEST(PlainAndFast, AgreeOnVerdictEventAndChecksInEveryVariant) {
  const Claims claims = claims_of_every_kind();
  std::set<std::string> broken;
  expect_property(300, [&] { assert_agreement({claims}, *runs(any_setting(6, 250)), broken); });
  EXPECT_GT(broken.size(), 12);
}

TEST(PlainAndFast, LongAgreeUnderEveryPlantedFault) {
  const Claims claims = with_traits(paper_claims());
  for (const Fault& fault : planted_faults()) {
    SCOPED_TRACE(fault.what);
    std::set<std::string> broken;
    expect_property(300, [&] {
      const Trace run = any_faulty_run(fault);
      RC_LOG() << run;
      assert_agreement({.claims = claims, .stepper = fault.stepper}, run, broken);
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
