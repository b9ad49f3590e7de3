#include "src/1_ground/support/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <filesystem>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

// Does not reap the child, so its pid cannot be reused before we kill its group.
bool inspect(pid_t pid, int flags, siginfo_t& info) {
  int status = 0;
  do {
    status = waitid(P_PID, static_cast<id_t>(pid), &info, WEXITED | WNOWAIT | flags);
  } while (status != 0 && errno == EINTR);
  return status == 0;
}

void end_process(pid_t pid) {
  kill(pid, SIGKILL);
  while (waitpid(pid, nullptr, 0) < 0 && errno == EINTR) {
  }
}

std::vector<pid_t> own_children() {
  std::vector<pid_t> children;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator("/proc", ignored)) {
    const auto pid = static_cast<pid_t>(parse_whole(entry.path().filename().string()).value_or(0));
    // Only a child of ours can be waited for.
    if (siginfo_t info{}; pid != 0 && inspect(pid, WNOHANG, info)) children.push_back(pid);
  }
  return children;
}

int answer_pipe = -1;  // Set in the child only.

// Precedes the child's answer, and shows whether that is whole. The exit status cannot, since a
// program that uses the library may reap children itself.
struct AnswerHeader {
  std::uint64_t failed = 0;
  std::uint64_t size = 0;
};

[[noreturn]] void answer(std::string_view text, bool failed) {
  const AnswerHeader header{failed ? 1U : 0U, text.size()};
  for (std::string_view rest : {{reinterpret_cast<const char*>(&header), sizeof header}, text}) {
    while (!rest.empty()) {
      const ssize_t written = write(answer_pipe, rest.data(), rest.size());
      if (written < 0 && errno != EINTR) _exit(1);
      if (written > 0) rest.remove_prefix(static_cast<std::size_t>(written));
    }
  }
  _exit(0);
}

std::string read_answer(const ChildProcess& child, int fd) {
  std::string text;
  std::array<char, 1U << 16U> chunk{};
  // After Ctrl-C it gets a moment more, so that what was found can still be drawn.
  for (Stopwatch since_signal;;) {
    if (!interrupted()) since_signal = {};
    if (since_signal.seconds() > 1) throw Interrupted();
    // Another thread's child may hold the pipe open after ours is gone.
    const bool gone = child.has_exited();
    pollfd ready{fd, POLLIN, 0};
    const int polled = poll(&ready, 1, gone ? 0 : 50);
    if (polled == 0 && gone) return text;
    const ssize_t got = polled > 0 ? read(fd, chunk.data(), chunk.size()) : -1;
    if (got == 0) return text;
    if (got > 0) text.append(chunk.data(), static_cast<std::size_t>(got));
  }
}

}  // namespace

Pipe::Pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) fail("cannot make a pipe: {}", std::strerror(errno));
  reading.reset(ends[0]);
  writing.reset(ends[1]);
}

ChildProcess::DefaultSigchld::DefaultSigchld() {
  sigaction(SIGCHLD, nullptr, &earlier);
  changed = earlier.sa_handler == SIG_IGN || (earlier.sa_flags & SA_NOCLDWAIT) != 0;
  if (changed) std::signal(SIGCHLD, SIG_DFL);
}

ChildProcess::DefaultSigchld::~DefaultSigchld() {
  if (changed) sigaction(SIGCHLD, &earlier, nullptr);
}

ChildProcess::ChildProcess(std::vector<std::string> command, const std::array<int, 3>& streams) {
  std::vector<char*> words;
  words.reserve(command.size() + 1);
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (std::size_t k = 0; k < streams.size(); ++k) {
    posix_spawn_file_actions_adddup2(&actions, streams.at(k), static_cast<int>(k));
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigfillset(&signals);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
  const int error = posix_spawnp(&pid_, words[0], &actions, &attributes, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  if (error != 0) fail("cannot start {}: {}", excerpt(command.front()), std::strerror(error));
}

ChildProcess::ChildProcess(const std::function<void()>& work) : pid_(fork()) {
  if (pid_ < 0) fail("cannot start a process: {}", std::strerror(errno));
  if (pid_ > 0) return;
  setpgid(0, 0);
  std::signal(SIGTTOU, SIG_IGN);  // A warning to the terminal must not stop it.
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  const rlimit no_core{};
  setrlimit(RLIMIT_CORE, &no_core);
  // Nothing of the parent's may run here: no destructor, exit handler or flush.
  std::atexit([] { _exit(1); });
  try {
    work();
  } catch (...) {
    _exit(1);
  }
  _exit(0);
}

ChildProcess::~ChildProcess() {
  kill(-pid_, SIGKILL);
  end_process(pid_);
}

bool ChildProcess::has_exited() const {
  siginfo_t info{};
  return !inspect(pid_, WNOHANG, info) || info.si_pid != 0;
}

std::string ChildProcess::ending() const {
  siginfo_t info{};
  if (!inspect(pid_, 0, info)) return "was waited for by another part of this program";
  if (info.si_code != CLD_EXITED) {
    return fmt::format("was killed by signal {} ({})", info.si_status, strsignal(info.si_status));
  }
  return info.si_status == 0 ? "" : fmt::format("exited with status {}", info.si_status);
}

OrphanReaper::OrphanReaper() : older_children_(own_children()) { prctl(PR_SET_CHILD_SUBREAPER, 1); }

OrphanReaper::~OrphanReaper() {
  for (bool found = true; found;) {
    found = false;
    for (const pid_t child : own_children()) {
      if (std::ranges::count(older_children_, child) > 0) continue;
      end_process(child);
      found = true;
    }
  }
}

std::string in_child(std::string_view who, const std::function<std::string()>& work) {
  Pipe pipe;
  const ChildProcess child([&] {
    answer_pipe = pipe.writing.get();
    try {
      answer(work(), false);
    } catch (const Error& error) {
      fail_in_child(error.what());
    }
  });
  pipe.writing.reset();
  std::string text = read_answer(child, pipe.reading.get());
  AnswerHeader header;
  text.copy(reinterpret_cast<char*>(&header), sizeof header);
  if (text.size() != sizeof header + header.size) {
    fail("{} ran out of memory or crashed: it {}", who, child.ending());
  }
  text.erase(0, sizeof header);
  if (header.failed != 0) throw Error(text);
  return text;
}

void fail_in_child(std::string_view message) { answer(message, true); }

}  // namespace dispersal
