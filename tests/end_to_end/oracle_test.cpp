#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

class Oracle : public Shell {
 protected:
  [[nodiscard]] std::string reason_against(const std::string& script,
                                           const std::string& options = "") const {
    write("client", script);
    const Finished judged =
        sh("dispersal oracle --seed 1 --cases 0 --json " + options + " -- bash client");
    EXPECT_EQ(judged.code, 1) << judged.err;
    return judged.json().at("reason");
  }
};

TEST_F(Oracle, PassesTheFastEngine) {
  EXPECT_EQ(
      ok("dispersal oracle --seed 1 --cases 600 --json -- dispersal serve").json().at("verdict"),
      "holds");
}

TEST_F(Oracle, LongPassesTheFastEngineAndAPlainClient) {
  for (const char* client :
       {"1 -- dispersal serve", "2 -- dispersal serve", "3 -- \"$FAULTY\" none"}) {
    EXPECT_THAT(ok(std::string("dispersal oracle --seed ") + client).out,
                HasSubstr("The client passes"));
  }
}

TEST_F(Oracle, LongPassesThePythonExample) {
  EXPECT_THAT(ok("dispersal oracle --seed 1 -- python3 \"$SOURCE\"/examples/client.py").out,
              HasSubstr("passes"));
}

struct ClientBug {
  const char* name;
  const char* reason;
  int most_vertices;  // Of the shrunk job.
};

class LongOracle : public Shell, public testing::WithParamInterface<ClientBug> {};

TEST_P(LongOracle, CatchesAndShrinks) {
  const Finished judged = sh(
      fmt::format("dispersal oracle --seed 1 --out o --json -- \"$FAULTY\" {}", GetParam().name));
  ASSERT_EQ(judged.code, 1) << judged.out << judged.err;
  EXPECT_THAT(judged.json().at("reason"), HasSubstr(GetParam().reason));
  EXPECT_LE(judged.json().at("counterexample").at("vertices"), GetParam().most_vertices);
  std::vector<std::string> saved{"o/oracle-1.dot", "o/oracle-1.job.jsonl", "o/oracle-1.jsonl",
                                 "o/oracle-1.svg", judged.json().at("counterexample").at("graph")};
  if (const Json plot = judged.json().at("counterexample").at("plot"); !plot.is_null()) {
    saved.push_back(plot);
  }
  EXPECT_THAT(files(), testing::UnorderedElementsAreArray(saved));
  // The saved job repeats the saved trace.
  EXPECT_THAT(
      ok(fmt::format("timeout 5 \"$FAULTY\" {} < o/oracle-1.job.jsonl | head -c 10000000 || true",
                     GetParam().name))
          .out,
      testing::StartsWith(read("o/oracle-1.jsonl")));
}

INSTANTIATE_TEST_SUITE_P(, LongOracle,
                         testing::Values(ClientBug{"prefers-empty", "allows it only to move to", 3},
                                         ClientBug{"any-settled-neighbour", "is illegal", 4},
                                         ClientBug{"double-budget", "the budget ct/4", 2},
                                         ClientBug{"spares-entrants", "must crash it", 2},
                                         ClientBug{"tires-of-crashing", "and 7 spent", 6},
                                         ClientBug{"skips-a-robot", "must enter first", 5},
                                         ClientBug{"sees-32-neighbours", "", 40},
                                         ClientBug{"overtakes-at-depth", "no free child", 30},
                                         ClientBug{"wrong-makespan", "the end line says", 2},
                                         ClientBug{"stops-early", "before the makespan", 5},
                                         ClientBug{"one-clock-fast", "the rate of A_3", 8},
                                         ClientBug{"entrant-slow", "clocks: the rate of", 8},
                                         ClientBug{"deep-clocks-slow", "at depth", 300},
                                         ClientBug{"not-exponential", "waiting times", 2},
                                         ClientBug{"biased-ties", "ties: among", 5},
                                         ClientBug{"biased-at-high-degree", "ties: among 8 or more",
                                                   24},
                                         ClientBug{"same-seed", "", 2}),
                         [](const auto& test) { return test_name(test.param.name); });

TEST_F(Oracle, NamesAClientThatDies) {
  EXPECT_THAT(reason_against("exit 7"), HasSubstr("exited with status 7"));
  EXPECT_THAT(reason_against("read -r job; echo \"$job\"; kill -KILL $$"),
              HasSubstr("killed by signal 9"));
  EXPECT_THAT(reason_against("dispersal serve; exit 3"),
              HasSubstr("after its last trace it exited with status 3"));
  EXPECT_THAT(sh("dispersal oracle -- bash -c 'echo oops >&2'").out, HasSubstr("  oops"));
}

TEST_F(Oracle, QuotesJunk) {
  EXPECT_THAT(reason_against("echo starting up; cat"),
              HasSubstr("its output:1: cannot read 'starting up'"));
  EXPECT_THAT(reason_against("sed -u 's/\"c\":0/\"c\":0.5/'"), HasSubstr("the job's header"));
}

TEST_F(Oracle, StopsAFlood) {
  EXPECT_THAT(reason_against(R"(read -r job; echo "$job"; yes '{"t":0,"robot":9,"act":"stay"}')"),
              HasSubstr("floods"));
}

TEST_F(Oracle, EndsAHangAndLeavesNoProcessBehind) {
  EXPECT_THAT(
      reason_against("setsid sleep 300 & echo $! >> pids; sleep 300 & echo $! $$ >> pids; wait",
                     "--timeout 1"),
      HasSubstr("hangs"));
  EXPECT_EQ(
      sh("for pid in $(cat pids); do test -e /proc/$pid && echo alive || echo gone; done | sort -u")
          .out,
      "gone\n");
}

TEST_F(Oracle, ACommandThatCannotStartIsBadUsage) {
  const Finished judged = sh("dispersal oracle -- ./no-such-client");
  EXPECT_EQ(judged.code, 2);
  EXPECT_THAT(judged.err, HasSubstr("cannot start './no-such-client'"));
}

}  // namespace
}  // namespace dispersal
