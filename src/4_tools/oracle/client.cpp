#include "src/4_tools/oracle/client.hpp"
#include "src/1_ground/support/output.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "src/1_ground/support/error.hpp"
#include "src/4_tools/oracle/failure.hpp"

namespace dispersal {

ClientProcess::ClientProcess(const std::vector<std::string>& command)
    : child_(command,
             {to_input_.reading.get(), from_output_.writing.get(), from_errors_.writing.get()}) {
  to_input_.reading.reset();
  from_output_.writing.reset();
  from_errors_.writing.reset();
  fcntl(to_input_.writing.get(), F_SETFL, O_NONBLOCK);
}

void ClientProcess::send(const std::string& job, double timeout, std::size_t most_bytes) {
  timeout_ = timeout;
  unsent_ += job;
  bytes_left_ = most_bytes;
  output_.clear();
  job_watch_ = {};
}

void ClientProcess::close_input() { to_input_.writing.reset(); }

// Meanwhile it feeds the job and drains standard error.
bool ClientProcess::await_output(int milliseconds) {
  std::array<pollfd, 3> fds = {{{output_ended_ ? -1 : from_output_.reading.get(), POLLIN, 0},
                                {from_errors_.reading.get(), POLLIN, 0},
                                {unsent_.empty() ? -1 : to_input_.writing.get(), POLLOUT, 0}}};
  throw_if_interrupted();
  if (poll(fds.data(), fds.size(), milliseconds) <= 0) return false;
  if (fds[1].revents != 0) {
    std::array<char, 1U << 16U> chunk{};
    const ssize_t got = ::read(from_errors_.reading.get(), chunk.data(), chunk.size());
    if (got <= 0) from_errors_.reading.reset();
    if (got > 0) errors_.append(chunk.data(), static_cast<std::size_t>(got));
    constexpr std::size_t kept = 1500;
    if (errors_.size() > kept) errors_.erase(0, errors_.size() - kept);
  }
  if (fds[2].revents != 0) {
    const ssize_t written = write_without_signals(to_input_.writing.get(), unsent_);
    if (written >= 0) unsent_.erase(0, static_cast<std::size_t>(written));
    if (written < 0 && errno == EPIPE) unsent_.clear();
  }
  return fds[0].revents != 0;
}

std::size_t ClientProcess::read(std::span<char> buffer) {
  for (const Stopwatch silence; !await_output(50);) {
    if (silence.seconds() < std::min(timeout_, 0.04)) continue;
    // Something that it started may hold the pipe open after it is gone.
    output_ended_ = child_.has_exited() && !await_output(0);
    if (output_ended_) return 0;
    if (silence.seconds() <= timeout_) continue;
    throw Failure{"hang",
                  to_input_.writing.get() < 0
                      ? fmt::format("it did not exit within {} s after its input closed", timeout_)
                      : fmt::format("it hangs: no output for {:.3g} s. Does it flush after each "
                                    "end line? If it is only slow, raise --timeout",
                                    timeout_)};
  }
  const ssize_t got = ::read(from_output_.reading.get(), buffer.data(), buffer.size());
  output_ended_ = got <= 0;
  if (output_ended_) return 0;
  const auto size = static_cast<std::size_t>(got);
  if (output_.size() < std::size_t{1} << 29U) output_.append(buffer.data(), size);
  if (size > bytes_left_) {
    throw Failure{"flood", "it floods: far more output than any run of this job has"};
  }
  if (job_watch_.seconds() > 6 * timeout_) {
    throw Failure{
        "hang",
        fmt::format("it has not finished one job in {:.3g} s; if it is only slow, raise --timeout",
                    6 * timeout_)};
  }
  bytes_left_ -= size;
  return size;
}

std::string ClientProcess::await_exit() {
  for (const Stopwatch watch; !child_.has_exited(); await_output(5)) {
    if (watch.seconds() > timeout_) return "closed its output but did not exit";
  }
  await_output(0);
  return child_.ending();
}

}  // namespace dispersal
