#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <vector>

#include "src/1_ground/support/spawn.hpp"
#include "src/1_ground/support/worker_protocol.hpp"
#include "src/1_ground/worker/tasks.hpp"

namespace dispersal::worker {
namespace {

// The entries of a folder in /proc whose names are numbers.
std::vector<int> numbers_in(const char* folder) {
  std::vector<int> numbers;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename();
    if (name.front() <= '9') numbers.push_back(std::atoi(name.c_str()));
  }
  return numbers;
}

// False unless it is our child. It is not reaped, so its pid cannot be reused before we kill it.
bool inspect(pid_t pid, siginfo_t& info) {
  return waitid(P_PID, static_cast<id_t>(pid), &info, WEXITED | WNOWAIT | WNOHANG) == 0;
}

// The children of each become ours, so this goes on until there are none.
void kill_descendants() {
  for (bool found = true; found;) {
    found = false;
    for (const pid_t pid : numbers_in("/proc")) {
      if (siginfo_t info{}; !inspect(pid, info) || kill(pid, SIGKILL) != 0) continue;
      waitpid(pid, nullptr, 0);
      found = true;
    }
  }
}

}  // namespace

void supervise(int socket, char* const* command) {
  sigset_t signals;
  sigfillset(&signals);
  sigprocmask(SIG_BLOCK, &signals, nullptr);  // It must outlive the program.
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  fcntl(socket, F_SETFD, FD_CLOEXEC);
  pid_t program = 0;
  const int error = spawn(program, command[0], command, {});
  // A pipe ends only when nobody holds it.
  for (const int fd : numbers_in("/proc/self/fd")) {
    if (fd != socket) close(fd);
  }
  send(socket, &error, sizeof error, MSG_NOSIGNAL);
  if (error != 0) return;

  std::array<pollfd, 2> watched{{{socket, POLLIN, 0}, {signalfd(-1, &signals, 0), POLLIN, 0}}};
  while (poll(watched.data(), watched.size(), -1) > 0 && watched[0].revents == 0) {
    signalfd_siginfo signal{};
    if (read(watched[1].fd, &signal, sizeof signal) < 0) break;
    if (siginfo_t info{}; inspect(program, info) && info.si_pid != 0) {
      const ProgramEnding ending{info.si_code == CLD_EXITED ? 1 : 0, info.si_status};
      send(socket, &ending, sizeof ending, MSG_NOSIGNAL);
      watched[1].fd = -1;
    }
  }
  kill(-program, SIGKILL);
  kill_descendants();
}

}  // namespace dispersal::worker
