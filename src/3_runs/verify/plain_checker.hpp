#pragma once

#include "src/3_runs/verify/declarations.hpp"
#include "src/3_runs/verify/run_checker.hpp"

namespace dispersal {

// What --plain runs: spec's refusal() and step() for each event, and every claim for every robot.
class PlainChecker final : public RunChecker {
 public:
  PlainChecker(const Question& question, const Setting& setting)
      : RunChecker(question, setting, start(setting)) {}

  std::optional<Refusal> refusal(const Event& event) override {
    return dispersal::refusal(setting_, state_, event);
  }

  bool apply(const Event& event) override {
    before_ = state_;
    question_.stepper(state_, event, step);
    const Transition transition{setting_, before_, state_.last, state_};
    bool broken = false;
    for (std::size_t k = 0; k < tallies_.size(); ++k) {
      if (!tallies_[k].still_asked() || !is_coupled(question_.claims[k], transition)) continue;
      if (ask_for_all(question_.claims[k], transition, tallies_[k])) ++tallies_[k].checks;
      broken = broken || tallies_[k].violation;
    }
    return broken;
  }

  TargetList targets(RobotId i, std::optional<Act> only) override {
    return targets_by_rule(i, only);
  }

  std::vector<RobotId> affected() override {
    return all_robots({setting_, before_, state_.last, state_});
  }

 private:
  // Any robot can break the claim. But `checks` counts only what the event concerns, or a robot
  // that settled long ago would count again at every event.
  static bool ask_for_all(const ClaimWithTraits& claim, const Transition& transition,
                          Tally& tally) {
    if (claim.traits.origin == Origin::declared) return ask_declared(claim, transition, tally);
    if (claim.over == Over::activated_robot) {
      return ask_and_count(claim, transition, transition.event.robot, tally);
    }
    bool applied = false;
    for (const RobotId i : all_robots(transition)) {
      if (ask_and_count(claim, transition, i, tally)) applied = true;
      if (tally.violation) return true;
    }
    // For `nobody`, a formula goes over the whole endless queue by itself.
    if (!claim.formula.empty()) ask(claim, transition, nobody, tally);
    return applied;
  }

  Coupling before_;
};

}  // namespace dispersal
