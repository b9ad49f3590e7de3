#pragma once

#include <functional>
#include <mutex>
#include <string>

#include "src/1_ground/support/interrupt.hpp"

namespace dispersal {

// One self-erasing line on standard error, if that is a terminal. Threads may share it.
class Progress {
 public:
  Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  // Asks for the text at most five times a second.
  void show(const std::function<std::string()>& text);

 private:
  bool terminal_;
  std::mutex mutex_;
  Stopwatch watch_;
  double shown_at_ = 0;
};

}  // namespace dispersal
