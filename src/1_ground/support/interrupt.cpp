#include "src/1_ground/support/interrupt.hpp"

#include <atomic>
#include <csignal>

namespace dispersal {
namespace {

std::atomic<int> signals_seen{0};

// `timeout` and shells may deliver one request twice, so it takes a third to end at once.
void note_signal(int signal) {
  if (++signals_seen < 3) return;
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

void catch_signals() {
  struct sigaction action {};
  action.sa_handler = note_signal;  // No SA_RESTART: a blocked read must return.
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction old {};
    sigaction(signal, nullptr, &old);
    const bool under_nohup = signal == SIGHUP && old.sa_handler == SIG_IGN;
    if (!under_nohup) sigaction(signal, &action, nullptr);
  }
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

bool interrupted() { return signals_seen.load(std::memory_order_relaxed) > 0; }

void throw_if_interrupted() {
  if (interrupted()) throw Interrupted();
}

}  // namespace dispersal
