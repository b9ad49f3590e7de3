#pragma once

#include "src/4_tools/search/campaign.hpp"
#include "src/5_doors/cli/command.hpp"

// What `check` does with its findings, whether they come from one run or from shards.
namespace dispersal {

struct CheckJob {
  Campaign campaign{};
  bool named = false;       // The claims were asked for by name.
  std::string arguments{};  // GRAPH and the options that shape the cases, for the shell.
  std::string out{};
  std::optional<Shard> shard{};
};

// Saves the failing case as it is, and returns its trace.
Trace save_as_found(const CheckJob& job, std::size_t claim, std::uint64_t failing_case);

// Shrinks, draws and reports.
Exit conclude_check(const Context& context, const CheckJob& job, const Blocks& blocks);

}  // namespace dispersal
