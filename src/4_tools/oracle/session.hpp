#pragma once

#include <functional>
#include <memory>

#include "dispersal/oracle.hpp"
#include "src/4_tools/oracle/conformance_tests.hpp"

namespace dispersal {

// One instance of the simulator, judged job by job. After a failure it is of no more use.
class Session {
 public:
  virtual ~Session() = default;

  // A program may be silent for `patience` seconds.
  virtual std::optional<Failure> run(const OracleJob& job, double patience, bool counts) = 0;
  // After the last job.
  virtual std::optional<Failure> finish() = 0;
  // Makes the latest job the example of this failure.
  [[nodiscard]] virtual Failure with_latest_job(Failure failure) const = 0;
  // Its answer to the latest job, as the text of a trace.
  [[nodiscard]] virtual std::string output() const = 0;
};

// Starts a new instance, whose runs go to these tests.
using SessionStarter = std::function<std::unique_ptr<Session>(ConformanceTests&)>;

// Each session is a process of the command.
SessionStarter sessions_of(const std::vector<std::string>& command);

// Each session has a copy of the function.
using SimulatorFunction = std::function<RunInMemory(const Job&)>;
SessionStarter sessions_of(const SimulatorFunction& function);

// As the library's user sees it.
Job public_form(const OracleJob& job);

// Several times the events of a full trace that runs to twice the theorem's bound.
Count most_events_of_job(const Setting& setting);

}  // namespace dispersal
