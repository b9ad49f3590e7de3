#pragma once

#include <functional>
#include <limits>
#include <memory>

#include "src/1_ground/model/hubs.hpp"
#include "src/3_runs/run/adversary.hpp"
#include "src/3_runs/run/schedule.hpp"

namespace dispersal {

// Makes a legal run from a schedule and a policy. The caller applies each event.
class Director {
 public:
  Director(const Setting& setting, Policy policy, std::unique_ptr<Schedule> schedule, Seed seed,
           Count most_crashes = std::numeric_limits<Count>::max());

  Event next(const Coupling& state);

 private:
  Activation activation(const Coupling& state);
  // Makes the stay a move, if its robot has a target.
  void aim(const Coupling& state, Event& event);
  std::size_t break_tie(std::size_t targets);
  bool crashes(const Coupling& state, const Event& event);

  const Setting& setting_;
  Policy policy_;
  std::unique_ptr<Schedule> schedule_;
  Random random_;
  Strategy own_;
  std::unique_ptr<std::mt19937_64> own_random_;
  Count most_crashes_;
  Scout scout_;
  Hubs hubs_;
  std::vector<Vertex> allowed_;  // Kept for its memory.
};

// Whether a legal event changes G in this state.
bool changes_g(const Coupling& state, const Event& event);

// One run of the model. With Robots::awake it goes on until G and P(n) are all slow, and `emit`
// gets every event; with Robots::live until G is, and `emit` gets those that change G. It ends
// at the time `until` at the latest, by default the setting's horizon.
Coupling record_run(const Setting& setting, Policy policy, Robots robots, Seed seed,
                    const std::function<void(const Event&)>& emit, std::optional<Time> until = {});

}  // namespace dispersal
