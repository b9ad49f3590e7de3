#pragma once

#include "src/1_ground/support/result_file.hpp"
#include "src/4_tools/check/check.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {

// Saves and prints what a random search finds, whether it is played here or merged from shards.
class CheckOutput {
 public:
  // `arguments` has GRAPH and the flags that shape the cases, for the shell.
  CheckOutput(const Command& command, const RandomSearch& search, std::string arguments)
      : command_(command), search_(search), arguments_(std::move(arguments)) {}

  // Before it is shrunk, so that nothing is lost.
  void save_as_found(std::size_t claim, std::uint64_t failing_case);
  Exit print(const CheckReport& report);

 private:
  [[nodiscard]] std::string reproducing_options(std::size_t claim,
                                                std::uint64_t failing_case) const;

  const Command& command_;
  const RandomSearch& search_;
  std::string arguments_;
  std::map<std::size_t, ResultFile> found_;  // For each claim that has failed.
};

}  // namespace dispersal
