#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

TEST(Coupling, AStayInGCanBeAMoveOnThePaths) {
  // A_3 is on a leaf of the star, and on v_2 of the paths, where v_3 is empty.
  const Trace trace = script(setting_of("star:3"), "1 2 2 3 3 3");
  EXPECT_EQ(trace.events.back().act, Act::stay);
  const Coupling state = replay_trace(trace, {}).state;
  EXPECT_EQ(state.g.robot(3), (Robot{Phase::mobile, 1, 2}));
  EXPECT_EQ(state.path.robot(3), (Robot{Phase::settled, 2, 3}));
  EXPECT_EQ(state.endless.robot(3), state.path.robot(3));
}

TEST(Coupling, ACrashDeletesACopyThatIsStillOutsideAndTheQueueSkipsIt) {
  // In P*(inf) A_1 is mobile on v_1, so A_2 never entered there.
  const Coupling crashed = after(setting_of("path:3"), "1 2 2x");
  EXPECT_EQ(crashed.star.census, (Census{.inside = 1, .entered = 1, .deleted_outside = 1}));
  EXPECT_EQ(crashed.path.census, (Census{.inside = 1, .entered = 2, .settled = 1}));
  EXPECT_EQ(after(setting_of("path:3"), "1 2 2x 1 3").star.robot(3), (Robot{Phase::mobile, 0, 1}));
}

TEST(Coupling, NoRobotSettlesAmongTheDummies) {
  const Environment star = after(setting_of("path:1"), "1 1 1 1").star;
  EXPECT_EQ(star.robot(1), (Robot{Phase::mobile, 3, 4}));
  EXPECT_EQ(star.site(100), (Site{dummy, nobody, 99, false}));
}

TEST(Tasep, StartsInStepAndExcludes) {
  Tasep b;
  EXPECT_EQ(b.position(3), -2);
  for (const RobotId i : {2U, 1U, 2U, 2U}) b.activate(i);
  EXPECT_EQ(b.position(1), 1);
  EXPECT_EQ(b.position(2), 0);
  EXPECT_EQ(b.crossed, 1);
  for (const RobotId i : {1U, 2U}) b.activate(i);
  EXPECT_EQ(b.crossed, 2);
}

TEST(Tasep, TakesACrashAsAnActivation) {
  EXPECT_EQ(after(setting_of("path:1"), "1x 1").b.position(1), 2);
}

// Definition III.3: t_0 is A_1's first activation, t_1 the next of A_1 or A_2, and so on.
TEST(Coupling, CountsMeaningfulTimes) {
  EXPECT_EQ(after(setting_of("path:2"), "2 3").meaningful_times, 0);
  EXPECT_EQ(after(setting_of("path:2"), "2 1 3 1 3").meaningful_times, 3);
}

Census recount(const Environment& env) {
  Census census;
  for (const Robot& robot : env.robots) {
    census.inside += robot.inside() ? 1 : 0;
    census.entered += robot.depth > 0 ? 1 : 0;
    census.deleted_outside += robot.phase == Phase::deleted && robot.depth == 0 ? 1 : 0;
    census.settled += robot.phase == Phase::settled ? 1 : 0;
  }
  for (const Site& site : env.sites) census.slow_vertices += site.slow ? 1 : 0;
  return census;
}

TEST(Coupling, TheCensusAgreesWithARecount) {
  Setting setting = setting_of("grid:3x2");
  setting.c = 0.75;
  for (Seed seed = 0; seed < 6; ++seed) {
    setting.variant = seed % 2 == 0 ? Variant::standard : Variant::idle_crash;
    Coupling state = start(setting);
    for (const Event& event :
         recorded(setting, seed, Robots::awake, {&adversary_named("random")}).events) {
      step(state, event);
      for (const Environment* env : {&state.g, &state.path, &state.endless, &state.star}) {
        ASSERT_TRUE(env->dropped || env->census == recount(*env)) << "at event " << state.events;
      }
    }
  }
}

TEST(Budget, IsAQuarterOfCtAndInRoundsAHalf) {
  Setting setting = setting_of("path:2");
  const auto refused_at = [&](Time t) {
    return refusal(setting, start(setting), {t, 1, Act::crash, 0});
  };
  EXPECT_EQ(refused_at(0), std::nullopt);
  setting.c = 0.5;
  EXPECT_EQ(refused_at(8), std::nullopt);
  EXPECT_EQ(refused_at(std::nextafter(8.0, 0)), Refusal::over_budget);
  setting.clock = Clock::sync;
  EXPECT_EQ(crash_budget(setting, 4), 1);
}

TEST(Rounds, GoFromTheHighestAwakeIndexDownAndBySourceWithin) {
  std::vector<std::pair<Time, RobotId>> turns;
  for (Event turn; turns.size() < 7; turns.emplace_back(turn.time, turn.robot)) {
    turn = next_turn(turn, 2);
  }
  EXPECT_EQ(turns, (decltype(turns){{1, 1}, {1, 2}, {2, 3}, {2, 4}, {2, 1}, {2, 2}, {3, 5}}));
}

}  // namespace
}  // namespace dispersal
