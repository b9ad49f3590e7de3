#pragma once

#include <map>
#include <optional>

#include "tasep.hpp"

namespace dispersal {

// A source's own B (ruling 12). Robots are numbered as they reach the source, from its queue or
// from its parent, and those that wait in its queue hold the next numbers.
struct SourceTasep {
  RobotId queue = 0;
  Tasep b{};
  RobotId taken = 0;
  std::map<RobotId, RobotId> numbers{};

  // `nobody` if robot i has none.
  [[nodiscard]] RobotId number(const Environment& g, RobotId i) const {
    if (g.robot(i).phase != Phase::outside) {
      const auto own = numbers.find(i);
      return own == numbers.end() ? nobody : own->second;
    }
    return queue_of(i, g.queues()) == queue ? taken + 1 + (i - g.entrants[queue]) / g.queues()
                                            : nobody;
  }

  // `g` is the state before the event. A robot that crashes on its way to the source takes a number
  // too.
  void activate(const Environment& g, RobotId i, std::optional<Vertex> to) {
    if (const RobotId own = number(g, i); own != nobody) b.activate(own);
    if (to == g.sources[queue]) numbers[i] = ++taken;
  }
};

}  // namespace dispersal
