// Claims in C++ that declare something wrong, or misbehave.
#include "dispersal/dispersal.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

Claim declared(bool (*condition)(const Transition&, RobotId), Reads reads = Reads::ranks,
               unsigned about = in::g | in::path) {
  return {.id = "mine",
          .test = [=](const Transition& t, RobotId i) { return expect(condition(t, i), "no"); },
          .about = about,
          .reads = reads};
}

bool settles_next_to_one(const Transition& t, RobotId i) {
  const Environment& g = t.after.g;
  if (!g.settled(i) || t.before.g.settled(i)) return true;
  const auto near = g.graph->neighbours(g.robot(i).at);
  return std::count_if(near.begin(), near.end(),
                       [&](Vertex u) { return g.site(u).settled != nobody; }) <= 1;
}

struct FalseClaim {
  const char* name;
  const char* reads;
  bool (*condition)(const Transition&, RobotId);
};

class Distrust : public testing::TestWithParam<FalseClaim> {};

TEST_P(Distrust, AFalseClaimThatDeclaresRanksNeverHolds) {
  const Result result = explore(declared(GetParam().condition), 3, {.events = 6});
  EXPECT_NE(result.verdict, Verdict::holds);
  EXPECT_THAT(result.basis, testing::AllOf(HasSubstr("the field `"), HasSubstr(GetParam().reads)));
}

// Those with a large number fail in no run that a search would come across.
constexpr std::array false_claims{
    FalseClaim{"predecessor", "index",
               [](const Transition& t, RobotId i) { return i == 1 || !t.before.g.deleted(i - 1); }},
    FalseClaim{
        "index", "index",
        [](const Transition& t, RobotId i) { return !t.after.g.settled(i) || i < 1'000'000; }},
    FalseClaim{"entrant", "index",
               [](const Transition& t, RobotId) { return t.after.g.entrants[0] < 5000; }},
    FalseClaim{"crashes", "crashes",
               [](const Transition& t, RobotId) { return t.after.crashes < 1'000'000'000; }},
    FalseClaim{"entered", "crashes",
               [](const Transition& t, RobotId) { return t.after.g.census.entered < 100'000; }},
    FalseClaim{"time", "time", [](const Transition& t, RobotId) { return t.event.time < 1e9; }},
    FalseClaim{"schedule", "schedule",
               [](const Transition& t, RobotId) { return t.setting.clock == Clock::async; }},
    FalseClaim{"endless", "P(inf)",
               [](const Transition& t, RobotId i) { return t.after.endless.depth(i) < 100'000; }},
    FalseClaim{"tasep", "B too",
               [](const Transition& t, RobotId) { return t.after.b.crossed < 100'000; }},
    FalseClaim{"edge", "edge outside", settles_next_to_one},
    FalseClaim{"setting_edge", "edge outside",
               [](const Transition& t, RobotId) { return t.setting.graph->edges().size() < 3; }},
    FalseClaim{"name", "name of a vertex",
               [](const Transition& t, RobotId) { return t.after.g.sources[0] == 0; }}};

INSTANTIATE_TEST_SUITE_P(, Distrust, testing::ValuesIn(false_claims),
                         [](const auto& test) { return test.param.name; });

TEST(Distrusted, AnOutsideEdgeIsSearchedOnRealGraphs) {
  for (const Claim& claim :
       {declared(settles_next_to_one, Reads::anything, in::all), declared(settles_next_to_one)}) {
    const Trace trace = must(explore(claim, 3).counterexample);
    EXPECT_EQ(trace.events.size(), 6);
    EXPECT_EQ(trace.header.setting.graph->edges().size(), 3);
  }
}

TEST(Distrusted, LongTheReductionsAreNotTakenOnTrust) {
  // In the end the reduced key no longer knows how deep the tree is, so it meets only one of these.
  std::string bases;
  for (const int depth : {2, 3, 4}) {
    Claim claim = parse_claim(fmt::format("all_slow(P) -> max(robot j: depth(G, j)) != {}", depth));
    claim.reads = Reads::frontier;
    const Result result = explore(claim, 4);
    EXPECT_EQ(result.verdict, Verdict::violated);
    bases += result.basis;
  }
  EXPECT_THAT(bases, HasSubstr("the field `reads` is wrong"));
}

TEST(Distrusted, LongOurOwnClaimsPassTheSameTests) {
  for (const Variant variant : {Variant::standard, Variant::idle_crash}) {
    for (Claim claim : paper_claims()) {
      if (claim.reads == Reads::anything) continue;
      const Verdict trusted = explore(claim, 3, {.variant = variant}).verdict;
      claim.id = "copy";
      const Result result = explore(claim, 3, {.variant = variant});
      EXPECT_EQ(result.verdict, trusted) << claim.statement;
      EXPECT_THAT(result.basis, Not(HasSubstr("wrong"))) << claim.statement;
      EXPECT_TRUE(trusted != Verdict::holds || result.basis.find("rests on") != std::string::npos);
    }
  }
}

TEST(Distrusted, AWrongOverHidesNothing) {
  const Trace trace = script(setting_of("path:3"), "1 2 2 3");
  Claim claim =
      declared([](const Transition& t, RobotId i) { return i != 1 || !t.after.g.mobile(3); });
  for (const Over over : {Over::changed_robots, Over::activated_robot}) {
    claim.over = over;
    const Result result = replay(trace, {claim}).claims.front();
    EXPECT_EQ(result.verdict, Verdict::violated);
    EXPECT_THAT(result.explanation,
                testing::AllOf(HasSubstr("event 4"), HasSubstr("`over` is wrong")));
  }
  // This one does speak of the activated robot, and would be false of others.
  Claim moves = declared([](const Transition& t, RobotId i) {
    return t.after.g.robot(i) != t.before.g.robot(i) || targets(t.before.g, i).empty();
  });
  moves.over = Over::activated_robot;
  EXPECT_EQ(check(moves, {.cases = 200}).verdict, Verdict::holds);
}

TEST(Distrusted, AWrongAboutGivesNoFalseViolation) {
  const Claim claim = declared(
      [](const Transition& t, RobotId i) {
        return !t.after.g.settled(i) || t.after.path.census.inside > 0 || i > 1;
      },
      Reads::anything, in::g);
  const Result replayed = replay(recorded(setting_of("path:4", {0, 3}), 1), {claim}).claims.front();
  EXPECT_EQ(replayed.verdict, Verdict::not_applicable);
  const Result checked = check(claim, {.cases = 60});
  EXPECT_EQ(checked.verdict, Verdict::holds);
  for (const Result& result : {replayed, checked}) {
    EXPECT_THAT(result.basis, HasSubstr("`about` is wrong: it reads P(n)"));
  }
}

TEST(Distrusted, AFormulaWhoseFieldsWereChangedIsOneToo) {
  Claim claim = parse_claim("crashes < 1000");
  claim.reads = Reads::ranks;
  EXPECT_EQ(explore(claim, 2).verdict, Verdict::inconclusive);
}

TEST(Misbehaving, AnExceptionNamesTheClaimAndTheEventAndKeepsTheRun) {
  using Condition = bool (*)(const Transition&, RobotId);
  for (const auto& [condition, message] : std::vector<std::pair<Condition, std::string>>{
           {[](const Transition&t, RobotId i) {
              return !t.after.g.mobile(2) || !t.after.g.deleted(i - 1) || i > 0;
            },
            "there is no robot 0"},
           {[](const Transition&t, RobotId) {
              return !t.after.g.mobile(2) || t.after.b.depth(0) == 0;
            },
            "there is no robot 0"},
           {[](const Transition&t, RobotId) { return t.after.g.mobile(2) ? throw 7 : true; },
            "no std::exception"},
           {[](const Transition&t, RobotId) {
              return t.after.g.mobile(2) ? throw std::bad_alloc() : true;
            },
            "bad_alloc"}}) {
    const Claim claim = declared(condition, Reads::anything, in::all);
    for (const Result& result : {check(claim, {.cases = 100}), explore(claim, 2)}) {
      EXPECT_EQ(result.verdict, Verdict::inconclusive);
      EXPECT_THAT(
          result.explanation,
          testing::AllOf(HasSubstr("mine"), HasSubstr("throws at event 2"), HasSubstr(message)));
      EXPECT_EQ(must(result.counterexample).events.size(), 2);
    }
  }
}

}  // namespace
}  // namespace dispersal
