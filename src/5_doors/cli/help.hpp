#pragma once

#include "src/5_doors/cli/command.hpp"

// The help texts, the man page and the completion, made from the commands' own declarations.
namespace dispersal {

using Commands = std::vector<std::unique_ptr<Command>>;

std::vector<std::string> command_names(const Commands& commands);

std::string overview_help(const Commands& commands);
std::string command_help(const Command& command);
std::string man_page(const Commands& commands);
std::string bash_completion(const Commands& commands, const std::vector<std::string>& claims);

}  // namespace dispersal
