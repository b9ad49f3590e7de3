#pragma once

#include "src/1_ground/support/random.hpp"
#include "src/4_tools/oracle/session.hpp"

namespace dispersal {

struct Trial {
  std::vector<std::string> command{};
  Seed seed = 0;
  std::size_t small_jobs = 12'000;
  double timeout = 10;  // Seconds of silence.
  double shrink_seconds = 10;
};

struct Judgement {
  Count jobs = 0;
  Count events = 0;
  std::size_t tests = 0;
  double slowest_job = 0;  // In seconds, among those that it finished.
  std::optional<Failure> failure{};
};

Judgement judge_client(const Trial& trial);

// The smallest job on which the client fails in the same way, within the time allowed.
Failure shrink_failure(const Trial& trial, Failure failure, double slowest_job);

// As much of the client's trace as can be read, up to the event that failed.
Trace trace_of(const Failure& failure);

}  // namespace dispersal
