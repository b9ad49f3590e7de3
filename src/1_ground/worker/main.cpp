// The worker's arguments are the descriptor of its socket, a task, and the task's own.
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>

#include "src/1_ground/support/worker_protocol.hpp"
#include "src/1_ground/worker/tasks.hpp"

namespace dispersal::worker {
namespace {

int socket_to_caller = -1;

std::string request() {
  std::string text;
  std::array<char, 1U << 16U> chunk{};
  while (const ssize_t got = read(socket_to_caller, chunk.data(), chunk.size())) {
    if (got < 0) _exit(1);
    text.append(chunk.data(), static_cast<std::size_t>(got));
  }
  return text;
}

}  // namespace

void answer(std::string_view text, bool failed) {
  const AnswerHeader header{failed ? 1U : 0U, text.size()};
  for (std::string_view rest : {{reinterpret_cast<const char*>(&header), sizeof header}, text}) {
    while (!rest.empty()) {
      const ssize_t sent = send(socket_to_caller, rest.data(), rest.size(), MSG_NOSIGNAL);
      if (sent < 0) _exit(1);
      rest.remove_prefix(static_cast<std::size_t>(sent));
    }
  }
  _exit(0);
}

}  // namespace dispersal::worker

int main(int argc, char** argv) try {
  using namespace dispersal::worker;
  if (argc < 3) return 1;
  prctl(PR_SET_NAME, argv[0]);
  socket_to_caller = std::atoi(argv[1]);
  const std::string_view task = argv[2];
  if (task == "supervise") {
    supervise(socket_to_caller, argv + 3);
    _exit(0);
  }
  std::signal(SIGTTOU, SIG_IGN);  // A warning to the terminal must not stop it.
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  const rlimit no_core{};
  setrlimit(RLIMIT_CORE, &no_core);
  if (task == "read-dot") answer(read_dot(request()));
  if (task == "first-without-font") answer(first_without_font(request()));
  if (task == "measure-labels" && argc == 4) answer(measure_labels(request(), argv[3]));
  if (task == "draw" && argc == 5) answer(draw(request(), argv[3], argv[4]));
  return 1;
} catch (const std::exception&) {
  _exit(1);
}
