#pragma once

#include <chrono>
#include <exception>

namespace dispersal {

// Thrown after Ctrl-C, so that destructors remove temporary files and child processes.
class Interrupted : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "interrupted"; }
};

// While it lives, SIGINT, SIGTERM and SIGHUP only set a flag. Several may live at once.
class SignalCatcher {
 public:
  SignalCatcher();
  SignalCatcher(const SignalCatcher&) = delete;
  SignalCatcher& operator=(const SignalCatcher&) = delete;
  ~SignalCatcher();

  // Raises the signal that was caught, as if it had come only now: a shell ends its loop only if
  // the program dies of it. Returns its number if the process lives on, or 0 if there was none.
  // Of several catchers, the last one raises it.
  int pass_on();

 private:
  bool catching_ = true;
};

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
