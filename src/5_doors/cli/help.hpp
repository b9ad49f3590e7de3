#pragma once

#include "src/5_doors/cli/command.hpp"

// The help texts and the man page, made from the commands' own declarations.
namespace dispersal {

struct DeclaredCommand {
  std::unique_ptr<Command> command;
  Options options;
};

std::string overview_help(const std::vector<DeclaredCommand>& commands);
std::string command_help(const DeclaredCommand& declared);
std::string man_page(const std::vector<DeclaredCommand>& commands);

}  // namespace dispersal
