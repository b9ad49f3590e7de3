#pragma once

#include "src/3_runs/theory/bound.hpp"
#include "src/4_tools/compare/comparison.hpp"

namespace dispersal {

// The same simulation at each value of c. Mostly there is one.
struct Sweep {
  Simulation simulation{};
  std::vector<double> values_of_c{};
  double confidence = usual_confidence;
  std::vector<Sample> samples{};  // For the values that are done.

  [[nodiscard]] bool several() const { return values_of_c.size() > 1; }

  // Each value gets the same seed, so that it gives what it gives alone. After Ctrl-C the samples
  // so far are kept.
  void run(unsigned jobs, Shard shard) {
    for (const double c : values_of_c) {
      simulation.setting.c = c;
      std::vector<RunResult> runs = simulate_runs(simulation, jobs, shard);
      samples.push_back({mission_of(simulation.setting), std::move(runs)});
    }
  }
};

}  // namespace dispersal
