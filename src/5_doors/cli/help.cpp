#include "src/5_doors/cli/help.hpp"

#include "src/2_files/graph/families.hpp"

namespace dispersal {
namespace {

constexpr std::string_view introduction =
    "The executable reference for Amir and Bruckstein's \"Fast Uniform Dispersion of a Crash-prone "
    "Swarm\".";
constexpr std::string_view exit_codes =
    "0 holds or legal; 1 violated or illegal; 2 bad usage or unreadable input; 3 inconclusive. "
    "After Ctrl-C, SIGTERM or SIGHUP it saves what it has and ends by that signal, which a shell "
    "reports as 130, 143 or 129.";

std::string graph_help() {
  return "GRAPH is a file (DOT, GraphML, GML, GEXF, Pajek, node-link JSON, an edge list or CSV, a "
         "matrix, Matrix "
         "Market, "
         "DIMACS, graph6, a ROS or MovingAI map, a text maze, PGM or PNG), which may be "
         "compressed; - for standard input; or a family: " +
         replace_all(family_forms(), "  ", ", ") + ".";
}

std::string usage_of(const Command& command) {
  using Times = Options::Times;
  std::string positional;
  for (const Options::Option& option : command.options.list()) {
    const bool needed = option.times == Times::required || option.times == Times::at_least_once;
    if (!option.name.starts_with('-')) {
      const bool many = option.times == Times::any || option.times == Times::at_least_once;
      positional +=
          fmt::format(fmt::runtime(needed ? " {}{}{}" : " [{}{}{}]"),
                      option.name == "COMMAND" ? "-- " : "", option.name, many ? "..." : "");
    } else if (needed) {
      positional += fmt::format(" {} {}", split(option.name, ',').front(), option.value);
    }
  }
  return fmt::format("dispersal {} [OPTIONS]{}", command.help.name, positional);
}

std::string heading_of(const Options::Option& option) {
  if (!option.name.starts_with('-') || option.value.empty()) return option.name;
  return replace_all(option.name, ",", ", ") + " " + option.value;
}

std::string paragraph(std::string_view text) { return join(wrap(text, 96), "\n") + "\n\n"; }

std::string roff(const std::string& text) {
  return "\\&" +
         replace_all(replace_all(replace_all(text, "\\", "\\e"), "-", "\\-"), "'", "\\(aq") + "\n";
}

}  // namespace

std::vector<std::string> command_names(const Commands& commands) {
  std::vector<std::string> names;
  names.reserve(commands.size());
  for (const auto& command : commands) names.push_back(command->help.name);
  return names;
}

std::string overview_help(const Commands& commands) {
  std::vector<std::vector<std::string>> rows;
  rows.reserve(commands.size());
  for (const auto& command : commands) {
    rows.push_back({"", command->help.name, command->help.summary});
  }
  return paragraph(introduction) +
         "Usage: dispersal COMMAND [OPTIONS]    (COMMAND --help tells more; --version)\n\n" +
         format_table(rows, "lll") +
         "\nExamples:\n"
         "  dispersal check                          test every claim of the paper\n"
         "  dispersal check --claim same-entries     refute a conjecture, with a picture\n"
         "  dispersal simulate path:300 -c 0.25      measure makespans\n\n" +
         paragraph(graph_help()) + "Exit codes:\n" + join(wrap(exit_codes, 96), "\n") + "\n";
}

std::string command_help(const Command& command) {
  const Command::Help& help = command.help;
  std::vector<std::vector<std::string>> rows;
  bool takes_graph = false;
  for (const Options::Option& option : command.options.list()) {
    takes_graph = takes_graph || option.name == "GRAPH";
    std::string heading = heading_of(option);
    for (const std::string& line : wrap(option.help, 62)) {
      rows.push_back({"", std::exchange(heading, ""), line});
    }
  }
  std::string text = "Usage: " + usage_of(command) + "\n\n" +
                     paragraph(help.summary + " " + help.details) + format_table(rows, "lll") +
                     "\n" + (takes_graph ? paragraph(graph_help()) : "") + "Examples:\n";
  for (const std::string& example : help.examples) text += "  " + example + "\n";
  return text;
}

std::string man_page(const Commands& commands) {
  std::string page =
      ".TH DISPERSAL 1 \"\" \"dispersal " DISPERSAL_VERSION
      "\"\n.SH NAME\n"
      "dispersal \\- check, replay and simulate the dispersion of a crash-prone swarm\n"
      ".SH SYNOPSIS\n.B dispersal\n.I COMMAND\n[OPTIONS]\n.SH DESCRIPTION\n" +
      roff(std::string(introduction)) + ".PP\n" + roff(graph_help()) + ".SH COMMANDS\n";
  for (const auto& command : commands) {
    const Command::Help& help = command->help;
    page += ".SS " + roff(usage_of(*command)) + roff(help.summary + " " + help.details);
    for (const Options::Option& option : command->options.list()) {
      page += ".TP\n.B " + roff(heading_of(option)) + roff(option.help);
    }
    page += ".PP\n.nf\n";
    for (const std::string& example : help.examples) page += roff(example);
    page += ".fi\n";
  }
  return page + ".SH EXIT STATUS\n" + roff(std::string(exit_codes)) +
         ".SH SEE ALSO\nThe manual is in share/doc/dispersal under the installation prefix.\n";
}

}  // namespace dispersal
