#pragma once

#include <chrono>
#include <exception>

namespace dispersal {

// Thrown after Ctrl-C, so that destructors remove temporary files and child processes.
class Interrupted : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "interrupted"; }
};

// Turns the first SIGINT, SIGTERM or SIGHUP into a flag, and failed writes into errors.
void catch_signals();
bool interrupted();
void throw_if_interrupted();

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

// A time limit that Ctrl-C also ends.
class Deadline {
 public:
  explicit Deadline(double seconds) : limit_(seconds) {}
  [[nodiscard]] double left() const { return interrupted() ? 0 : limit_ - watch_.seconds(); }
  [[nodiscard]] bool passed() const { return left() <= 0; }

 private:
  Stopwatch watch_;
  double limit_;
};

}  // namespace dispersal
