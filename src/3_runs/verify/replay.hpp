#pragma once

#include <functional>

#include "spec/legality.hpp"
#include "src/2_files/trace/reader.hpp"
#include "src/3_runs/verify/monitor.hpp"

namespace dispersal {

struct Illegal {
  Count event = 0;  // From 1. A wrong end line counts as the one after the last.
  std::string reason{};
  std::optional<Refusal> refusal{};  // Nothing for a wrong end line.
};

struct Replay {
  Coupling state{};  // After the longest legal prefix.
  std::optional<Illegal> illegal{};
  bool cut_short = false;
  std::vector<Tally> tallies{};
  std::vector<std::string> explanations{};  // For each violated claim.
};

// Called with the state before each legal event.
using Watcher = std::function<void(const Coupling&, const Event&)>;

// Streams: memory follows the graph and the robots, not the events.
Replay replay_trace(TraceReader& reader, const Claims& claims, const Watcher& watch = {});
Replay replay_trace(const Trace& trace, const Claims& claims, Step stepper = step);

// Where the end line disagrees with the run, if it does.
std::optional<Illegal> wrong_end_line(const EndLine& end, const Coupling& state);

}  // namespace dispersal
