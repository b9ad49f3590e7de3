#pragma once

#include "src/1_ground/support/result_file.hpp"
#include "src/4_tools/search/campaign.hpp"
#include "src/5_doors/cli/inputs.hpp"

// What `check` does with its findings, whether they come from one run or from shards.
namespace dispersal {

struct CheckJob {
  Campaign campaign{};
  bool named = false;       // The claims were asked for by name.
  std::string arguments{};  // GRAPH and the options that shape the cases, for the shell.
  OutOption out{};
  std::optional<Shard> shard{};
  unsigned threads = 1;
  std::map<std::size_t, ResultFile> found{};  // For each claim that has failed.
};

// Saves the failing case as it is, and returns its trace.
Trace save_as_found(CheckJob& job, std::size_t claim, std::uint64_t failing_case);

// Shrinks, draws and reports.
Exit conclude_check(const Context& context, CheckJob& job, const Blocks& blocks);

}  // namespace dispersal
