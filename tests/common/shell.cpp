#include "tests/common/shell.hpp"

#include <sys/wait.h>

#include "src/1_ground/support/output.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {

Json Finished::claim(std::string_view id) const {
  const Json all = json().at("claims");
  for (const Json& entry : all) {
    if (entry.at("id") == id) return entry;
  }
  throw std::logic_error("the output has no such claim");
}

Finished Shell::sh(const std::string& command) const {
  const Scratch streams;
  const int status = std::system(
      fmt::format(
          "cd {} && PATH={}:$PATH SOURCE={} FAULTY={} TUNED={} bash -o pipefail -c {} </dev/null "
          ">{} 2>{}",
          shell_word(path()), shell_word(std::filesystem::path(PROGRAM).parent_path().string()),
          shell_word(SOURCE_DIR), shell_word(FAULTY_CLIENT), shell_word(TUNED_CLIENT),
          shell_word(command), shell_word(streams.path("out")), shell_word(streams.path("err")))
          .c_str());
  Finished finished{WEXITSTATUS(status), streams.read("out"), streams.read("err")};
  // A sanitizer exits with 1, like a violated claim.
  EXPECT_THAT(finished.err,
              testing::AllOf(Not(HasSubstr("Sanitizer")), Not(HasSubstr("runtime error"))));
  return finished;
}

Finished Shell::ok(const std::string& command) const {
  Finished finished = sh(command);
  EXPECT_EQ(finished.code, 0) << command << '\n' << finished.out << finished.err;
  return finished;
}

void Shell::write(const std::string& name, std::string_view text) const {
  write_file(path(name), text);
}

}  // namespace dispersal
