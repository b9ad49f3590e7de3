#pragma once

#include "src/4_tools/render/stage.hpp"

namespace dispersal {

struct Moment {
  const Coupling& now;
  const Coupling* earlier = nullptr;  // One event before, if its changes are to be marked.
  std::optional<Event> next{};        // The event that comes, or that is refused.
  bool refused = false;
  RobotId question = nobody;
};

// The environments of the stage one above the other, under one axis of depth.
Scene draw_state(const Header& header, const Stage& stage, const Moment& moment);

}  // namespace dispersal
