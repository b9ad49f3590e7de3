#pragma once

#include <memory>

#include "src/1_ground/support/json.hpp"
#include "src/1_ground/support/output.hpp"
#include "src/1_ground/support/parallel.hpp"
#include "src/2_files/formats/request.hpp"
#include "src/3_runs/question/claim_request.hpp"
#include "src/5_doors/cli/options.hpp"

namespace dispersal {

enum class Exit : std::uint8_t { holds = 0, violated = 1, bad_input = 2, inconclusive = 3 };

// A command declares its flags when it is made. Once they are parsed, run() puts the question to
// one tool and prints the answer.
class Command {
 public:
  struct Help {
    std::string name;
    std::string summary;
    std::string details;
    std::vector<std::string> examples;
  };

  explicit Command(Help text) : help(std::move(text)) {}
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;
  virtual Exit run() = 0;

  Help help;
  Options options;

  // What the flags have said. Those of the claims also know the program's name.
  Question question;
  ClaimRequest claims;
  GraphRequest graph;
  bool has_graph = false;
  std::string trace_path;
  std::vector<double> values_of_c;
  std::optional<double> confidence;
  std::optional<Seed> seed;
  unsigned jobs = 0;
  std::optional<Shard> shard;
  std::optional<std::string> out;
  bool json = false;
  std::vector<std::pair<std::string, std::string>> given;  // Every flag, with its value.

  // The JSON with --json, or else the text.
  void print_result(const Json& result, std::string_view text) const;
  // Standard output cannot take both the JSON and a file.
  void require_one_output(const OutputFile& file) const;
  // The path of a failure's files, without an ending.
  [[nodiscard]] std::string out_stem(std::string_view name) const;

 protected:
  // The flags that several commands share, in shared_flags.cpp.
  void declare_graph(Options::Times times);
  void declare_graph_reading();
  void declare_claims(std::string claim_help);
  void declare_trace(std::string claim_help);
  // With `drawn`, the help says that what is not given is drawn at random.
  void declare_run(bool drawn = false, Options::Times times_of_c = Options::Times::optional);
  void declare_variant();
  void declare_rule();
  void declare_plain();
  void declare_confidence();
  void declare_seed();
  void declare_jobs();
  void declare_shard();
  void declare_out();

  // Draws one if none was given, and prints it.
  Seed announce_seed();
  // Announces the seed if the graph needs one.
  Seed graph_seed();
  void refuse_stray_graph_flags() const;
  // The one graph, in the setting of the question. What that leaves open gets its default.
  Header load_setting();
  void note_harmless_adversary() const;
  // Also makes the claims to ask about it those of the question.
  Trace load_counterexample();
  void require_seed_for_shard() const;
  // Call it before the work. The folder is created only when there is a failure to save.
  void require_writable_out() const;

 private:
  bool seed_announced_ = false;
};

// To standard output. Throws Error if that is closed or full.
inline void print(std::string_view text) { write_file("-", text); }
// The value of -c.
double parse_c(const std::string& given);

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
