#pragma once

#include <array>
#include <unordered_set>

#include "src/4_tools/oracle/movers.hpp"
#include "src/4_tools/oracle/test_group.hpp"

namespace dispersal {

// Tests the times of legal runs against the law that the model implies: while there are k movers,
// the next one acts after an exponential time of rate k, and is a uniform one of them.
class ClockTests {
 public:
  ClockTests();

  void begin_run();
  // As a watcher of Movers.
  void watch(const Mover& mover, RobotId queues, bool comes, Time now);
  // G stayed as it is until `now`, when `acting` changed it. Null if a crash took an idle robot.
  void pass(const Coupling& state, const Movers& movers, const Event& last_change, Time now,
            const Mover* acting);
  // Of the latest wait: whether it was below its median.
  [[nodiscard]] bool wait_was_short() const { return last_wait_short_; }
  [[nodiscard]] double waits() const { return waits_; }

  void report(std::vector<TestGroup>& groups) const;

 private:
  static constexpr std::size_t wait_ranges = 12;

  void observe_wait(double scaled);
  void observe_start(double scaled);

  RateTest all_;
  std::vector<std::vector<RateTest>> by_robot_;
  std::vector<std::vector<RateTest>> by_moment_;
  std::array<RateTest, 3> by_freshness_;
  std::array<double, wait_ranges> waits_in_{};
  double waits_ = 0;
  OddsTest next_wait_;
  OddsTest next_run_;
  bool last_wait_short_ = false;
  bool last_first_wait_short_ = false;

  // For runs that begin alike in their first wait, and in their first two.
  std::array<RateTest, 2> repeats_;
  std::array<std::unordered_set<std::uint64_t>, 2> starts_;
  std::uint64_t start_ = 0;
  std::size_t waits_in_run_ = 0;
  double scaled_wait_ = 0;
};

}  // namespace dispersal
