#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "dispersal/strategy.hpp"
#include "src/1_ground/support/random.hpp"
#include "src/3_runs/question/adversary.hpp"

namespace dispersal {

// Decides who is activated next, and when.
class Schedule {
 public:
  virtual ~Schedule() = default;
  // Called with the state after each event, also one that the schedule did not choose.
  virtual void observe(const Coupling& /*state*/) {}
  virtual Activation next(const Coupling& state) = 0;
};

// Whose activations are drawn: every awake robot's (ruling 5), or only the LiveRobots'.
// For one seed, both give the same run on G.
enum class Robots : std::uint8_t { awake, live };

// The model's own schedule: rate-1 clocks, or rounds.
std::unique_ptr<Schedule> fair_schedule(const Setting& setting, Policy policy, Robots robots,
                                        Seed seed);

// The orders that random search tries. Any of them could happen under fair clocks.
std::span<const std::string_view> unfair_schedule_names();
// After `patience` events it turns to sweeps from the front, which end every run.
std::unique_ptr<Schedule> unfair_schedule(std::string_view name, Count patience, Seed seed);
// For a run of G alone: the same order, or rounds, among the live robots. One activation in eight,
// and all once G is slow, go to any robot, so that claims about those that stay are still asked.
std::unique_ptr<Schedule> live_robot_schedule(const Setting& setting, std::string_view name,
                                              Count patience, Seed seed);

}  // namespace dispersal
