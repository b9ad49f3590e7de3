#pragma once

#include <stdexcept>

namespace dispersal {

// Bad usage, unreadable input or unwritable output. The message names the file, line and cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace dispersal
