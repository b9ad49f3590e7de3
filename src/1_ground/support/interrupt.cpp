#include "src/1_ground/support/interrupt.hpp"

#include <atomic>
#include <csignal>

namespace dispersal {
namespace {

std::atomic<int> signals_seen{0};
std::atomic<int> first_signal{0};

// `timeout` and shells may deliver one request twice, so it takes a third to end at once.
void note_signal(int signal) {
  if (first_signal == 0) first_signal = signal;
  if (++signals_seen < 3) return;
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

SignalCatcher::SignalCatcher() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXFSZ}) {
    struct sigaction old {};
    sigaction(signal, nullptr, &old);
    earlier_.emplace_back(signal, old);
    const bool under_nohup = signal == SIGHUP && old.sa_handler == SIG_IGN;
    struct sigaction action {};  // No SA_RESTART: a blocked read must return.
    action.sa_handler =
        under_nohup || signal == SIGPIPE || signal == SIGXFSZ ? SIG_IGN : note_signal;
    sigaction(signal, &action, nullptr);
  }
}

SignalCatcher::~SignalCatcher() { restore(); }

void SignalCatcher::restore() {
  for (const auto& [signal, old] : std::exchange(earlier_, {})) sigaction(signal, &old, nullptr);
}

int SignalCatcher::pass_on() {
  restore();
  signals_seen = 0;
  const int signal = first_signal.exchange(0);
  if (signal != 0) std::raise(signal);
  return signal;
}

bool interrupted() { return signals_seen.load(std::memory_order_relaxed) > 0; }

void throw_if_interrupted() {
  if (interrupted()) throw Interrupted();
}

}  // namespace dispersal
