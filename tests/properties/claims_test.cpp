#include "tests/common/helpers.hpp"
// GoogleTest must come first.
#include <rapidcheck.h>

#include <map>

#include "src/4_tools/search/campaign.hpp"
#include "tests/common/faults.hpp"

namespace dispersal {
namespace {

// With its own parameters, so that nothing in RC_PARAMS can make it pass without a case.
template <class Property>
void expect_property(int cases, Property property) {
  rc::detail::TestParams params;
  params.seed = 20190622;
  params.maxSuccess = cases;
  const rc::detail::TestResult result =
      rc::detail::checkTestable(property, rc::detail::TestMetadata(), params);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  ASSERT_TRUE(result.template is<rc::detail::SuccessResult>()) << message.str();
  EXPECT_EQ(result.template get<rc::detail::SuccessResult>().numSuccess, cases);
}

// Resized, since inRange alone favours low values at small sizes.
const Draw by_rapidcheck{
    [](Vertex low, Vertex high) {
      return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
    },
    [] {
      return *rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<Seed>()));
    }};

std::vector<Tally> tallies_of(const Case& c, const Claims& claims, Step stepper = step,
                              Recheck recheck = Recheck::changed) {
  Monitor monitor(claims, c.header.setting, stepper, recheck);
  play(c, monitor, [&](bool /*broken*/) { return monitor.state().events < 20'000; });
  return monitor.tallies();
}

class PaperClaim : public testing::TestWithParam<std::size_t> {
 protected:
  static const Claim& claim() { return paper_claims().at(GetParam()); }
};

TEST_P(PaperClaim, HoldsAndApplies) {
  const Scope scope{.most_vertices = 10};
  const Claims claims{claim()};
  Count checks = 0;
  expect_property(400, [&] {
    const Tally tally = tallies_of(draw_case(by_rapidcheck, scope), claims).front();
    checks += tally.checks;
    if (tally.violation) RC_FAIL(tally.violation->why);
  });
  EXPECT_GT(checks, 0);
}

TEST_P(PaperClaim, CatchesItsPlantedFault) {
  const auto faults = planted_faults();
  const auto fault = std::find_if(faults.begin(), faults.end(),
                                  [](const Fault& f) { return f.claim == claim().id; });
  ASSERT_NE(fault, faults.end()) << "plant a fault for this claim";
  Campaign campaign{{claim()}, {.most_vertices = 10}, 1, 5000, fault->stepper};
  if (claim().in_rounds) campaign.scope.clock = Clock::sync;
  const std::uint64_t failing =
      must(sum_blocks(run_campaign(campaign, 1), 1).claims.front().failing_case);
  // The fault is the cause: the same case passes without it.
  EXPECT_FALSE(failing_trace(nth_case(campaign.scope, 1, failing), claim())) << fault->what;
}

INSTANTIATE_TEST_SUITE_P(, PaperClaim, testing::Range<std::size_t>(0, paper_claims().size()),
                         [](const auto& test) {
                           return test_name(paper_claims().at(test.param).id);
                         });

void expect_same_violations(const Scope& scope, const Claims& claims, Step stepper,
                            std::uint64_t cases) {
  Count violations = 0;
  for (std::uint64_t k = 0; k < cases; ++k) {
    const Case c = nth_case(scope, 2, k);
    const std::vector<Tally> fast = tallies_of(c, claims, stepper);
    const std::vector<Tally> plain = tallies_of(c, claims, stepper, Recheck::everything);
    // Once `capacity`, the first claim, has fallen, a vertex no longer knows who is on it.
    const auto when = [&](const Tally& tally) {
      const Violation never{1'000'000};
      return std::min(tally.violation.value_or(never).event,
                      plain[0].violation.value_or(never).event + 1);
    };
    for (std::size_t j = 0; j < claims.size(); ++j) {
      ASSERT_EQ(when(fast[j]), when(plain[j])) << claims[j].id << " in " << c;
      violations += fast[j].violation ? 1 : 0;
    }
  }
  EXPECT_GT(violations, 0);
}

TEST(Recheck, ChangedRobotsAgreeWithEverything) {
  for (const Variant variant : {Variant::standard, Variant::idle_crash}) {
    expect_same_violations({.most_vertices = 6, .variant = variant}, all_claims(), step, 150);
  }
}

TEST(Recheck, LongChangedRobotsAgreeWithEverythingUnderFaults) {
  for (const Fault& fault : planted_faults()) {
    SCOPED_TRACE(fault.what);
    expect_same_violations({.most_vertices = 5}, all_claims(), fault.stepper, 40);
  }
}

// A second copy of a claim gets no seat on the panel, so it is asked through its own `test`.
TEST(Panel, AgreesWithAskingEachClaim) {
  const Claims once = all_claims();
  Claims twice = once;
  twice.insert(twice.end(), once.begin(), once.end());
  const auto result = [](const Tally& tally) {
    const Violation violation = tally.violation.value_or(Violation{});
    return std::tuple(tally.checks, violation.event, violation.robot, violation.why);
  };
  const auto faults = planted_faults();
  for (std::uint64_t k = 0; k < 6 * faults.size(); ++k) {
    const Case c = nth_case(
        {.most_vertices = 5, .variant = static_cast<Variant>(k % 2), .many_crashes = false}, 4, k);
    Monitor monitor(twice, c.header.setting, k % 6 == 0 ? faults[k / 6].stepper : step);
    play(c, monitor, [&](bool /*broken*/) { return monitor.state().events < 500; });
    for (std::size_t j = 0; j < once.size(); ++j) {
      ASSERT_EQ(result(monitor.tallies()[j]), result(monitor.tallies()[once.size() + j]))
          << once[j].id << " in " << c;
    }
  }
}

TEST(Panel, SeatsNoClaimThatWasChanged) {
  Claim claim = claim_named("tree");
  EXPECT_TRUE(built_in_number(claim));
  claim.test = claim_named("capacity").test;
  EXPECT_FALSE(built_in_number(claim));
  claim = claim_named("sources-certificate");
  claim.several_sources = false;
  EXPECT_FALSE(built_in_number(claim));
}

TEST(Recheck, AClaimThatReadsOtherRobotsIsAskedForAll) {
  // It turns false for A_1 when A_3 enters, at another vertex.
  const Claim claim{.test = [](const Transition& t, RobotId i) {
    return expect(i != 1 || !t.after.g.mobile(3), "no");
  }};
  const Tally tally =
      replay_trace(script(setting_of("path:3"), "1 2 2 3"), {claim}).tallies.front();
  EXPECT_EQ(must(tally.violation).event, 4);
  EXPECT_EQ(must(tally.violation).robot, 1);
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
  const Step own_queue_only = [](Coupling& s, const Event& e) {
    std::vector<SourceTasep> faulty = s.source_bs;
    faulty.at(queue_of(e.robot, 2)).b.activate(index_of(e.robot, 2));
    step(s, e);
    s.source_bs = faulty;
  };
  const Claims claims{claim_named("sources-certificate")};
  EXPECT_TRUE(replay_trace(trace, claims, own_queue_only).tallies.front().violation);
  EXPECT_FALSE(replay_trace(trace, claims).tallies.front().violation);
}

TEST(Premises, AreCountedByEvent) {
  const Replay replay = replay_trace(script(setting_of("path:1"), "3 1 2 2 2"), paper_claims());
  std::map<std::string, Tally> tally;
  for (std::size_t k = 0; k < paper_claims().size(); ++k) {
    tally[paper_claims()[k].id] = replay.tallies[k];
  }
  EXPECT_EQ(tally["meaningful-times"].checks, 1);
  EXPECT_EQ(tally["slow-permanent"].checks, 1);
  EXPECT_EQ(tally["slow-makespan-order"].checks, 2);
  EXPECT_EQ(tally["settler-depths"].checks, 1);
  EXPECT_EQ(tally["path-count"].checks, 4);
  EXPECT_EQ(tally["blocker-depths"].verdict(), Verdict::inconclusive);
  EXPECT_EQ(tally["sync-bound"].verdict(), Verdict::not_applicable);
}

TEST(Premises, ADroppedEnvironmentIsNotAskedAgain) {
  Setting star = setting_of("star:3");
  star.variant = Variant::idle_crash;
  const Claims claims{claim_named("path-slow-permanent"), claim_named("same-entries"),
                      claim_named("tasep-count")};
  const std::vector<Tally> tallies =
      replay_trace(script(star, "1 2 2 3 3 3 3! 4 4"), claims).tallies;
  EXPECT_EQ(must(tallies[0].violation).event, 7);
  EXPECT_EQ(tallies[1].checks, 6);
  EXPECT_EQ(tallies[2].checks, 9);
}

}  // namespace
}  // namespace dispersal
