#pragma once

// The oracle, on a simulator in your own process. docs/testing.md describes it.

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "job.hpp"
#include "verdict.hpp"

namespace dispersal {

// Each is the flag of `dispersal oracle` with that name.
struct OracleOptions {
  std::uint64_t seed = 0;
  std::size_t cases = 12'000;
  Until until = Until::covered;
  std::optional<Vertex> max_vertices{};
  std::vector<Header> graphs{};  // Only their graphs, sources and labels count.
  std::vector<Vertex> source{};  // On our graphs, the sources are always these vertices,
  RobotId sources = 1;           // or else so many are drawn.
  std::optional<double> c{};     // By default from 0 to 0.9.
  std::string adversary = "eager";
  Ties ties = Ties::uniform;
  Clock clock = Clock::async;
  Entry entry = Entry::ordered;
  Variant variant = Variant::standard;
  Rule rule = Rule::paper;
  bool plain = false;
  unsigned jobs = 0;       // Threads for our own runs. The simulator is called on yours alone.
  double timeout = 10;     // Seconds before a job that does not return is named on standard error.
  double time_limit = 10;  // Seconds for shrinking a failure.
  std::string out{};       // The folder in which a failure is saved. Empty for none.
};

struct OracleResult {
  Verdict verdict = Verdict::inconclusive;
  std::string reason{};  // What is wrong, or what a pass covers.
  std::string report{};  // What the command would print,
  std::string json{};    // and what it would print with --json.
  // After a failure: the smallest job that was found to show it, the jobs that must come before
  // that one, and the simulator's run up to the event that is wrong.
  std::optional<Job> job{};
  std::vector<Job> earlier_jobs{};
  std::optional<Trace> run{};
};

// Returns the events of one run in order of time. It may leave out stays that change nothing.
using Simulator = std::function<std::vector<Event>(const Job&)>;

// What a simulator without events says of a run.
struct JobResult {
  std::optional<Time> makespan{};
  std::optional<Time> slow_makespan{};  // Needed only with Until::slow.
  std::optional<Count> crashes{};       // Up to the later of the two.
};
using ResultsOnlySimulator = std::function<JobResult(const Job&)>;

// Where the command starts a new process, these take a new copy of the simulator. One that throws
// a std::exception fails. One that never returns cannot be stopped.
OracleResult oracle(const Simulator& simulator, const OracleOptions& options = {});
OracleResult oracle(const ResultsOnlySimulator& simulator, const OracleOptions& options = {});

}  // namespace dispersal
