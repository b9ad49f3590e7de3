#pragma once

#include <array>
#include <map>

#include "src/3_runs/engine/job.hpp"
#include "src/4_tools/oracle/test_group.hpp"

namespace dispersal {

// Tests results that come without their events. Each is ranked among fresh runs of the fast engine.
// If both have one law, that rank is exactly uniform and independent of all others.
class MakespanTests {
 public:
  // With `plain` the fresh runs are made by spec's step(), and not by the engine.
  MakespanTests(Seed seed, unsigned threads, bool plain)
      : seed_(seed), random_(seed), threads_(threads), plain_(plain) {}

  // Returns the engine's moves.
  Count observe(const OracleJob& job, const EndLine& end);

  // A job that came often enough, or is large enough, to have tests of its own.
  struct RepeatedJob {
    OracleJob job{};
    std::string name{};           // "a path of 6 vertices with source 1 and c = 0"
    std::vector<EndLine> ends{};  // Its first results.
    double evidence = 0;          // Of its strongest test.
    std::string finding{};        // "makespans are about 5% too long on average"
  };
  // Those with the most evidence come first.
  [[nodiscard]] std::vector<RepeatedJob> repeated_jobs() const;
  // Tests that have seen nothing, and draw other runs.
  [[nodiscard]] MakespanTests afresh() const { return {derive(seed_, 0), threads_, plain_}; }
  // Of the strongest test.
  [[nodiscard]] double evidence() const;

  void report(std::vector<TestGroup>& reported) const;
  // As many as there can be.
  static std::size_t tests();

 private:
  static constexpr std::size_t quantities = 3;
  static constexpr std::size_t ranges = 5;

  struct RankTests {
    std::array<RateTest, 2> shifts{};
    std::array<OddsTest, ranges> ranks{};
    // In units of the graph's size, for the client and the engine.
    std::array<double, 2> sum{};
    std::array<double, 2> squares{};

    void add(double own, const std::vector<double>& engine, double unit, double quantile);
    [[nodiscard]] double evidence() const;
    [[nodiscard]] bool shifted() const;
    // "about 5% too long on average"
    [[nodiscard]] std::string size(std::size_t quantity) const;
  };
  struct JobPool {
    std::string name{};
    std::array<RankTests, quantities> by_quantity{};
    std::optional<OracleJob> job{};  // If all its runs are of this one.
    std::vector<EndLine> ends{};
  };

  std::vector<JobPool*> pools_of(const OracleJob& job);

  Seed seed_;
  Random random_;
  unsigned threads_;
  bool plain_;
  std::map<std::string, JobPool> pools_;
  std::size_t own_pools_ = 0;
  std::map<std::size_t, Count> appearances_;  // By the hash of a job without its seed.
  Count runs_ = 0;
};

}  // namespace dispersal
