#pragma once

#include "src/4_tools/compare/sweep.hpp"
#include "src/4_tools/exact/exact.hpp"
#include "src/5_doors/cli/command.hpp"

// How simulate ends, whether its runs were made here or come from shards.
namespace dispersal {

// --csv and --plot. Open them before the work.
struct SweepFiles {
  SweepFiles(const Command& command, const std::optional<std::string>& csv_path,
             const std::optional<std::string>& plot_path);
  std::optional<OutputFile> csv;
  std::optional<OutputFile> plot;
};

Exit report_sweep(const Command& command, const Sweep& sweep, SweepFiles& files);
Exit report_exact(const Command& command, const ExactMakespans& exact, const Mission& mission,
                  double confidence);

}  // namespace dispersal
