#pragma once

#include "src/4_tools/oracle/oracle.hpp"
#include "src/5_doors/cli/command.hpp"

namespace dispersal {

// Thousands of our graphs must hold them all, and stay small.
inline constexpr Vertex most_sources_on_ours = 16;

struct JudgedSimulator {
  OracleReport report{};
  Json json{};
  std::string text{};
};

// Calls the oracle, and saves a failure in the folder unless that is empty. The library uses it
// too.
JudgedSimulator judge_simulator(const OracleRequest& request, const SessionStarter& start_session,
                                const std::string& folder);

// Both call the oracle, save a failure and print the report.
Exit report_client(const Command& command, const OracleRequest& request);
Exit report_traces(const Command& command, const OracleRequest& request,
                   const std::vector<std::string>& paths);

}  // namespace dispersal
