#pragma once

#include <limits>

#include "src/1_ground/model/outcome.hpp"
#include "src/4_tools/exact/exact.hpp"
#include "src/4_tools/oracle/job_checker.hpp"
#include "src/4_tools/oracle/jobs.hpp"
#include "src/4_tools/oracle/makespan_tests.hpp"

namespace dispersal {

// What a verdict of the oracle covers.
struct Coverage {
  bool has_events = true;  // Without them, the depth, the robots and the movers are not known.
  Count runs = 0;
  Count events = 0;
  Reached reached{};
  Time time = 0;  // The largest in any run, like the next two.
  Count robots = 0;
  Count movers = 0;
  std::size_t tests = 0;  // That had anything to look at.
  std::vector<std::string> idle_topics{};
  std::optional<double> clock_error{};  // The least that would have shown, if all clocks had it.
  Count repeated_seeds = 0;  // Stored runs that are not independent, so only their legality counts.
  bool unknown_adversary = false;

  // "3 jobs and 90 events"
  [[nodiscard]] std::string totals(std::string_view unit) const;
  // What to say of a pass.
  [[nodiscard]] std::string summary(std::string_view unit) const;
};

// Fewer runs without events could pass whatever their results.
inline constexpr Count least_results = 20;

// The kinds of failure for a trace that is right as far as it goes.
inline constexpr std::string_view no_end_line = "cut";
inline constexpr std::string_view ends_early = "short";

// Tests runs, wherever they come from: each by itself, and all together.
class ConformanceTests {
 public:
  // The engine's runs must not be those of a client that was given the request's seed.
  explicit ConformanceTests(const OracleRequest& request)
      : plain_(request.question.plain),
        results_(derive(request.seed, 2), request.threads, plain_),
        coverage_{!request.results_only} {}

  // Reads the rest of the trace, and throws Failure if the run is wrong by itself. Without
  // `counts`, it does not feed the tests of distribution. More than `most` events are a flood.
  void add_run(const Job& job, TraceReader& reader, bool counts,
               Count most = std::numeric_limits<Count>::max());

  // The latest run, up to the event that failed.
  [[nodiscard]] const std::vector<Event>& played() const { return played_; }
  // Grows with the time that add_run() took.
  [[nodiscard]] Count work() const { return work_; }

  [[nodiscard]] std::optional<Failure> rejection(const std::string& only = "") const;
  [[nodiscard]] bool applied(const std::string& test) const;
  [[nodiscard]] Coverage coverage() const;

 private:
  void read_events(const Job& job, TraceReader& reader, bool counts, Count most);
  void read_results(const Job& job, TraceReader& reader, bool counts);
  void compare_with_exact(const Job& job, const Outcome& outcome);
  [[nodiscard]] std::vector<TestGroup> groups() const;
  [[nodiscard]] double needed(const std::vector<TestGroup>& groups) const;

  bool plain_;
  EventTests tests_;
  EventTests unread_;
  MakespanTests results_;
  std::map<std::string, ExactMakespans> exact_;
  std::array<MeanTest, 2> means_;
  std::vector<Event> played_;
  Coverage coverage_;
  Count work_ = 0;
  bool rounded_ = true;
};

}  // namespace dispersal
