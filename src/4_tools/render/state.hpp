#pragma once

#include "src/4_tools/render/layout.hpp"

namespace dispersal {

// A state, and what to point out in it.
struct StateView {
  const Coupling& now;
  const Witnesses& witnesses;
  const Coupling* earlier = nullptr;  // One event before, if its changes are to be marked.
  RobotId activated = nobody;
  std::optional<Vertex> attempt{};  // A target in G that the activated robot did not reach.
};

// It marks what the last event changed or, if the next one is illegal, what that one tries.
StateView view_after_event(const AnnotatedTrace& run, const Coupling& before,
                           const Coupling& after);

// The environments one above the other, under one axis of depth.
Scene draw_state(const StateLayout& layout, const StateView& view);

// One of them: its vertices, edges, robots and crashes, the witnesses, and a pin for each robot.
struct DrawnEnvironment {
  Scene scene;
  bool has_all_witnesses;
};
DrawnEnvironment draw_environment(const EnvironmentLayout& layout, const StateView& view,
                                  unsigned bit);

}  // namespace dispersal
