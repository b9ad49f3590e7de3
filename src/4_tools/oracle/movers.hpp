#pragma once

#include <functional>

#include "src/3_runs/verify/run_checker.hpp"

namespace dispersal {

// A robot whose next activation changes G.
struct Mover {
  RobotId robot = nobody;
  Vertex at = 0;  // Its source, while it is outside.
  std::uint32_t depth = 0;
  std::uint32_t targets = 0;  // With none, its stay turns the vertex slow.
  bool settles = false;       // On its first target.
  Time since = 0;             // It could have acted from then on,
  Count since_change = 0;     // which was after this many changes of G.
};

// The movers of a run, in the order of their turns in a round.
class Movers {
 public:
  // Told when a mover comes, and when it goes or its description changes.
  using Watcher = std::function<void(const Mover&, bool comes, Time)>;

  // Without `stays`, a robot that would only turn slow is no mover.
  Movers(RunChecker& run, bool stays, Watcher watcher);

  // After an event that changed G.
  void update();

  [[nodiscard]] const std::vector<Mover>& all() const { return movers_; }
  [[nodiscard]] std::size_t size() const { return movers_.size(); }
  // The place of robot i among them, if it is a mover.
  [[nodiscard]] std::optional<std::size_t> place_of(RobotId i) const;
  // The one that has waited longest. There must be a mover.
  [[nodiscard]] const Mover& oldest() const {
    return *std::ranges::min_element(movers_, {}, &Mover::since_change);
  }
  [[nodiscard]] Count changes() const { return changes_; }
  // How many became movers by the latest change, its own robot included.
  [[nodiscard]] std::size_t fresh() const { return fresh_; }

 private:
  [[nodiscard]] std::vector<Mover>::const_iterator first_from(RobotId i) const;
  void refresh(RobotId i);

  RunChecker& run_;
  bool stays_;
  Watcher watcher_;
  std::vector<Mover> movers_;
  Count changes_ = 0;
  std::size_t fresh_ = 0;
};

}  // namespace dispersal
