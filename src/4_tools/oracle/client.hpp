#pragma once

#include <span>
#include <string>
#include <vector>

#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/process.hpp"

namespace dispersal {

// The program under test. When this goes, so does every process that it started.
class ClientProcess {
 public:
  // Throws Error if the command cannot be started.
  explicit ClientProcess(const std::vector<std::string>& command);

  // The job is written while read() waits, so a client that does not read cannot block us.
  void send(const std::string& job, double timeout, std::size_t most_bytes);
  // Its standard output. Throws Failure if it hangs or floods.
  std::size_t read(std::span<char> buffer);
  void close_input();
  // Waits a moment for it. "exited with status 1"; empty for status 0.
  std::string await_exit();

  // Since the last job, up to a limit.
  [[nodiscard]] const std::string& output() const { return output_; }
  [[nodiscard]] bool output_ended() const { return output_ended_; }
  // The end of what it wrote to standard error.
  [[nodiscard]] const std::string& errors() const { return errors_; }

 private:
  bool await_output(int milliseconds);

  double timeout_ = 0;
  Pipe to_input_;
  Pipe from_output_;
  Pipe from_errors_;
  ChildProcess child_;
  std::string unsent_;
  std::string output_;
  std::string errors_;
  std::size_t bytes_left_ = 0;
  Stopwatch job_watch_;
  bool output_ended_ = false;
};

}  // namespace dispersal
