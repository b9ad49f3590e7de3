#pragma once

#include "src/3_runs/engine/job.hpp"
#include "src/4_tools/plot/plot.hpp"

namespace dispersal {

// What the oracle found wrong with a simulator. Whoever sees it throws it, with the first two
// fields. Whoever ran the job adds the rest.
struct Failure {
  std::string kind{};  // A smaller job must fail in the same way.
  std::string reason{};

  // If it takes many runs to show: the test of distribution that rejects.
  std::string test{};
  double strength = 0;  // Its evidence, over what is needed.
  Plot plot{};

  OracleJob job{};
  std::vector<Event> played{};  // Up to the one that failed.
  std::string output{};         // What the client wrote for the job, or the file of a stored trace.
  std::string errors{};
  std::vector<OracleJob> earlier{};  // Without these before it, the job does not fail.

  // For results without events: the job whose results are furthest off, and the names of the known
  // variants of the model that fit them all.
  std::optional<OracleJob> worst{};
  std::vector<std::string> fits{};
};

}  // namespace dispersal
