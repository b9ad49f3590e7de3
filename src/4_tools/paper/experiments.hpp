#pragma once

#include <span>

#include "src/2_files/graph/named_graph.hpp"
#include "src/3_runs/engine/simulation.hpp"
#include "src/4_tools/paper/section.hpp"

namespace dispersal {

// Runs one section's simulations, each with a seed of its own.
struct ExperimentRunner {
  Seed seed = 0;
  unsigned jobs = 0;
  double effort = 1;  // It scales every number of runs.
  std::uint64_t seeds_used = 0;

  [[nodiscard]] std::uint64_t scaled(double runs) const {
    return std::max<std::uint64_t>(3, static_cast<std::uint64_t>(runs * effort));
  }
  Seed next_seed() { return derive(seed, seeds_used++); }

  std::vector<RunResult> run(const Setting& setting, Policy policy, double runs,
                             std::optional<Time> until = {}) {
    return simulate_runs({setting, policy, next_seed(), scaled(runs), until}, jobs);
  }

  struct Measured {
    Summary makespan;
    Summary slow_makespan;
    Summary crashed_share;
  };
  // For a setting in which every run ends.
  Measured measure(const Setting& setting, Policy policy, double runs) {
    const Makespans result = summarize_runs(run(setting, policy, runs), setting.graph->size());
    if (!result.makespan || !result.slow_makespan) fail("a run did not end");
    return {*result.makespan, *result.slow_makespan, result.crashed_share};
  }
};

inline std::string fixed(double value, int decimals = 0) {
  return fmt::format("{:.{}f}", value, decimals);
}

// A named way to run, on a graph that the experiment chooses.
struct Scenario {
  std::string_view name;
  Setting setting{};
  std::string_view adversary = "eager";
};

Section makespan_table(ExperimentRunner& runner);
Section theorem_bound(ExperimentRunner& runner);
Section adversary_ranking(ExperimentRunner& runner);
Section tasep_growth(ExperimentRunner& runner);
Section tasep_law(ExperimentRunner& runner);
Section rounds_bound(ExperimentRunner& runner);
Section second_vertex(ExperimentRunner& runner);
Section several_sources(ExperimentRunner& runner);
Section finite_guarantee(ExperimentRunner& runner);
Section comb_tightness(ExperimentRunner& runner);

// Maps of our own, for the two that the paper shows only in its figures.
NamedGraph small_stand_in();   // 62 cells
NamedGraph indoor_stand_in();  // 300 cells

struct Experiment {
  std::string_view name;
  Section (*run)(ExperimentRunner&);
  std::size_t plots = 1;  // Their files are opened before it runs.
};
// A section's seed comes from its place here, so add at the end.
inline constexpr std::array<Experiment, 10> experiments = {{{"table", makespan_table},
                                                            {"theorem", theorem_bound, 2},
                                                            {"adversaries", adversary_ranking},
                                                            {"tasep", tasep_growth},
                                                            {"tracy-widom", tasep_law},
                                                            {"rounds", rounds_bound},
                                                            {"second-vertex", second_vertex},
                                                            {"sources", several_sources},
                                                            {"guarantee", finite_guarantee},
                                                            {"comb", comb_tightness}}};

}  // namespace dispersal
