#pragma once

#include "src/4_tools/oracle/oracle.hpp"

namespace dispersal {

struct StoredJudgement {
  Grounds grounds{};
  std::optional<Failure> failure{};
  std::string file{};    // Of the trace that failed, if one did by itself.
  Count unfinished = 0;  // Traces that stop short, which biases the tests.
  std::string first_unfinished{};
  Count repeated_seeds = 0;  // These runs are not independent, so only their legality is judged.
  Count unknown_adversary = 0;
  bool timed = false;
};

// Judges runs that already exist: files of one trace or many, "-", or folders of .jsonl files.
// `job_for` says what each should be a run of.
StoredJudgement judge_stored(const std::vector<std::string>& paths, Judge judge,
                             const std::function<Job(const TraceReader&, Where)>& job_for);

}  // namespace dispersal
