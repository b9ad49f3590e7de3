#pragma once

#include "spec/coupling.hpp"
#include "src/1_ground/model/ranked_set.hpp"

namespace dispersal {

// Follows a run, and holds every robot whose next activation would change G. A robot goes once it
// is seen to stay, and comes back when a place ahead of it is vacated or turns slow. So it may hold
// a few that are stuck, but no more than the changes that there have been.
class LiveRobots {
 public:
  // The mobile robots that are held though they stay, since they may be wanted for an idle crash.
  enum class Idle : std::uint8_t { none, not_slow, all };
  explicit LiveRobots(const Setting& setting, Idle held = Idle::none);

  // With the state after each event.
  void observe(const Coupling& state);
  // For one that has no target and would not turn slow.
  void remove(RobotId i);

  // In no order.
  [[nodiscard]] std::size_t size() const { return list_.size(); }
  [[nodiscard]] RobotId operator[](std::size_t k) const { return list_[k]; }
  [[nodiscard]] bool contains(RobotId i) const { return i < place_.size() && place_[i] > 0; }

  // These go round, in the order of a round and against it. There must be a live robot.
  [[nodiscard]] RobotId ahead_of(RobotId i) const;
  [[nodiscard]] RobotId behind(RobotId i) const;
  // In rounds, the first turn of a live robot after `last`. There must be one.
  [[nodiscard]] Event next_turn_after(const Event& last) const;

 private:
  void add(RobotId i);
  void add_parent_of(const Environment& g, Vertex v);
  // The higher goes first in a round. It is its own inverse.
  [[nodiscard]] RobotId rank(std::size_t i) const;

  RobotId queues_;
  Idle held_;
  std::vector<RobotId> gate_;  // For a source, its queue, counted from 1.
  std::vector<RobotId> list_;
  std::vector<RobotId> place_;  // In list_, counted from 1.
  RankedSet ranks_;
};

}  // namespace dispersal
