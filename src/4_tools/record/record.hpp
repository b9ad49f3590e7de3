#pragma once

#include "dispersal/trace.hpp"
#include "src/1_ground/support/output.hpp"
#include "src/3_runs/run/schedule.hpp"

namespace dispersal {

struct RecordedRun {
  Coupling state{};
  Count events = 0;  // Those that were written.
};

// Runs the model once, with the header's seed, and writes the trace. Without `force`, it throws
// Error for a full trace that is expected to exceed 20 GB or the free space.
RecordedRun record_trace(const Header& header, Policy policy, Robots robots, bool force,
                         OutputFile& file);

}  // namespace dispersal
