#pragma once

#include <functional>
#include <random>
#include <span>

#include "spec/coupling.hpp"

namespace dispersal {

struct Activation {
  Time time = 0;
  RobotId robot = nobody;
};

// Your own answers to what the model leaves open. What you leave empty is chosen as usual.
// Each run has its own copy, so a mutable lambda may keep state. Draw from `random` alone, which
// the run's seed fixes: a run that fails is played again.
struct Strategy {
  // One of `targets`, which the rule allows to robot i. There are at least two.
  std::function<Vertex(const Coupling& state, RobotId i, std::span<const Vertex> targets,
                       std::mt19937_64& random)>
      choose{};
  // Whether the robot crashes instead of doing `attempt`. Asked only where that is legal and within
  // the budget.
  std::function<bool(const Coupling& state, const Event& attempt, std::mt19937_64& random)>
      adversary{};
  // Who is activated next, at state.last.time or later.
  std::function<Activation(const Coupling& state, std::mt19937_64& random)> schedule{};
};

}  // namespace dispersal
