#pragma once

#include <array>

#include "src/4_tools/oracle/movers.hpp"
#include "src/4_tools/oracle/test_group.hpp"

namespace dispersal {

// Tests the draws of legal runs that are not times: who acts, which target it takes, and whether an
// adversary that tosses a coin strikes.
class ChoiceTests {
 public:
  ChoiceTests() : ranks_(choices) {}

  void begin_run(Vertex vertices) { last_target_.assign(vertices, vertices); }

  // The mover at this place acted.
  void observe_mover(std::size_t place, std::size_t movers, bool after_short_wait);
  // The robot went to `to`, which should be uniform on `allowed`: all children, or all empty.
  void observe_tie(const Coupling& state, const Robot& robot, TargetList allowed, Vertex to,
                   std::optional<bool> after_short_wait);

  OddsTest child_over_empty;
  OddsTest crashes;
  RateTest idle_crashes;

  [[nodiscard]] Count ties() const { return ties_; }
  void report(std::vector<TestGroup>& groups) const;

 private:
  static constexpr std::size_t choices = 10;

  // A rank that should be uniform: how often it was the first, the last, or in the first half.
  struct Ranks {
    std::vector<double> trials{};  // By the number of candidates.
    std::array<double, 3> hits{};
  };

  void observe_rank(std::size_t choice, std::size_t rank, std::size_t among);

  std::vector<Ranks> ranks_;
  OddsTest same_target_;
  OddsTest wait_and_mover_;
  OddsTest wait_and_target_;
  std::vector<Vertex> last_target_;
  Count ties_ = 0;
};

}  // namespace dispersal
