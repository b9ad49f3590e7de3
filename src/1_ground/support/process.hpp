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
class Child {
 public:
  // Runs a program on these standard streams. Throws Error if it cannot be started.
  Child(std::vector<std::string> command, const std::array<int, 3>& streams);
  // Runs `work` in a copy of this process.
  explicit Child(const std::function<void()>& work);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  [[nodiscard]] bool has_exited() const;
  // Waits for it. "exited with status 1"; empty for status 0.
  [[nodiscard]] std::string ending() const;

 private:
  // An ignored SIGCHLD, which we may inherit, makes the kernel discard how a child ended.
  struct Waitable {
    Waitable();
    Waitable(const Waitable&) = delete;
    Waitable& operator=(const Waitable&) = delete;
    ~Waitable();
    struct sigaction earlier {};
    bool changed = false;
  };

  Waitable waitable_;
  pid_t pid_ = -1;
};

// Adopts the processes that a child leaves behind, and ends them when it goes.
class Orphanage {
 public:
  Orphanage();
  Orphanage(const Orphanage&) = delete;
  Orphanage& operator=(const Orphanage&) = delete;
  ~Orphanage();

 private:
  std::vector<pid_t> older_children_;
};

// The result of `work`, computed in a child: for a library that keeps state, cannot be interrupted,
// or crashes when memory runs out. An Error passes through; a crash becomes one that names `who`.
std::string in_child(std::string_view who, const std::function<std::string()>& work);

// Within such work, from a place that an exception cannot leave: ends it with this Error.
[[noreturn]] void fail_in_child(std::string_view message);

}  // namespace dispersal
