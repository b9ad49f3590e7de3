#pragma once

#include "src/4_tools/oracle/jobs.hpp"
#include "src/5_doors/cli/command.hpp"

// Both call the oracle, save a failure and print the report.
namespace dispersal {

Exit report_client(const Command& command, const OracleRequest& request);
Exit report_traces(const Command& command, const OracleRequest& request,
                   const std::vector<std::string>& paths);

}  // namespace dispersal
