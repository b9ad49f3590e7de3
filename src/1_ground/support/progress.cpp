#include "src/1_ground/support/progress.hpp"

#include <unistd.h>

#include <cstdio>

#include "src/1_ground/support/error.hpp"

namespace dispersal {

Progress::Progress() : terminal_(isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() {
  if (shown_at_ > 0) std::fputs("\r\x1b[K", stderr);
}

void Progress::show(const std::function<std::string()>& text) {
  if (!terminal_) return;
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock || watch_.seconds() < shown_at_ + 0.2) return;
  shown_at_ = watch_.seconds();
  std::fputs(fmt::format("\r\x1b[K{} ({:.0f} s)", text(), shown_at_).c_str(), stderr);
}

}  // namespace dispersal
