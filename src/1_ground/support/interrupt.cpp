#include "src/1_ground/support/interrupt.hpp"

#include <array>
#include <atomic>
#include <csignal>
#include <mutex>
#include <utility>

namespace dispersal {
namespace {

std::atomic<int> signals_seen{0};
std::atomic<int> first_signal{0};

// The first catcher sets the handlers, and the last one puts the earlier ones back.
constexpr std::array caught_signals{SIGINT, SIGTERM, SIGHUP};
std::mutex catchers_mutex;
int catchers = 0;
std::array<struct sigaction, caught_signals.size()> earlier_actions{};

// `timeout` and shells may deliver one request twice, so it takes a third to end at once.
void note_signal(int signal) {
  if (first_signal == 0) first_signal = signal;
  if (++signals_seen < 3) return;
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

SignalCatcher::SignalCatcher() {
  const std::lock_guard lock(catchers_mutex);
  if (catchers++ > 0) return;
  for (std::size_t k = 0; k < caught_signals.size(); ++k) {
    const int signal = caught_signals.at(k);
    sigaction(signal, nullptr, &earlier_actions.at(k));
    const bool under_nohup = signal == SIGHUP && earlier_actions.at(k).sa_handler == SIG_IGN;
    struct sigaction action {};  // No SA_RESTART: a blocked read must return.
    action.sa_handler = note_signal;
    if (!under_nohup) sigaction(signal, &action, nullptr);
  }
}

SignalCatcher::~SignalCatcher() { pass_on(); }

int SignalCatcher::pass_on() {
  if (!std::exchange(catching_, false)) return 0;
  std::unique_lock lock(catchers_mutex);
  if (--catchers > 0) return first_signal;
  for (std::size_t k = 0; k < caught_signals.size(); ++k) {
    sigaction(caught_signals.at(k), &earlier_actions.at(k), nullptr);
  }
  signals_seen = 0;
  const int signal = first_signal.exchange(0);
  lock.unlock();
  if (signal != 0) std::raise(signal);
  return signal;
}

bool interrupted() { return signals_seen.load(std::memory_order_relaxed) > 0; }

void throw_if_interrupted() {
  if (interrupted()) throw Interrupted();
}

}  // namespace dispersal
