#pragma once

#include <limits>

#include "src/1_ground/model/outcome.hpp"
#include "src/4_tools/exact/exact.hpp"
#include "src/4_tools/oracle/referee.hpp"
#include "src/4_tools/oracle/results.hpp"

namespace dispersal {

// The largest of each in any run. Without events, the last three are not known.
struct Reach {
  Count vertices = 0;
  Count degree = 0;
  Count sources = 0;
  Count crashes = 0;
  Time time = 0;
  Count depth = 0;
  Count robots = 0;
  Count movers = 0;
};

// What a pass rests on.
struct Grounds {
  Count runs = 0;
  Count events = 0;
  Reach reached{};
  std::size_t tests = 0;  // That had anything to look at.
  std::vector<std::string> idle_topics{};
  std::optional<double> clock_error{};  // The least that would have shown, if all clocks had it.
};

// The kinds of breach for a trace that is right as far as it goes.
inline constexpr std::string_view no_end_line = "cut";
inline constexpr std::string_view ends_early = "short";

// Judges runs, wherever they come from: each by itself, and all together.
class Judge {
 public:
  Judge(bool results_only, Seed seed, unsigned threads)
      : results_only_(results_only), results_(seed, threads) {}

  // Reads the rest of the trace. Without `counts`, it does not feed the tests of distribution.
  // More than `most` events are a flood.
  std::optional<Breach> hear(const Job& job, TraceReader& reader, bool counts,
                             Count most = std::numeric_limits<Count>::max());

  // The latest run, up to the event that failed.
  [[nodiscard]] const std::vector<Event>& played() const { return played_; }
  // If reading that run threw: the robot that could move next.
  [[nodiscard]] const std::string& waiting() const { return waiting_; }
  // Grows with the time that hear() took.
  [[nodiscard]] Count work() const { return work_; }

  [[nodiscard]] std::optional<Rejection> rejection(const std::string& only = "") const;
  [[nodiscard]] bool applied(const std::string& test) const;
  [[nodiscard]] Grounds grounds() const;

 private:
  std::optional<Breach> hear_events(const Job& job, TraceReader& reader, bool counts, Count most);
  std::optional<Breach> hear_results(const Job& job, TraceReader& reader, bool counts);
  void compare_with_exact(const Job& job, const Outcome& outcome);
  [[nodiscard]] std::vector<Family> families() const;
  [[nodiscard]] double needed(const std::vector<Family>& families) const;

  bool results_only_;
  EventTests tests_;
  EventTests unread_;
  ResultTests results_;
  std::map<std::string, ExactMakespans> exact_;
  std::array<MeanTest, 2> means_;
  std::vector<Event> played_;
  std::string waiting_;
  Grounds grounds_;
  Count work_ = 0;
  bool rounded_ = true;
};

}  // namespace dispersal
