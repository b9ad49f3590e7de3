#pragma once

#include "src/1_ground/support/output.hpp"
#include "src/3_runs/theory/bound.hpp"
#include "src/4_tools/compare/comparison.hpp"
#include "src/4_tools/exact/exact.hpp"
#include "src/5_doors/cli/command.hpp"

// How simulate ends, whether its runs were made here or come from shards.
namespace dispersal {

// The runs at each c. Mostly there is one.
struct Sweep {
  Seed seed = 0;
  std::string adversary{};
  double confidence = usual_confidence;
  bool several = false;  // Were asked for: Ctrl-C may have left one.
  std::vector<Sample> samples{};
};

// --csv and --plot. Open them before the work.
struct SweepFiles {
  SweepFiles(const Context& context, const std::optional<std::string>& csv_path,
             const std::optional<std::string>& plot_path);
  std::optional<OutputFile> csv;
  std::optional<OutputFile> plot;
};

Exit report_sweep(const Context& context, const Sweep& sweep, SweepFiles& files);
Exit report_exact(const Context& context, const ExactMakespans& exact, const Mission& mission,
                  double confidence);

}  // namespace dispersal
