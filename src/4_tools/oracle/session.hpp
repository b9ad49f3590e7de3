#pragma once

#include <memory>

#include "src/1_ground/support/line_reader.hpp"
#include "src/4_tools/oracle/client.hpp"
#include "src/4_tools/oracle/distribution.hpp"

namespace dispersal {

struct Failure {
  std::string kind{};  // A smaller job must fail in the same way.
  std::string reason{};
  Header job{};
  std::string output{};  // What the client wrote for the job.
  Count events = 0;      // How many of its events to picture.
  std::string errors{};
};

// One run of the client, judged job by job against spec/. After a failure it is of no more use.
class Session {
 public:
  Session(const std::vector<std::string>& command, double timeout);

  std::optional<Failure> run(const Header& job, DistributionJudge* judge = nullptr);
  // Closes its input: it should then say nothing more, and exit.
  std::optional<Failure> finish();
  // The latest job, as the example of a failure that shows only across many.
  [[nodiscard]] Failure blame(std::string kind, std::string reason) const;

  [[nodiscard]] Count events() const { return events_; }

 private:
  std::optional<Failure> judge_trace(DistributionJudge* judge);
  template <class Work>
  std::optional<Failure> guarded(Work work);
  Failure died();

  Client client_;
  LineReader input_;
  Header job_;
  Count job_events_ = 0;
  Count events_ = 0;
};

}  // namespace dispersal
