#pragma once

#include <functional>
#include <limits>
#include <memory>

#include "src/3_runs/run/schedule.hpp"
#include "src/3_runs/verify/run_checker.hpp"

namespace dispersal {

// Makes the next legal event of a run: the schedule says who is activated, and the policy where it
// goes and whether it crashes. The caller applies each event to `run`.
class EventGenerator {
 public:
  EventGenerator(RunChecker& run, Policy policy, std::unique_ptr<Schedule> schedule, Seed seed,
                 Count most_crashes = std::numeric_limits<Count>::max());

  Event next();

 private:
  Activation activation();
  Vertex choose_target(RobotId i, TargetList allowed);
  bool crashes(const Event& event);

  RunChecker& run_;
  const Coupling& state_;
  const Setting& setting_;
  Policy policy_;
  std::unique_ptr<Schedule> schedule_;
  Random random_;
  Strategy own_;
  std::unique_ptr<std::mt19937_64> own_random_;
  Count most_crashes_;
  TreeLevels levels_;
};

// Whether a legal event changes G in this state.
bool changes_g(const Coupling& state, const Event& event);

// One run of the model. With Robots::awake it goes on until G and P(n) are all slow, and `emit`
// gets every event; with Robots::live until G is, and `emit` gets those that change G. It ends
// at the time `until` at the latest, by default the setting's horizon.
Coupling record_run(const Setting& setting, Policy policy, Robots robots, Seed seed,
                    const std::function<void(const Event&)>& emit, std::optional<Time> until = {});

}  // namespace dispersal
