#pragma once

#include "src/3_runs/engine/job.hpp"
#include "src/4_tools/oracle/choice_tests.hpp"
#include "src/4_tools/oracle/clock_tests.hpp"

namespace dispersal {

// Whether it lacks the digits of a double.
bool is_rounded(Time t);

// What only many runs can show.
struct EventTests {
  ClockTests clocks{};
  ChoiceTests choices{};
};

// Follows one run of a job. Each event must be legal, and what the job's adversary and ties make
// of it. Those up to the job's end feed the tests: a client may leave out all the rest.
class JobChecker {
 public:
  JobChecker(const OracleJob& job, EventTests& tests, bool plain = false);
  JobChecker(const JobChecker&) = delete;
  JobChecker& operator=(const JobChecker&) = delete;
  ~JobChecker() { close(); }

  // Throws Failure.
  void play(const Event& event);

  // Why the run is not over, unless it is.
  [[nodiscard]] std::optional<std::string> unfinished() const;
  // The robot that has been able to act for longest, and what it could do. Empty if there is none.
  [[nodiscard]] std::string waiting() const {
    return movers_.size() == 0 ? "" : could_act(movers_.oldest());
  }
  [[nodiscard]] const Coupling& state() const { return state_; }
  [[nodiscard]] std::size_t most_movers() const { return most_movers_; }
  // Whether no time so far has had the digits of a double.
  [[nodiscard]] bool times_are_rounded() const { return rounded_; }

 private:
  [[noreturn]] void reject(std::string kind, const Event& event, std::string_view but) const;
  [[nodiscard]] std::string could_act(const Mover& mover) const;
  [[nodiscard]] std::string near_budget(const Event& event) const;
  [[nodiscard]] std::string as_it_sees(const Event& event) const;
  [[nodiscard]] bool wanted(RobotId i, Act act, Time now) const;

  void test_legality(const Event& event);
  void test_policy(const Event& event, TargetList allowed);
  void test_idle_turns(const Event& event);
  void test_waiting(const Event& event);
  void observe(const Event& event, std::size_t targets);
  void expose_idle_robots(Time until);
  void close();

  const OracleJob& job_;
  const Setting& setting_;
  const Adversary* adversary_;
  EventTests& tests_;
  bool timed_;
  bool idle_judged_;
  bool open_ = true;
  bool other_queues_seen_ = false;
  bool rounded_;
  Question no_claims_;
  std::unique_ptr<RunChecker> run_;
  const Coupling& state_;
  TreeLevels levels_;
  Movers movers_;
  Event last_change_{};
  Time next_look_ = 0;
  std::size_t most_movers_ = 0;
};

}  // namespace dispersal
