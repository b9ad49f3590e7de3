#pragma once

#include <sys/types.h>

#include <array>
#include <csignal>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "src/1_ground/support/descriptor.hpp"

// The one place where child processes start and end.
namespace dispersal {

struct Pipe {
  Pipe();
  Descriptor reading;
  Descriptor writing;
};

// A process in a group of its own, so that Ctrl-C reaches only us. The group ends with this object.
class ChildProcess {
 public:
  // Runs a program on these standard streams. Throws Error if it cannot be started.
  ChildProcess(std::vector<std::string> command, const std::array<int, 3>& streams);
  // Runs `work` in a copy of this process.
  explicit ChildProcess(const std::function<void()>& work);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  [[nodiscard]] bool has_exited() const;
  // Waits for it. "exited with status 1"; empty for status 0.
  [[nodiscard]] std::string ending() const;

 private:
  // An ignored SIGCHLD, which we may inherit, makes the kernel discard how a child ended.
  struct DefaultSigchld {
    DefaultSigchld();
    DefaultSigchld(const DefaultSigchld&) = delete;
    DefaultSigchld& operator=(const DefaultSigchld&) = delete;
    ~DefaultSigchld();
    struct sigaction earlier {};
    bool changed = false;
  };

  DefaultSigchld sigchld_;
  pid_t pid_ = -1;
};

// Becomes the parent of the processes that a child leaves behind. Its destructor kills them.
class OrphanReaper {
 public:
  OrphanReaper();
  OrphanReaper(const OrphanReaper&) = delete;
  OrphanReaper& operator=(const OrphanReaper&) = delete;
  ~OrphanReaper();

 private:
  std::vector<pid_t> older_children_;
};

// The result of `work`, computed in a child: for a library that keeps state, cannot be interrupted,
// or crashes when memory runs out. An Error passes through; a crash becomes one that names `who`.
std::string in_child(std::string_view who, const std::function<std::string()>& work);

// Ends the work of in_child() with this Error. For C callbacks, which must not throw.
[[noreturn]] void fail_in_child(std::string_view message);

}  // namespace dispersal
