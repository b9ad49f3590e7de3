#include "src/1_ground/support/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstring>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/output.hpp"
#include "src/1_ground/support/spawn.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {

std::string_view worker_program();  // Its bytes. cmake/embed.cmake defines this.

namespace {

[[noreturn]] void cannot_start_worker() {
  fail("cannot start a process from memory, as Graphviz and the oracle's client need: {}",
       std::strerror(errno));
}

// If a standard stream is closed, a new descriptor takes its number, and a child would lose it.
void keep_above_standard_streams(Descriptor& kept, int fd) {
  kept.reset(fd);
  if (fd <= STDERR_FILENO) kept.reset(fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
}

void load_worker(Descriptor& file) {
  constexpr unsigned executable = 0x10;  // MFD_EXEC, which Linux before 6.3 refuses.
  int fd = memfd_create("dispersal-worker", MFD_CLOEXEC | executable);
  if (fd < 0 && errno == EINVAL) fd = memfd_create("dispersal-worker", MFD_CLOEXEC);
  if (fd < 0) cannot_start_worker();
  keep_above_standard_streams(file, fd);
  for (std::string_view rest = worker_program(); !rest.empty();) {
    const ssize_t written = write_without_signals(file.get(), rest);
    if (written < 0) cannot_start_worker();
    rest.remove_prefix(static_cast<std::size_t>(written));
  }
}

// Does not reap the child, so its pid cannot be reused while we hold it.
bool inspect(pid_t pid, int flags, siginfo_t& info) {
  int status = 0;
  do {
    status = waitid(P_PID, static_cast<id_t>(pid), &info, WEXITED | WNOWAIT | flags);
  } while (status != 0 && errno == EINTR);
  return status == 0;
}

std::string in_words(ProgramEnding ending) {
  if (ending.exited == 0) {
    return fmt::format("was killed by signal {} ({})", ending.status, strsignal(ending.status));
  }
  return ending.status == 0 ? "" : fmt::format("exited with status {}", ending.status);
}

// False if the worker is gone and has left nothing to read. The end of the socket may not show
// that, since another thread's child may hold it open.
bool await_input(const WorkerProcess& worker, short events, const Stopwatch& since_signal) {
  if (since_signal.seconds() > 1) throw Interrupted();
  const bool gone = worker.has_exited();
  pollfd ready{worker.socket(), gone ? short{POLLIN} : events, 0};
  return poll(&ready, 1, gone ? 0 : 50) != 0 || !gone;
}

// Sends the request, and reads until `is_whole` or until the worker is gone.
template <class IsWhole>
std::string converse(const WorkerProcess& worker, std::optional<std::string_view> request,
                     std::size_t chunk_size, IsWhole is_whole) {
  std::string text;
  std::string chunk(chunk_size, '\0');
  for (Stopwatch since_signal; !is_whole(text);) {
    // After Ctrl-C it gets a moment more, so that what was found can still be drawn.
    if (!interrupted()) since_signal = {};
    if (!await_input(worker, request ? POLLIN | POLLOUT : POLLIN, since_signal)) break;
    if (request) {
      const ssize_t sent =
          send(worker.socket(), request->data(), request->size(), MSG_DONTWAIT | MSG_NOSIGNAL);
      if (sent > 0) request->remove_prefix(static_cast<std::size_t>(sent));
      if (request->empty() && shutdown(worker.socket(), SHUT_WR) == 0) request.reset();
    }
    const ssize_t got = recv(worker.socket(), chunk.data(), chunk.size(), MSG_DONTWAIT);
    if (got == 0 || (got < 0 && errno != EAGAIN && errno != EINTR)) break;
    if (got > 0) text.append(chunk, 0, static_cast<std::size_t>(got));
  }
  return text;
}

template <class Value>
std::optional<Value> at_start_of(std::string_view bytes) {
  Value value{};
  if (bytes.copy(reinterpret_cast<char*>(&value), sizeof value) < sizeof value) return std::nullopt;
  return value;
}

// It stays in the socket, so that it can be asked for again.
std::optional<ProgramEnding> reported_ending(const WorkerProcess& supervisor) {
  ProgramEnding ending;
  const ssize_t got = recv(supervisor.socket(), &ending, sizeof ending, MSG_PEEK | MSG_DONTWAIT);
  return got == sizeof ending ? std::optional(ending) : std::nullopt;
}

std::vector<std::string> supervised(std::vector<std::string> command) {
  command.insert(command.begin(), "supervise");
  return command;
}

}  // namespace

Pipe::Pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) fail("cannot make a pipe: {}", std::strerror(errno));
  keep_above_standard_streams(reading, ends[0]);
  keep_above_standard_streams(writing, ends[1]);
}

WorkerProcess::WorkerProcess(std::vector<std::string> task, const std::vector<int>& streams) {
  Descriptor program;
  load_worker(program);
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) cannot_start_worker();
  Descriptor far_end;
  keep_above_standard_streams(socket_, ends[0]);
  keep_above_standard_streams(far_end, ends[1]);
  std::vector<std::pair<int, int>> descriptors{{far_end.get(), far_end.get()}};
  for (std::size_t k = 0; k < streams.size(); ++k) descriptors.emplace_back(streams[k], k);

  task.insert(task.begin(), {"dispersal-worker", std::to_string(far_end.get())});
  std::vector<char*> words;
  words.reserve(task.size() + 1);
  for (std::string& word : task) words.push_back(word.data());
  words.push_back(nullptr);
  const std::string path = fmt::format("/proc/self/fd/{}", program.get());
  errno = spawn(pid_, path.c_str(), words.data(), descriptors);
  if (errno != 0) cannot_start_worker();
}

WorkerProcess::~WorkerProcess() {
  shutdown(socket_.get(), SHUT_RDWR);  // Unlike close(), whoever else may hold it.
  while (waitpid(pid_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

bool WorkerProcess::has_exited() const {
  siginfo_t info{};
  return !inspect(pid_, WNOHANG, info) || info.si_pid != 0;
}

std::optional<ProgramEnding> WorkerProcess::ending() const {
  siginfo_t info{};
  if (!inspect(pid_, 0, info)) return std::nullopt;
  return ProgramEnding{info.si_code == CLD_EXITED ? 1 : 0, info.si_status};
}

// Once someone else has reaped it, its pid may be a stranger's.
void WorkerProcess::kill() const {
  if (!has_exited()) ::kill(pid_, SIGKILL);
}

ChildProcess::ChildProcess(const std::vector<std::string>& command,
                           const std::array<int, 3>& streams)
    : supervisor_(supervised(command), {streams.begin(), streams.end()}) {
  const auto error = at_start_of<int>(converse(supervisor_, std::nullopt, 1, at_start_of<int>));
  if (error == 0) return;
  fail("cannot start {}: {}", excerpt(command.front()),
       error ? std::strerror(*error) : "the process that should start it has died");
}

bool ChildProcess::has_exited() const {
  return reported_ending(supervisor_) || supervisor_.has_exited();
}

std::string ChildProcess::ending() const {
  const std::optional<ProgramEnding> ending = reported_ending(supervisor_);
  return ending ? in_words(*ending) : "lost the process that started it";
}

std::string ask_worker(std::string_view who, std::vector<std::string> task,
                       std::string_view request) {
  const WorkerProcess worker(std::move(task), {});
  const auto is_whole = [](std::string_view text) {
    return text.size() ==
           sizeof(AnswerHeader) + at_start_of<AnswerHeader>(text).value_or(AnswerHeader{}).size;
  };
  std::string text;
  try {
    text = converse(worker, request, 1U << 16U, is_whole);
  } catch (...) {
    worker.kill();
    throw;
  }
  if (!is_whole(text)) {
    const std::optional<ProgramEnding> ending = worker.ending();
    fail("{} ran out of memory or crashed{}", who, ending ? ": it " + in_words(*ending) : "");
  }
  const bool failed = at_start_of<AnswerHeader>(text).value_or(AnswerHeader{}).failed != 0;
  text.erase(0, sizeof(AnswerHeader));
  if (failed) throw Error(text);
  return text;
}

}  // namespace dispersal
