#include <map>

#include "src/4_tools/search/random_search.hpp"
#include "tests/common/faults.hpp"
#include "tests/common/property.hpp"

namespace dispersal {
namespace {

class PaperClaim : public testing::TestWithParam<std::size_t> {
 protected:
  static const Claim& claim() { return paper_claims().at(GetParam()); }
};

TEST_P(PaperClaim, HoldsAndApplies) {
  RunOptions options = any_setting(10, 20'000);
  options.variant = Variant::standard;
  options.rule = Rule::paper;
  Count checks = 0;
  expect_property(400, [&] {
    const Result result = replay(*runs(options), {claim()}).claims.front();
    checks += result.checks;
    if (result.violation) RC_FAIL(result.explanation);
  });
  EXPECT_GT(checks, 0);
}

TEST_P(PaperClaim, CatchesItsPlantedFault) {
  const auto faults = planted_faults();
  const auto fault = std::find_if(faults.begin(), faults.end(),
                                  [](const Fault& f) { return f.claim == claim().id; });
  ASSERT_NE(fault, faults.end()) << "plant a fault for this claim";
  Question question{.claims = {claim()}, .most_vertices = 10, .stepper = fault->stepper};
  if (claim().in_rounds) question.clock = Clock::sync;
  const std::uint64_t failing =
      must(sum_blocks(play_cases({question, 1, 5000}), 1).tallies.front().failing_case);
  // The fault is the cause: the same case passes without it.
  question.stepper = without_fault;
  EXPECT_FALSE(failing_trace(nth_case(question, 1, failing), question)) << fault->what;
}

INSTANTIATE_TEST_SUITE_P(, PaperClaim, testing::Range<std::size_t>(0, paper_claims().size()),
                         [](const auto& test) {
                           return test_name(paper_claims().at(test.param).id);
                         });

TEST(Analysis, ABuiltInClaimThatWasEditedIsTheUsers) {
  const auto origin = [](const Claim& claim) { return ClaimWithTraits(claim).traits.origin; };
  Claim claim = claim_named("tree");
  EXPECT_EQ(origin(claim), Origin::built_in);
  claim.test = claim_named("capacity").test;
  EXPECT_EQ(origin(claim), Origin::declared);
  claim = claim_named("sources-certificate");
  claim.several_sources = false;
  EXPECT_EQ(origin(claim), Origin::declared);
}

TEST(Analysis, AClaimThatReadsOtherRobotsIsAskedForAll) {
  // It turns false for A_1 when A_3 enters, at another vertex.
  const Claim claim{.test = [](const Transition& t, RobotId i) {
    return expect(i != 1 || !t.after.g.mobile(3), "no");
  }};
  const Result result =
      replay_trace(script(setting_of("path:3"), "1 2 2 3"), {{claim}}).claims.front();
  EXPECT_EQ(must(result.violation).event, 4);
  EXPECT_EQ(must(result.violation).robot, 1);
}

// Ruling 12: a B that numbered only its own queue would certify this run, in which G is not
// covered.
TEST(Sources, NumberingOnlyTheOwnQueueIsNotEnough) {
  std::string words = "1 3 3 5 5";
  const auto add_rounds = [&](RobotId queue) {
    for (RobotId round = 1; round <= 13; ++round) {
      for (RobotId index = round; index >= 1; --index) {
        words += fmt::format(" {}", robot_id(index, queue, 2));
      }
    }
  };
  add_rounds(1);
  words += " 5 2";
  add_rounds(0);
  const Trace trace = script(setting_of("path:4", {0, 1}), words);
  const Stepper own_queue_only = [](Coupling& s, const Event& e, Step take) {
    std::vector<SourceTasep> faulty = s.source_bs;
    faulty.at(queue_of(e.robot, 2)).b.activate(index_of(e.robot, 2));
    take(s, e);
    s.source_bs = faulty;
  };
  const Claims claims{claim_named("sources-certificate")};
  EXPECT_TRUE(
      replay_trace(trace, {.claims = claims, .stepper = own_queue_only}).claims.front().violation);
  EXPECT_FALSE(replay_trace(trace, {claims}).claims.front().violation);
}

TEST(Premises, AreCountedByEvent) {
  const ReplayResult replay =
      replay_trace(script(setting_of("path:1"), "3 1 2 2 2"), {with_traits(paper_claims())});
  std::map<std::string, Result> result;
  for (std::size_t k = 0; k < paper_claims().size(); ++k) {
    result[paper_claims()[k].id] = replay.claims[k];
  }
  EXPECT_EQ(result["meaningful-times"].checks, 1);
  EXPECT_EQ(result["slow-permanent"].checks, 1);
  EXPECT_EQ(result["slow-makespan-order"].checks, 2);
  EXPECT_EQ(result["settler-depths"].checks, 1);
  EXPECT_EQ(result["path-count"].checks, 4);
  EXPECT_EQ(result["blocker-depths"].verdict, Verdict::inconclusive);
  EXPECT_EQ(result["sync-bound"].verdict, Verdict::not_applicable);
}

TEST(Premises, ADroppedEnvironmentIsNotAskedAgain) {
  Setting star = setting_of("star:3");
  star.variant = Variant::idle_crash;
  const Claims claims{claim_named("path-slow-permanent"), claim_named("same-entries"),
                      claim_named("tasep-count")};
  const std::vector<Result> results =
      replay_trace(script(star, "1 2 2 3 3 3 3! 4 4"), {claims}).claims;
  EXPECT_EQ(must(results[0].violation).event, 7);
  EXPECT_EQ(results[1].checks, 6);
  EXPECT_EQ(results[2].checks, 9);
}

}  // namespace
}  // namespace dispersal
