#pragma once

#include "src/1_ground/support/parallel.hpp"
#include "src/3_runs/engine/engine.hpp"
#include "src/3_runs/statistics/summary.hpp"

namespace dispersal {

struct Simulation {
  Setting setting{};
  Policy policy{};
  Seed seed = 0;
  std::uint64_t runs = 0;
  std::optional<Time> until{};  // By default the setting's horizon.
  bool reference = false;       // Run spec's step function in place of the fast engine.
};

// Tells apart the graphs of runs that must not be pooled.
std::uint64_t digest_of(const Graph& graph);

struct RunResult {
  Outcome outcome{};
  Count moves = 0;
  Count crashes_until_covered = 0;
};

// One run with spec's step(), in place of the fast engine.
RunResult reference_run(const Setting& setting, Policy policy, Seed seed,
                        std::optional<Time> until);

// The shard's runs, in order. Each depends on the seed and its own number alone.
std::vector<RunResult> simulate_runs(const Simulation& simulation, unsigned jobs, Shard shard = {});

struct Makespans {
  // Nothing unless every run got there: a mean of those that did would flatter.
  std::optional<Summary> makespan{};
  std::optional<Summary> slow_makespan{};
  Count unfinished = 0;
  Summary crashed_share{};  // crashes / (crashes + 2n)
  Count moves = 0;
};

Makespans summarize_runs(const std::vector<RunResult>& runs, Vertex n);

}  // namespace dispersal
