#pragma once

#include "src/3_runs/fast/hub_targets.hpp"
#include "src/3_runs/fast/incremental_evaluator.hpp"
#include "src/3_runs/fast/live_robots.hpp"
#include "src/3_runs/verify/run_checker.hpp"

namespace dispersal {

// Gives the answers of PlainChecker, at a cost for each event that does not grow with the graph.
class FastChecker final : public RunChecker {
 public:
  // The environments that are not `kept` are dropped from the start.
  FastChecker(const Question& question, const Setting& setting, unsigned kept = in::all,
              std::size_t hub_degree = HubTargets::usual_degree);

  std::optional<Refusal> refusal(const Event& event) override;
  bool apply(const Event& event) override;
  TargetList targets(RobotId i, std::optional<Act> only = {}) override;
  std::vector<RobotId> affected() override;

 private:
  bool surely_legal(const Event& event);

  Coupling before_;  // It follows one event behind, since a copy for each event would cost n.
  IncrementalEvaluator evaluator_;
  HubTargets hubs_;
  std::optional<LiveRobots> live_;  // In rounds.
};

}  // namespace dispersal
