#pragma once

#include <limits>

#include "src/1_ground/model/outcome.hpp"
#include "src/4_tools/exact/exact.hpp"
#include "src/4_tools/oracle/job_checker.hpp"
#include "src/4_tools/oracle/jobs.hpp"
#include "src/4_tools/oracle/makespan_tests.hpp"

namespace dispersal {

// Fewer runs could pass whatever their results or their ties.
inline constexpr Count least_runs = 20;

// How much the tests of distribution have had to look at.
struct SampleSize {
  Count runs = 0;
  bool timed = false;  // Some have events in continuous time.
  double waits = 0;
  Count ties = 0;

  SampleSize& operator+=(const SampleSize& more);
  // Whether a gross error would have shown, and in words which one would not.
  [[nodiscard]] bool suffices() const;
  [[nodiscard]] std::string lack() const;
};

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
  SampleSize sample{};
  // Of stored runs:
  Count copies = 0;      // Only their legality counts.
  std::size_t sets = 1;  // They were tested in so many.
  bool unknown_adversary = false;

  // Adds other runs, or only the tests that they fed.
  void include(const Coverage& more);
  void include_tests(const Coverage& more);

  // "3 jobs and 90 events"
  [[nodiscard]] std::string totals(std::string_view unit) const;
  // What to say of a pass.
  [[nodiscard]] std::string summary(std::string_view unit) const;
};

// The kinds of failure for a trace that is right as far as it goes.
inline constexpr std::string_view no_end_line = "cut";
inline constexpr std::string_view ends_early = "short";

// What a simulator in our own process returned.
struct RunInMemory {
  std::vector<Event> events{};
  EndLine end{};
};

// Tests runs, wherever they come from: each by itself, and all together.
class ConformanceTests {
 public:
  // The engine's runs must not be those of a client that was given the request's seed.
  explicit ConformanceTests(const OracleRequest& request, std::size_t number = 0)
      : plain_(request.question.plain),
        results_(derive(request.seed, 2) + number, request.threads, plain_),
        coverage_{!request.results_only} {}

  // Reads the rest of the trace, and throws Failure if the run is wrong by itself. Without
  // `counts`, it does not feed the tests of distribution. More than `most` events are a flood.
  void add_run(const OracleJob& job, TraceReader& reader, bool counts,
               Count most = std::numeric_limits<Count>::max());
  void add_run(const OracleJob& job, const RunInMemory& run, bool counts, Count most);
  // Feeds the tests of distribution with a run that another add_run() has found right.
  void add_played(const OracleJob& job, const std::vector<Event>& events, const EndLine& end);

  // The latest run, up to the event that failed.
  [[nodiscard]] const std::vector<Event>& played() const { return played_; }
  // Grows with the time that add_run() took.
  [[nodiscard]] Count work() const { return work_; }

  // Of all the runs that count, and of the latest whether it counts or not.
  [[nodiscard]] const SampleSize& sample() const { return coverage_.sample; }
  [[nodiscard]] const SampleSize& latest() const { return latest_; }

  // It gets one of so many `shares` of the false-alarm rate.
  [[nodiscard]] std::optional<Failure> rejection(const std::string& only = "",
                                                 std::size_t shares = 1) const;
  // Says where results without events are furthest off, and which known variants fit them.
  void diagnose(Failure& failure) const;
  [[nodiscard]] bool applied(const std::string& test) const;
  [[nodiscard]] Coverage coverage(std::size_t shares = 1) const;

 private:
  template <class Reader>
  void read_run(const OracleJob& job, Reader& reader, bool counts, Count most);
  template <class Reader>
  void read_events(const OracleJob& job, Reader& reader, bool counts, Count most);
  template <class Reader>
  void read_results(const OracleJob& job, Reader& reader, bool counts);
  void compare_with_exact(const OracleJob& job, const Outcome& outcome);
  [[nodiscard]] std::vector<TestGroup> groups() const;
  [[nodiscard]] double needed(const std::vector<TestGroup>& groups, std::size_t shares) const;
  // Notes what `work`, which is one run, adds to these tests.
  template <class Work>
  void measure(const OracleJob& job, const EventTests& tests, const Work& work);

  bool plain_;
  EventTests tests_;
  EventTests unread_;
  MakespanTests results_;
  std::map<std::string, ExactMakespans> exact_;
  std::array<MeanTest, 2> means_;
  std::vector<Event> played_;
  Coverage coverage_;
  SampleSize latest_;
  Count work_ = 0;
  bool rounded_ = true;
};

}  // namespace dispersal
