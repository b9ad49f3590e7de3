#pragma once

#include <optional>

#include <algorithm>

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

// The largest of each in any run, so that a pass can say how far it went.
struct Reached {
  Count vertices = 0;
  Count crashes = 0;
  Count depth = 0;  // In G.
  Count degree = 0;
  Count sources = 0;

  void include(const Reached& other) {
    for (const auto field : {&Reached::vertices, &Reached::crashes, &Reached::depth,
                             &Reached::degree, &Reached::sources}) {
      this->*field = std::max(this->*field, other.*field);
    }
  }
  void include(const Setting& setting) {
    include({.vertices = setting.graph->size(), .sources = setting.queues()});
    for (Vertex v = 0; v < setting.graph->size(); ++v) {
      degree = std::max(degree, std::ssize(setting.graph->neighbours(v)));
    }
  }
};

}  // namespace dispersal
