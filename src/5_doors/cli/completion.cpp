#include "src/2_files/graph/families.hpp"
#include "src/5_doors/cli/help.hpp"

namespace dispersal {
namespace {

std::string offer(const std::string& pattern, const std::vector<std::string>& words) {
  std::string line = fmt::format("    {}) words=(", pattern);
  for (const std::string& word : words) line += " " + shell_word(word);
  return line + " ) ;;\n";
}

}  // namespace

// The script matches "COMMAND PREVIOUS CURRENT". Where it offers nothing, bash offers files.
std::string bash_completion(const Commands& commands, const std::vector<std::string>& claims) {
  std::vector<std::string> first = command_names(commands);
  first.insert(first.end(), {"--help", "--version"});
  std::string cases = offer("' '*|'help help '*", first);
  for (const auto& command : commands) {
    const std::string& name = command->help.name;
    const Options& options = command->options;
    for (const Options::Option& option : options.list()) {
      if (!option.name.starts_with('-') || option.value.empty()) continue;
      for (const std::string_view spelling : split(option.name, ',')) {
        cases += offer(fmt::format("'{} {} '*", name, spelling),
                       option.name == "--claim" ? claims : option.words);
      }
    }
    cases += offer(fmt::format("'{} '*' -'*", name), options.names());
    if (options.list().empty() || options.list().front().name != "GRAPH") continue;
    cases += fmt::format("    '{} '*) families=({}) ;;\n", name, join(family_names(), ": ") + ":");
  }
  return fmt::format(R"bash(# Bash completion for dispersal.
_dispersal() {{
  local word words=() families=() command=${{COMP_WORDS[1]}}
  ((COMP_CWORD > 1)) || command=
  case "$command $3 $2" in
{}  esac
  COMPREPLY=()
  for word in "${{words[@]}}"; do [[ $word != "$2"* ]] || COMPREPLY+=("$word"); done
  compgen -f -- "$2" >/dev/null && return
  for word in "${{families[@]}}"; do
    [[ $word != "$2"* ]] || {{ COMPREPLY+=("$word") && compopt -o nospace 2>/dev/null; }}
  done
  return 0
}}
complete -o default -F _dispersal dispersal
)bash",
                     cases);
}

}  // namespace dispersal
