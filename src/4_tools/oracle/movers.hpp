#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "src/1_ground/model/hubs.hpp"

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

// The movers of a run. It asks spec's rule again only near each event, so that a large graph costs
// no more for each event than a small one.
class Movers {
 public:
  // Told when a mover comes, and when it goes or its description changes.
  using Watcher = std::function<void(const Mover&, bool comes, Time)>;

  // Without `stays`, a robot that would only turn slow is no mover.
  // The hubs must have seen an event before update() does.
  Movers(const Environment& g, const Hubs& hubs, bool stays, Watcher watcher);

  // After an event that changed G. `before` is its robot as it was.
  void update(const Coupling& state, const Robot& before);

  [[nodiscard]] std::size_t size() const { return turns_.size(); }
  // In the order of their turns in a round.
  [[nodiscard]] const Mover& operator[](std::size_t k) const { return slots_[turns_[k].slot]; }
  // The place of robot i in that order, if it is a mover.
  [[nodiscard]] std::optional<std::size_t> place_of(RobotId i) const;
  // The one that has waited longest. There must be a mover.
  [[nodiscard]] const Mover& oldest() const;

  [[nodiscard]] Count changes() const { return changes_; }
  // How many became movers by the latest change, its own robot included.
  [[nodiscard]] std::size_t fresh() const { return fresh_; }

 private:
  struct Turn {
    std::uint64_t order;
    std::size_t slot;
  };

  [[nodiscard]] std::uint64_t order_of(RobotId i) const;
  [[nodiscard]] std::size_t first_from(RobotId i) const;
  void put(std::size_t slot, Mover mover, Time now);
  void refresh(const Environment& g, std::size_t slot, Time now);
  void refresh_around(const Environment& g, Vertex v, Time now);

  const Hubs& hubs_;
  Vertex n_;
  RobotId queues_;
  bool stays_;
  Watcher watcher_;
  std::vector<Mover> slots_;          // One for each vertex, then one for each queue.
  std::vector<std::size_t> gate_of_;  // A source's slot for its queue, or 0.
  std::vector<Turn> turns_;
  std::vector<Vertex> room_;
  Count changes_ = 0;
  std::size_t fresh_ = 0;
};

}  // namespace dispersal
