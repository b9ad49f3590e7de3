#pragma once

#include <optional>

#include "spec/coupling.hpp"

namespace dispersal {

// How a run ended.
struct Outcome {
  Count crashes = 0;
  std::optional<Time> makespan{};
  std::optional<Time> slow_makespan{};
  bool operator==(const Outcome&) const = default;
};

inline Outcome outcome_of(const Coupling& state) {
  return {state.crashes, state.makespan, state.slow_makespan};
}

}  // namespace dispersal
