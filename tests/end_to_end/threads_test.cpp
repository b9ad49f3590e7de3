// Every use of threads. CI also runs these under ThreadSanitizer.
#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

class Threads : public Shell, public testing::WithParamInterface<const char*> {};

TEST_P(Threads, DoNotChangeTheResult) {
  const auto on = [&](int jobs) {
    return sh(fmt::format("rm -rf counterexamples; dispersal {} --seed 1 --jobs {} && echo passed; "
                          "cat counterexamples/*.jsonl 2>/dev/null",
                          GetParam(), jobs))
        .out;
  };
  const std::string one = on(1);
  EXPECT_THAT(one, testing::AnyOf(HasSubstr("passed"), HasSubstr("dispersal-trace")));
  EXPECT_EQ(on(3), one);
}

INSTANTIATE_TEST_SUITE_P(
    , Threads,
    testing::Values(
        "check --cases 100 --max-vertices 6",
        "check --claim same-entries --claim tree --cases 100 --max-vertices 6",
        "explore --vertices 4 --claim statement-b --claim same-entries --json",
        "check --conjecture 'depth(G, i) <= 3' --conjecture 'robots(G) <= 2 * n' --cases 100",
        "explore cycle:4 --events 7 --json", "simulate grid:4x4 -c 0.5 --runs 50 --csv -",
        "simulate grid:4x4 --engine reference --runs 50 --csv -",
        "oracle --results-only --graph star:30 -c 0.5 --cases 20 dispersal serve",
        "paper --section tasep --effort 0.005"));

}  // namespace
}  // namespace dispersal
