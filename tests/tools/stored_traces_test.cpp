#include "src/4_tools/oracle/oracle.hpp"
#include "src/4_tools/record/record.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

// Runs as a user stores them, with the seeds from `first` on.
struct StoredRuns {
  std::string_view family;
  Count count = 0;
  Ties really = Ties::uniform;  // Their headers do not say.
  Clock clock = Clock::async;
  Seed first = 0;
};

class Stored : public testing::Test, public Scratch {
 protected:
  [[nodiscard]] OracleReport judged(const std::vector<StoredRuns>& files, bool seeds,
                                    bool results_only = false) const {
    std::vector<std::string> paths;
    for (const auto& [family, count, really, clock, first] : files) {
      OutputFile file(paths.emplace_back(path(std::to_string(paths.size()))));
      Header header{setting_of(family)};
      header.setting.c = 0;
      header.setting.clock = clock;
      for (Seed seed = first; seed < first + static_cast<Seed>(count); ++seed) {
        if (seeds) header.seed = seed;
        TraceWriter writer(file, header);
        writer.finish(outcome_of(record_run(header.setting, {.ties = really}, Robots::live, seed,
                                            [&](const Event& event) { writer.write(event); })));
      }
      file.commit();
    }
    return test_traces({.results_only = results_only}, paths);
  }
};

TEST_F(Stored, SharedSeedsHideNoWrongTies) {
  for (const bool seeds : {true, false}) {
    const OracleReport report = judged({{"path:5", 100}, {"star:6", 100, Ties::first}}, seeds);
    EXPECT_EQ(report.verdict, Verdict::violated);
    EXPECT_THAT(report.reason, HasSubstr("ties"));
  }
}

// These settings give one seed much the same run, so a test of all together would reject.
TEST_F(Stored, LongSharedSeedsRaiseNoFalseAlarm) {
  for (Seed first = 0; first < 6000; first += 60) {
    std::vector<StoredRuns> files;
    for (const char* family : {"star:4", "star:5", "broom:5", "cycle:4", "complete:4", "path:4"}) {
      files.push_back({.family = family, .count = 60, .first = first});
    }
    const OracleReport report = judged(files, first % 120 == 0, first % 300 == 0);
    ASSERT_EQ(report.verdict, Verdict::holds) << report.reason;
    EXPECT_EQ(report.coverage.sets, 6);
  }
}

TEST_F(Stored, CopiesAreNoMoreEvidence) {
  for (const bool seeds : {true, false}) {
    for (const Clock clock : {Clock::async, Clock::sync}) {
      for (const bool results_only : {true, false}) {
        const std::vector<StoredRuns> copies(100, {"star:4", 2, Ties::uniform, clock});
        const OracleReport report = judged(copies, seeds, results_only);
        EXPECT_EQ(report.verdict, Verdict::inconclusive) << report.reason;
      }
    }
    const OracleReport twice = judged({{"star:5", 50}, {"star:5", 50}}, seeds);
    EXPECT_EQ(twice.verdict, Verdict::holds);
    EXPECT_EQ(twice.coverage.copies, 50);
  }
}

TEST_F(Stored, RoundsNeedEnoughRunsAndTies) {
  const auto in_rounds = [&](Count count, Ties ties, bool seeds = true) {
    return judged({{"star:5", count, ties, Clock::sync}}, seeds).verdict;
  };
  EXPECT_EQ(in_rounds(3, Ties::uniform), Verdict::inconclusive);
  EXPECT_EQ(in_rounds(40, Ties::uniform), Verdict::holds);
  EXPECT_EQ(in_rounds(40, Ties::first), Verdict::violated);
  // Without seeds, runs that are alike by chance must not spoil it, and all alike may be copies.
  EXPECT_EQ(in_rounds(400, Ties::uniform, false), Verdict::holds);
  EXPECT_EQ(in_rounds(400, Ties::first, false), Verdict::inconclusive);
}

TEST_F(Stored, OneRunOnEachOfManyGraphsPassesOnlyWithSeedsThatDiffer) {
  std::vector<std::string> families;
  for (int n = 2; n < 7; ++n) {
    for (const char* name : {"path", "star", "complete", "cycle"}) {
      families.push_back(fmt::format("{}:{}", name, n + 1));
    }
  }
  for (const bool seeds : {true, false}) {
    std::vector<StoredRuns> same;
    std::vector<StoredRuns> different;
    for (const std::string& family : families) {
      same.push_back({family, 1});
      different.push_back({.family = family, .count = 1, .first = same.size()});
    }
    EXPECT_EQ(judged(same, seeds).verdict, Verdict::inconclusive);
    EXPECT_EQ(judged(different, seeds).verdict, Verdict::holds);
  }
}

TEST_F(Stored, ResultsAreNotHeldToAnAdversaryThatNobodyNamed) {
  OutputFile file(path("runs"));
  Header header{setting_of("path:6")};
  header.setting.c = 0.75;
  for (Seed seed = 0; seed < 100; ++seed) {
    header.seed = seed;
    TraceWriter(file, header)
        .finish(outcome_of(record_run(header.setting, {&adversary_named("none")}, Robots::live,
                                      seed, [](Event) {})));
  }
  file.commit();
  const auto expecting = [&](const Adversary* adversary) {
    return test_traces({.question = {.adversary = adversary}, .results_only = true},
                       {path("runs")});
  };
  EXPECT_EQ(expecting(nullptr).verdict, Verdict::inconclusive);
  EXPECT_THAT(expecting(nullptr).reason, HasSubstr("--adversary"));
  EXPECT_EQ(expecting(&adversary_named("none")).verdict, Verdict::holds);
  EXPECT_EQ(expecting(&adversary_named("eager")).verdict, Verdict::violated);
}

// Every adversary, ties, rule, schedule and variant, with one source and two, full and not.
TEST_F(Stored, LongEveryTraceThatRecordWritesPassesWithoutFlags) {
  Seed seed = 0;
  for (const Adversary& adversary : adversaries()) {
    for (unsigned k = 0; k < 3 * 3 * 3 * 2 * 2 * 2; ++k) {
      Header header{setting_of(
          "cycle:3", k / 54 % 2 == 0 ? std::vector<Vertex>{0} : std::vector<Vertex>{0, 2})};
      Setting& setting = header.setting;
      setting.c = 0.25 * static_cast<double>(++seed % 7 % 4);
      setting.rule = static_cast<Rule>(k / 3 % 3);
      setting.clock = k / 9 % 3 == 1 ? Clock::sync : Clock::async;
      setting.entry = k / 9 % 3 == 2 ? Entry::first_come : Entry::ordered;
      setting.variant = static_cast<Variant>(k / 27 % 2);
      header.seed = seed;
      OutputFile file(path(fmt::format("{}.jsonl", seed)));
      record_trace(header, {&adversary, static_cast<Ties>(k % 3)}, static_cast<Robots>(k / 108),
                   false, file);
    }
  }
  for (const bool results_only : {false, true}) {
    const OracleReport report = test_traces({.results_only = results_only}, {path()});
    EXPECT_EQ(report.verdict, Verdict::holds) << report.reason;
    EXPECT_EQ(report.coverage.runs, seed);
    EXPECT_FALSE(report.coverage.unknown_adversary);
  }
}

}  // namespace
}  // namespace dispersal
