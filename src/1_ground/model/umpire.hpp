#pragma once

#include "spec/legality.hpp"
#include "src/1_ground/model/hubs.hpp"
#include "src/1_ground/model/live_robots.hpp"

namespace dispersal {

// Gives spec's refusal() for the events of one run. That looks at every neighbour of a hub, and in
// rounds at every robot that was passed over. This lets a legal event through without either.
class Umpire {
 public:
  // The setting must outlive it.
  explicit Umpire(const Setting& setting, std::size_t hub_degree = Hubs::usual_degree);

  [[nodiscard]] std::optional<Refusal> refusal(const Coupling& state, const Event& event) {
    if ((!hubs_.empty() || live_) && surely_legal(state, event)) return std::nullopt;
    return dispersal::refusal(setting_, state, event);
  }

  // With the state after each event.
  void observe(const Coupling& state) {
    hubs_.observe(state);
    if (live_) live_->observe(state);
  }

  [[nodiscard]] const Hubs& hubs() const { return hubs_; }

 private:
  bool surely_legal(const Coupling& state, const Event& event);

  const Setting& setting_;
  Hubs hubs_;
  std::optional<LiveRobots> live_;  // In rounds.
};

}  // namespace dispersal
