#pragma once

// The small header does up to fmt 10, and compiles much faster.
#include <fmt/core.h>
#if FMT_VERSION >= 110000
#include <fmt/format.h>
#endif

#include <cstdint>
#include <string>
#include <string_view>

#include "dispersal/error.hpp"

namespace dispersal {

template <class... Args>
[[noreturn]] void fail(fmt::format_string<Args...> message, Args&&... args) {
  throw Error(fmt::format(message, std::forward<Args>(args)...));
}

// A line of an input file. Line 0 stands for the whole file.
struct Where {
  std::string_view file;
  std::int64_t line = 0;

  [[nodiscard]] std::string text() const {
    return line > 0 ? fmt::format("{}:{}", file, line) : std::string(file);
  }
};

template <class... Args>
[[noreturn]] void fail(Where where, fmt::format_string<Args...> cause, Args&&... args) {
  throw Error(where.text() + ": " + fmt::format(cause, std::forward<Args>(args)...));
}

}  // namespace dispersal
