#pragma once

#include <optional>
#include <string>
#include <vector>

#include "src/3_runs/statistics/evidence.hpp"
#include "src/4_tools/oracle/failure.hpp"

// How the tests of distribution share the false-alarm rate, and report.
namespace dispersal {

inline constexpr double false_alarm_rate = 1e-4;

// Where one test stands.
struct TestReading {
  std::string name{};   // "the rate of A_3"
  std::string label{};  // Its place on the plot's axis.
  Measurement measured{};
  std::string size{};   // What it means, if it is off: "these clocks are about 3% fast".
  std::string cause{};  // If not its group's.
  bool plotted = true;  // Also when another test rejects.
};

// Tests that belong in one plot.
struct TestGroup {
  std::string topic{};
  std::string axis{};
  std::string cause{};
  std::vector<TestReading> readings{};
};

// The evidence at which one of so many tests rejects.
double needed_evidence(std::size_t tests);

// The test with the most evidence, if that is enough; or an earlier one that is nearly as strong,
// since the general ones come first. With `only`, that test.
std::optional<Failure> strongest(const std::vector<TestGroup>& groups, double needed,
                                 const std::string& only = "", bool rounded_times = false);

// For a ratio of seen to expected: "about 3% fast", "about 2.1 times too fast".
std::string off_by(double ratio, std::string_view more, std::string_view less);

// For something that should happen with a known probability.
TestReading odds_reading(std::string name, std::string label, const Measurement& measured);

}  // namespace dispersal
