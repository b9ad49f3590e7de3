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
      : random_(seed), threads_(threads), plain_(plain) {}

  // Returns the engine's moves.
  Count observe(const OracleJob& job, const EndLine& end);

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
  };
  struct JobPool {
    std::string name{};
    std::array<RankTests, quantities> by_quantity{};
  };

  std::vector<JobPool*> pools_of(const OracleJob& job);

  Random random_;
  unsigned threads_;
  bool plain_;
  std::map<std::string, JobPool> pools_;
  std::size_t own_pools_ = 0;
};

}  // namespace dispersal
