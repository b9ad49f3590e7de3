#pragma once

#include "src/1_ground/support/line_reader.hpp"
#include "src/4_tools/oracle/client.hpp"
#include "src/4_tools/oracle/conformance_tests.hpp"

namespace dispersal {

// One process of the client, judged job by job. After a failure it is of no more use.
class ClientSession {
 public:
  ClientSession(const std::vector<std::string>& command, ConformanceTests& tests);

  // The client may be silent for `patience` seconds.
  std::optional<Failure> run(const OracleJob& job, double patience, bool counts);
  // Closes its input: it should then say nothing more, and exit.
  std::optional<Failure> finish();
  // Makes the latest job the example of this failure.
  [[nodiscard]] Failure with_latest_job(Failure failure) const;

  [[nodiscard]] const std::string& output() const { return client_.output(); }

 private:
  template <class Work>
  std::optional<Failure> guarded(Work work);
  Failure died();

  ClientProcess client_;
  LineReader input_;
  ConformanceTests& tests_;
  OracleJob job_;
  bool header_read_ = false;
};

// The first key of the setting in which a header differs from the one that was asked for.
std::optional<std::string> header_difference(const Header& found, const Header& asked);

}  // namespace dispersal
