#include <fcntl.h>
#include <unistd.h>

#include <CLI/CLI.hpp>

#include <map>

#include "dispersal/dispersal.hpp"
#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/output.hpp"
#include "src/5_doors/cli/help.hpp"

namespace dispersal {
namespace {

Commands all_commands() {
  Commands commands;
  for (const auto make :
       {check_command, claims_command, record_command, replay_command, minimize_command,
        render_command, explore_command, simulate_command, bound_command, oracle_command,
        serve_command, paper_command, merge_command, graph_command}) {
    Command& command = *commands.emplace_back(make());
    if (make != serve_command) {
      command.options.flag("--json", command.json, "Print the result as one JSON object.");
    }
  }
  return commands;
}

void bind(CLI::App& app, const Options::Option& option, Command& command) {
  const auto take = [&](const std::string& value) {
    option.take(value);
    command.given.emplace_back(option.name, value);
  };
  if (option.value.empty()) {
    app.add_flag_callback(option.name, [take] { take(""); });
    return;
  }
  using Times = Options::Times;
  CLI::Option* added = app.add_option(option.name, [take](const CLI::results_t& values) {
    std::ranges::for_each(values, take);
    return true;
  });
  added->required(option.times == Times::required || option.times == Times::at_least_once);
  if (option.times == Times::optional || option.times == Times::required) return;
  added->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  if (option.times == Times::list || !option.name.starts_with('-')) {
    added->expected(1, -1)->allow_extra_args();
  }
}

// A file opened later must not take the number of a standard stream that was closed.
class ReservedStreams {
 public:
  ReservedStreams() {
    for (Descriptor& reserved : reserved_) {
      reserved.reset(open("/dev/null", O_RDONLY));
      if (reserved.get() > STDERR_FILENO) reserved.reset();
    }
  }

 private:
  std::array<Descriptor, 3> reserved_;
};

Exit dispatch(std::vector<std::string> words, const ClaimRequest& claims) {
  const Commands commands = all_commands();
  if (words.size() == 2 && words[0] == "help") words = {words[1], "--help"};
  if (words.empty()) {
    note(overview_help(commands));
    return Exit::bad_input;
  }
  const std::string name = words.front();
  const std::map<std::string, std::function<std::string()>> texts = {
      {"help", [&] { return overview_help(commands); }},
      {"--help", [&] { return overview_help(commands); }},
      {"--version", [] { return "dispersal " DISPERSAL_VERSION "\n"; }},
      {"--man-page", [&] { return man_page(commands); }},
      {"--bash-completion", [&] { return bash_completion(commands, ids_of(claims.known())); }}};
  if (const auto text = texts.find(name == "-h" ? "help" : name); text != texts.end()) {
    print(text->second());
    return Exit::holds;
  }
  const auto chosen =
      std::ranges::find(commands, name, [](const auto& each) { return each->help.name; });
  if (chosen == commands.end()) {
    std::vector<std::string> names = command_names(commands);
    for (const auto& text : texts) names.push_back(text.first);
    fail("there is no command {}{}", excerpt(name),
         did_you_mean(name, names, fmt::format("; see {} --help", claims.program)));
  }

  Command& command = **chosen;
  command.claims = claims;

  // What follows "--" is taken as it is: CLI11 would read "[a,b]" as a list.
  const auto dashes = std::find(words.begin(), words.end(), "--");
  const std::vector<Options::Option>& options = command.options.list();
  const bool verbatim =
      dashes != words.end() && dashes + 1 != words.end() && options.front().name == "COMMAND";
  CLI::App app;
  for (const Options::Option& option : std::span(options).subspan(verbatim ? 1 : 0)) {
    bind(app, option, command);
  }
  if (verbatim) {
    std::for_each(dashes + 1, words.end(), options.front().take);
    words.erase(dashes, words.end());
  }
  try {
    app.parse(std::vector<std::string>(words.rbegin(), words.rend() - 1));
  } catch (const CLI::CallForHelp&) {
    print(command_help(command));
    return Exit::holds;
  } catch (const CLI::ParseError& error) {
    const std::string see_help = fmt::format("; see {} {} --help", claims.program, name);
    // An unknown option comes first: it is often why another seems to be missing.
    for (const std::string& word : app.remaining()) {
      if (!word.starts_with('-') || word.size() < 2 || word == "--") continue;
      const std::string_view option = split(word, '=').front();
      fail("{} has no option {}{}", name, excerpt(option),
           did_you_mean(option, command.options.names(), see_help));
    }
    fail("{}{}", printable(error.what()), see_help);
  }
  command.question.named = command.claims.named();
  return command.run();
}

}  // namespace

int command_line(int argc, const char* const* argv, const std::vector<Claim>& own_claims) {
  const ReservedStreams streams;
  SignalCatcher signals;
  Exit code = Exit::bad_input;
  try {
    code = dispatch({argv + std::min(argc, 1), argv + argc},
                    {.own = own_claims, .program = argc > 0 ? argv[0] : "dispersal"});
  } catch (const Interrupted&) {
    note("dispersal: interrupted");
  } catch (const std::bad_alloc&) {
    note("dispersal: out of memory: the input is too large for this machine's limit");
  } catch (const std::exception& error) {
    note(fmt::format("dispersal: {}", error.what()));
  }
  const int signal = signals.pass_on();
  return signal != 0 ? 128 + signal : static_cast<int>(code);
}

}  // namespace dispersal
