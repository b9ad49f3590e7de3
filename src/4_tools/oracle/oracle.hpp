#pragma once

#include "dispersal/verdict.hpp"
#include "src/4_tools/oracle/client_session.hpp"

namespace dispersal {

struct OracleReport {
  Verdict verdict = Verdict::violated;
  std::string reason{};
  Coverage coverage{};
  std::optional<Failure> failure{};
};

// Sends the request's jobs to the simulator. `found` hears of a failure before it is shrunk.
OracleReport test_simulator(const OracleRequest& request, const SessionStarter& start_session,
                            const std::function<void(const Failure&)>& found);

// Tests runs that already exist: files of one trace or many, "-", or folders of .jsonl files.
OracleReport test_traces(const OracleRequest& request, const std::vector<std::string>& paths);

// How far the client had got when it failed.
struct PlanProgress {
  std::size_t job = 0;     // Its place in the plan.
  double slowest_job = 0;  // In seconds, among those that it finished.
  double patience = 0;     // What the failing job was allowed.
};

// The smallest job on which the client fails in the same way, in the time allowed.
Failure shrink_failure(const OracleRequest& request, const SessionStarter& start_session,
                       const JobPlan& plan, Failure failure, PlanProgress reached);

}  // namespace dispersal
