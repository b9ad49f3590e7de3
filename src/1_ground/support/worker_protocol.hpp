#pragma once

#include <cstdint>

// What the worker writes to its socket. process.hpp says what the worker is for.
namespace dispersal {

// Holds the name of a DOT node, where its id cannot spell that.
inline constexpr const char* exact_name_attribute = "dispersal_name";

// Precedes the answer to a task, and shows whether that is whole. The exit status cannot, since a
// program that uses the library may reap children itself.
struct AnswerHeader {
  std::uint64_t failed = 0;  // The answer is then the message of an Error.
  std::uint64_t size = 0;
};

// The task "supervise" sends an errno or 0 once it has started its program, and this when it ends.
struct ProgramEnding {
  int exited = 0;
  int status = 0;  // Or the signal that killed it.
};

}  // namespace dispersal
