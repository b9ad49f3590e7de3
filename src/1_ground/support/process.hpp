#pragma once

#include <sys/types.h>

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/1_ground/support/descriptor.hpp"
#include "src/1_ground/support/worker_protocol.hpp"

// The one place where child processes start and end. The library never forks: a copy of the program
// around it would inherit locks that other threads hold, its locale, and the state of Graphviz. It
// starts the worker instead, a small program that it carries within itself.
namespace dispersal {

struct Pipe {
  Pipe();
  Descriptor reading;
  Descriptor writing;
};

// One run of the worker, for one of the tasks in worker/tasks.hpp.
class WorkerProcess {
 public:
  // `streams` take the place of the first standard streams. Throws Error if it cannot be started.
  WorkerProcess(std::vector<std::string> task, const std::vector<int>& streams);
  WorkerProcess(const WorkerProcess&) = delete;
  WorkerProcess& operator=(const WorkerProcess&) = delete;
  // Closes the socket, and waits for the worker.
  ~WorkerProcess();

  [[nodiscard]] int socket() const { return socket_.get(); }
  [[nodiscard]] bool has_exited() const;
  // Waits for it. Nothing if the program around the library has reaped it.
  [[nodiscard]] std::optional<ProgramEnding> ending() const;
  void kill() const;

 private:
  Descriptor socket_;
  pid_t pid_ = -1;
};

// Someone else's program. It ends with this object, and so does every process that it started.
class ChildProcess {
 public:
  // Runs it on these standard streams. Throws Error if it cannot be started.
  ChildProcess(const std::vector<std::string>& command, const std::array<int, 3>& streams);

  [[nodiscard]] bool has_exited() const;
  // Once it has: "exited with status 1"; empty for status 0.
  [[nodiscard]] std::string ending() const;

 private:
  WorkerProcess supervisor_;
};

// The worker's answer: for a library that keeps state, cannot be interrupted, or crashes when
// memory runs out. A crash becomes an Error that names `who`.
std::string ask_worker(std::string_view who, std::vector<std::string> task,
                       std::string_view request);

}  // namespace dispersal
