#pragma once

#include "src/1_ground/support/json.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {

struct Finished {
  int code = 0;
  std::string out{};
  std::string err{};

  [[nodiscard]] Json json() const { return Json::parse(out); }
  // The entry of "claims" with this id.
  [[nodiscard]] Json claim(std::string_view id) const;
};

// Runs commands as a user would: in bash, in an empty folder, with `dispersal` on the PATH and the
// project's folder in $SOURCE.
class Shell : public testing::Test, public Scratch {
 protected:
  Finished sh(const std::string& command) const;  // NOLINT(*-nodiscard): set-up ignores it.
  // The same, but it must exit with 0.
  Finished ok(const std::string& command) const;  // NOLINT(*-nodiscard)
  void write(const std::string& name, std::string_view text) const;
};

}  // namespace dispersal
