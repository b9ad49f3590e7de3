#include "src/4_tools/oracle/client.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <filesystem>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

std::vector<pid_t> own_children() {
  std::vector<pid_t> children;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator("/proc", ignored)) {
    const auto pid = parse_whole(entry.path().filename().string());
    siginfo_t info{};
    // Only a child of ours can be waited for.
    if (pid && waitid(P_PID, static_cast<id_t>(*pid), &info, WEXITED | WNOHANG | WNOWAIT) == 0) {
      children.push_back(static_cast<pid_t>(*pid));
    }
  }
  return children;
}

void close_once(int& fd) {
  if (fd >= 0) close(fd);
  fd = -1;
}

pid_t spawn(std::vector<std::string>& command, const std::array<int, 3>& streams, int& error) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (std::size_t k = 0; k < streams.size(); ++k) {
    posix_spawn_file_actions_adddup2(&actions, streams.at(k), static_cast<int>(k));
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
  std::vector<char*> words;
  words.reserve(command.size() + 1);
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);
  pid_t pid = -1;
  error = posix_spawnp(&pid, words[0], &actions, &attributes, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  return pid;
}

}  // namespace

Client::Client(std::vector<std::string> command, double timeout)
    : timeout_(timeout), older_children_(own_children()) {
  // A process that leaves the client's group then becomes our child, where we can find it.
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  std::signal(SIGPIPE, SIG_IGN);
  std::array<std::array<int, 2>, 3> pipes{};
  for (auto& ends : pipes) {
    if (pipe2(ends.data(), O_CLOEXEC) != 0) fail("cannot make a pipe: {}", std::strerror(errno));
  }
  const std::array theirs{pipes[0][0], pipes[1][1], pipes[2][1]};
  int error = 0;
  pid_ = spawn(command, theirs, error);
  for (const int fd : theirs) close(fd);
  input_ = pipes[0][1];
  output_fd_ = pipes[1][0];
  errors_fd_ = pipes[2][0];
  if (error != 0) {
    for (const int fd : {input_, output_fd_, errors_fd_}) close(fd);
    fail("cannot start {}: {}", excerpt(command.front()), std::strerror(error));
  }
  fcntl(input_, F_SETFL, O_NONBLOCK);
}

Client::~Client() {
  kill(-pid_, SIGKILL);
  for (bool found = true; found;) {
    found = false;
    for (const pid_t child : own_children()) {
      if (std::count(older_children_.begin(), older_children_.end(), child) > 0) continue;
      kill(child, SIGKILL);
      waitpid(child, nullptr, 0);
      found = true;
    }
  }
  for (int* fd : {&input_, &output_fd_, &errors_fd_}) close_once(*fd);
}

void Client::send(const std::string& job, std::size_t most_bytes) {
  unsent_ += job;
  bytes_left_ = most_bytes;
  output_.clear();
  job_watch_ = {};
}

void Client::close_input() { close_once(input_); }

// Meanwhile it feeds the job and drains standard error.
bool Client::await_output(int milliseconds) {
  std::array<pollfd, 3> fds = {{{output_ended_ ? -1 : output_fd_, POLLIN, 0},
                                {errors_fd_, POLLIN, 0},
                                {unsent_.empty() ? -1 : input_, POLLOUT, 0}}};
  throw_if_interrupted();
  if (poll(fds.data(), fds.size(), milliseconds) <= 0) return false;
  if (fds[1].revents != 0) {
    std::array<char, 1U << 16U> chunk{};
    const ssize_t got = ::read(errors_fd_, chunk.data(), chunk.size());
    if (got <= 0) close_once(errors_fd_);
    if (got > 0) errors_.append(chunk.data(), static_cast<std::size_t>(got));
    constexpr std::size_t kept = 1500;
    if (errors_.size() > kept) errors_.erase(0, errors_.size() - kept);
  }
  if (fds[2].revents != 0) {
    const ssize_t written = write(input_, unsent_.data(), unsent_.size());
    if (written >= 0) unsent_.erase(0, static_cast<std::size_t>(written));
    if (written < 0 && errno == EPIPE) unsent_.clear();
  }
  return fds[0].revents != 0;
}

bool Client::has_exited() const {
  siginfo_t info{};
  return waitid(P_PID, static_cast<id_t>(pid_), &info, WEXITED | WNOHANG | WNOWAIT) == 0 &&
         info.si_pid != 0;
}

std::size_t Client::read(std::span<char> buffer) {
  for (const Stopwatch silence; !await_output(50);) {
    if (silence.seconds() < std::min(timeout_, 0.04)) continue;
    // Something that it started may hold the pipe open after it is gone.
    output_ended_ = has_exited() && !await_output(0);
    if (output_ended_) return 0;
    if (silence.seconds() <= timeout_) continue;
    throw ClientFault(
        "hang", input_ < 0
                    ? fmt::format("it did not exit within {} s after its input closed", timeout_)
                    : fmt::format("it hangs: no output for {:.3g} s. Does it flush after each "
                                  "end line? If it is only slow, raise --timeout",
                                  timeout_));
  }
  const ssize_t got = ::read(output_fd_, buffer.data(), buffer.size());
  output_ended_ = got <= 0;
  if (output_ended_) return 0;
  const auto size = static_cast<std::size_t>(got);
  if (output_.size() < std::size_t{1} << 26U) output_.append(buffer.data(), size);
  if (size > bytes_left_) {
    throw ClientFault("flood", "it floods: far more output than any run of this job has");
  }
  if (job_watch_.seconds() > 6 * timeout_) {
    throw ClientFault(
        "hang",
        fmt::format("it has not finished one job in {:.3g} s; if it is only slow, raise --timeout",
                    6 * timeout_));
  }
  bytes_left_ -= size;
  return size;
}

std::string Client::await_exit() {
  for (const Stopwatch watch; !has_exited(); await_output(5)) {
    if (watch.seconds() > timeout_) return "closed its output but did not exit";
  }
  await_output(0);
  siginfo_t info{};
  waitid(P_PID, static_cast<id_t>(pid_), &info, WEXITED | WNOWAIT);
  if (info.si_code != CLD_EXITED) {
    return fmt::format("was killed by signal {} ({})", info.si_status, strsignal(info.si_status));
  }
  return info.si_status == 0 ? "" : fmt::format("exited with status {}", info.si_status);
}

}  // namespace dispersal
