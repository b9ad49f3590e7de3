#pragma once

#include "src/1_ground/support/line_reader.hpp"
#include "src/4_tools/oracle/client.hpp"
#include "src/4_tools/oracle/session.hpp"

namespace dispersal {

// One process of the client.
class ClientSession final : public Session {
 public:
  ClientSession(const std::vector<std::string>& command, ConformanceTests& tests);

  std::optional<Failure> run(const OracleJob& job, double patience, bool counts) override;
  // Closes its input: it should then say nothing more, and exit.
  std::optional<Failure> finish() override;
  [[nodiscard]] Failure with_latest_job(Failure failure) const override;
  [[nodiscard]] std::string output() const override { return client_.output(); }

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
