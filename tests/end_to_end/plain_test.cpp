#include "dispersal/dispersal.hpp"
#include "src/1_ground/support/text.hpp"
#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

class Plain : public Shell {
 protected:
  // `command` has $PLAIN where the flag goes. Returns what it printed.
  std::string expect_same(const std::string& command, int code) {
    const Finished fast = sh("PLAIN=; " + command);
    const Finished plain = sh("PLAIN=--plain; " + command);
    EXPECT_EQ(fast.code, code) << command << fast.err;
    EXPECT_EQ(plain.code, code) << command << plain.err;
    EXPECT_EQ(replace_all(plain.out, " --plain", ""), fast.out) << command;
    return plain.out;
  }
};

TEST_F(Plain, CheckPrintsTheSame) {
  expect_same("dispersal check $PLAIN --seed 1 --cases 12 --max-vertices 4", 0);
  EXPECT_THAT(expect_same("dispersal check $PLAIN --seed 1 --claim same-entries", 1),
              HasSubstr("check --plain --claim"));
}

TEST_F(Plain, ShardsMustAllBePlainOrNone) {
  const std::string check = "dispersal check --seed 1 --cases 4 --claim tree --shard ";
  ok(check + "1/2 --plain > a; " + check + "2/2 --plain > b; " + check +
     "2/2 > c; dispersal merge a b");
  EXPECT_THAT(sh("dispersal merge a c").err, HasSubstr("its plain is 'false'"));
}

TEST_F(Plain, ReplayPrintsTheSameForEveryStoredTrace) {
  EXPECT_THAT(
      expect_same(
          R"(for t in "$SOURCE"/traces/*/*.jsonl; do dispersal replay $PLAIN "$t" --json; echo $?; done)",
          0),
      HasSubstr(R"("legal":false)"));
}

TEST_F(Plain, LongTheOraclePrintsTheSame) {
  for (const char* options :
       {"--until slow", "--clock sync --sources 2", "--variant idle-crash --rule any"}) {
    expect_same(
        fmt::format(
            "dispersal oracle $PLAIN --seed 1 --cases 200 --max-vertices 12 {} -- dispersal serve",
            options),
        0);
  }
  expect_same("dispersal oracle $PLAIN --seed 1 --cases 50 --graph star:70 -- dispersal serve", 0);
  expect_same("dispersal oracle $PLAIN --seed 1 -- " FAULTY_CLIENT " prefers-empty", 1);
}

TEST_F(Plain, LongTheOracleRanksResultsAmongRunsOfTheModel) {
  const std::string oracle =
      "dispersal oracle --plain --results-only --seed 1 --cases 1500 --graph path:5 -- ";
  EXPECT_EQ(sh(oracle + "dispersal serve").code, 0);
  EXPECT_EQ(sh(oracle + FAULTY_CLIENT " double-budget").code, 1);
}

TEST(PlainLibrary, GivesTheSameResults) {
  const Trace trace = recorded(setting_of("star:3"), 1);
  const Claim& claim = claim_named("b-converse");
  EXPECT_EQ(replay(trace, {claim}, {.plain = true}).claims.front().explanation,
            replay(trace, {claim}).claims.front().explanation);
  EXPECT_EQ(check(claim, {.cases = 200, .plain = true}).verdict, Verdict::violated);
}

// Released, though the model no longer uses them.
TEST(Conveniences, GiveTheTargetsOfTheRule) {
  const Environment g = after(setting_of("star:3"), "1 2").g;
  std::vector<Vertex> visited;
  for_each_target(g, 2, [&](Vertex u) { visited.push_back(u); });
  EXPECT_THAT(visited, ElementsAre(1, 2));
  EXPECT_TRUE(has_target(g, 2));
  EXPECT_FALSE(has_target(g, 1));
}

}  // namespace
}  // namespace dispersal
