#include "src/3_runs/theory/proved.hpp"

#include <cmath>

#include "src/1_ground/support/random.hpp"
#include "src/3_runs/theory/bound.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

// Of every size, with c anywhere up to very near 1, and with each of the three theorems.
Mission some_mission(Random& random) {
  Mission mission;
  mission.vertices = static_cast<Vertex>(std::pow(1e9, random.uniform() * random.uniform()));
  if (random.below(3) > 0) mission.c = 1 - std::pow(1e-5, random.uniform() * random.uniform());
  mission.slow = random.below(3) == 0;
  if (!mission.slow) mission.sources = std::min<Count>(mission.vertices, 1 + random.below(8));
  return mission;
}

TEST(ProvedGuarantees, GiveTheTableOfTheManual) {
  for (const auto& [mission, proved, sharper] :
       std::vector<std::tuple<Mission, std::string, std::string>>{
           {{10}, "96.6451", "78.9748"},
           {{300}, "2448.89", "2406.07"},
           {{300, 0.5}, "4923.41", "4812.73"},
           {{10'000}, "80156.4", "80028.7"},
           {{10'000, 0.5}, "160395", "160070"}}) {
    const Guarantee found = guarantee(mission);
    EXPECT_EQ(time_rounded_up(found.proved.time), proved);
    EXPECT_EQ(time_rounded_up(found.time), sharper);
  }
  EXPECT_LE(guarantee_at({300}, 2449).proved.failure, 0.01);  // As in Probability.v.
  EXPECT_GT(guarantee_at({300}, 2448).proved.failure, 0.01);
}

TEST(ProvedGuarantees, NameTheTheoremForEachCase) {
  for (const auto& [mission, theorem] : std::vector<std::pair<Mission, std::string>>{
           {{9}, "makespan_tail"},
           {{.vertices = 9, .variant = Variant::idle_crash}, "makespan_tail"},
           {{.vertices = 9, .slow = true}, "slow_makespan_tail"},
           {{.vertices = 9, .sources = 2}, "sources_tail"},
           {{.vertices = 9, .sources = 2, .clock = Clock::sync}, "rounds_bound"},
           {{.vertices = 9, .clock = Clock::sync, .slow = true}, "sync_bound"}}) {
    EXPECT_EQ(guarantee(mission).proved.theorem, theorem);
    EXPECT_EQ(guarantee_at(mission, 1).proved.theorem, theorem);
    EXPECT_EQ(guarantee_at(mission, 1).proved.failure, 1);
  }
}

TEST(ProvedGuarantees, InRoundsAreTheGuaranteeItself) {
  const Guarantee found = guarantee({4, 0.7, 1, Clock::sync});
  EXPECT_EQ(found.proved.time, found.time);
  EXPECT_EQ(found.proved.failure, 0);
}

TEST(ProvedGuarantees, AreJustAboveTheFormulaAndNeverCertain) {
  Random random(1);
  for (int k = 0; k < 2000; ++k) {
    const Mission mission = some_mission(random);
    const ProvedGuarantee found = first_proved(mission, std::pow(0.5, 1 + k % 40));
    const long double slack = (1.0L - mission.c) * found.time - 8.0L * mission.vertices;
    const long double formula = static_cast<long double>(mission.sources) *
                                std::exp(-2 * slack * std::sqrt(slack / found.time) / 3);
    ASSERT_GE(found.failure, formula) << k;
    ASSERT_LE(found.failure, formula * 1.0001) << k;
  }
  EXPECT_GT(proved_at({1}, latest_time).failure, 0);
  EXPECT_EQ(proved_at({300}, 2400).failure, 1);
  EXPECT_EQ(proved_at({300}, 0).failure, 1);
}

// The first crash is allowed only at time 4, so one vertex has a guarantee for any c.
TEST(ProvedGuarantees, StopAtTheLatestTime) {
  const Guarantee found = guarantee({1, 1 - 1e-12}, 0.9);
  EXPECT_LT(found.time, 3);
  EXPECT_EQ(found.proved.time, latest_time);
  EXPECT_GT(found.proved.failure, 0.1);
}

TEST(ProvedGuarantees, AreNeverSharperThanJohanssons) {
  Random random(2);
  for (int k = 0; k < 150; ++k) {
    SCOPED_TRACE(k);
    const Mission mission = some_mission(random);
    const double confidence = k % 5 == 0 ? 0.05 : 1 - std::pow(0.5, 1 + k % 40);
    const Guarantee found = guarantee(mission, confidence);
    ASSERT_GE(found.proved.time, found.time);
    ASSERT_LE(found.proved.failure, 1 - confidence);
    ASSERT_GT(proved_at(mission, found.proved.time * (1 - 1e-11)).failure, found.proved.failure);
    // The search starts from the proved time, so compare the two bounds without it as well.
    for (const Time t : {found.time, found.proved.time, 1.01 * found.time, 3 * found.time}) {
      const Guarantee then = guarantee_at(mission, std::min(t, latest_time));
      ASSERT_GE(then.proved.failure, then.failure) << t;
    }
  }
}

}  // namespace
}  // namespace dispersal
