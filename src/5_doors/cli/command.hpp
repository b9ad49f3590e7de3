#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "src/3_runs/verify/examiner.hpp"
#include "src/5_doors/cli/options.hpp"

namespace dispersal {

enum class Exit : std::uint8_t { holds = 0, violated = 1, bad_input = 2, inconclusive = 3 };

struct Context {
  std::string program{};  // As the user typed it.
  Claims own_claims{};    // Those that a program built on the library adds.
  bool json = false;
  // The options given, as name and value, for the command that reproduces a failure.
  std::vector<std::pair<std::string, std::string>> given{};
};

class Command {
 public:
  struct Help {
    std::string name;
    std::string summary;
    std::string details;
    std::vector<std::string> examples;
  };

  virtual ~Command() = default;
  [[nodiscard]] virtual Help help() const = 0;
  virtual void declare(Options& options) = 0;
  virtual Exit run(const Context& context) = 0;
};

std::unique_ptr<Command> check_command();
std::unique_ptr<Command> claims_command();
std::unique_ptr<Command> record_command();
std::unique_ptr<Command> replay_command();
std::unique_ptr<Command> minimize_command();
std::unique_ptr<Command> render_command();
std::unique_ptr<Command> explore_command();
std::unique_ptr<Command> simulate_command();
std::unique_ptr<Command> bound_command();
std::unique_ptr<Command> oracle_command();
std::unique_ptr<Command> serve_command();
std::unique_ptr<Command> paper_command();
std::unique_ptr<Command> merge_command();
std::unique_ptr<Command> graph_command();

}  // namespace dispersal
