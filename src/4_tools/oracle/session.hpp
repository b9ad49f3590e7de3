#pragma once

#include "src/1_ground/support/line_reader.hpp"
#include "src/4_tools/oracle/client.hpp"
#include "src/4_tools/oracle/judge.hpp"

namespace dispersal {

struct Failure {
  Breach breach{};
  Job job{};
  std::vector<Event> played{};  // Up to the one that failed.
  std::string output{};         // What the client wrote for the job.
  std::string errors{};
  std::vector<Job> earlier{};  // Without these before it, the job does not fail.
  std::optional<Rejection> rejection{};
};

// One process of the client, judged job by job. After a failure it is of no more use.
class Session {
 public:
  Session(const std::vector<std::string>& command, Judge& judge);

  // The client may be silent for `patience` seconds.
  std::optional<Failure> run(const Job& job, double patience, bool counts);
  // Closes its input: it should then say nothing more, and exit.
  std::optional<Failure> finish();
  // The latest job, as the example of a failure.
  [[nodiscard]] Failure blame(Breach breach) const;

  [[nodiscard]] const std::string& output() const { return client_.output(); }

 private:
  std::optional<Breach> judge_trace(bool counts);
  template <class Work>
  std::optional<Failure> guarded(Work work);
  Breach died();

  Client client_;
  LineReader input_;
  Judge& judge_;
  Job job_;
  bool heard_ = false;
};

// The first key of the setting in which a header differs from the one that was asked for.
std::optional<std::string> header_difference(const Header& found, const Header& asked);

}  // namespace dispersal
