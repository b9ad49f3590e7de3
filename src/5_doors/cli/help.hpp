#pragma once

#include "src/5_doors/cli/command.hpp"

// The help texts, the man page and the completion, made from the commands' own declarations.
namespace dispersal {

struct DeclaredCommand {
  std::unique_ptr<Command> command;
  Options options;
};

std::vector<std::string> command_names(const std::vector<DeclaredCommand>& commands);

std::string overview_help(const std::vector<DeclaredCommand>& commands);
std::string command_help(const DeclaredCommand& declared);
std::string man_page(const std::vector<DeclaredCommand>& commands);
std::string bash_completion(const std::vector<DeclaredCommand>& commands,
                            const std::vector<std::string>& claims);

}  // namespace dispersal
