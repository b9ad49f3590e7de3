#pragma once

#include <functional>
#include <optional>

#include "src/4_tools/render/board.hpp"

namespace dispersal {

// One environment at one moment.
struct SwarmView {
  const Environment& now;
  const Environment* earlier = nullptr;  // Before the event, if its changes are to be marked.
  std::function<Prose(Vertex)> label{};
  RobotId activated = nobody;
  RobotId question = nobody;
  std::optional<Vertex> attempt{};  // A target that the activated robot did not reach.
  unsigned environment = 0;         // Its bit.
};

// Its vertices, edges, robots and crashes, and a pin for each robot.
Scene draw_swarm(const Board& board, const SwarmView& view);

}  // namespace dispersal
