#include "src/5_doors/cli/command.hpp"

#include <filesystem>
#include <random>

#include "src/1_ground/support/result_file.hpp"
#include "src/2_files/graph/families.hpp"
#include "src/3_runs/run/checker_for.hpp"

namespace dispersal {

void Command::print_result(const Json& result, std::string_view text) const {
  print(json ? json_text(result) + "\n" : std::string(text));
}

void Command::require_one_output(const OutputFile& file) const {
  if (json && file.is_standard_output()) {
    fail("--json takes standard output, so name a file for the rest");
  }
}

std::string Command::out_stem(std::string_view name) const {
  return (std::filesystem::path(out.value_or("counterexamples")) / name).string();
}

void Command::require_writable_out() const {
  try {
    require_writable_folder(out.value_or("counterexamples"));
  } catch (const Error& error) {
    if (out) throw;
    note(fmt::format("note: {}. To save a failure, name another with --out", error.what()));
  }
}

Seed Command::announce_seed() {
  const Seed chosen = seed ? *seed : std::random_device()();
  seed = chosen;
  if (!std::exchange(seed_announced_, true)) note(fmt::format("seed {}", chosen));
  return chosen;
}

void Command::require_seed_for_shard() const {
  if (shard && !seed) fail("--shard needs --seed, the same for every shard");
}

Seed Command::graph_seed() { return is_random_family(graph.name) ? announce_seed() : 0; }

void Command::refuse_stray_graph_flags() const {
  const ReadOptions& reading = graph.options;
  if (!graph.source_names.empty() || graph.component || reading.format || reading.columns ||
      reading.walls || reading.cell) {
    fail("--source, --component and the flags that say how to read a file need a GRAPH");
  }
}

void Command::note_harmless_adversary() const {
  if (question.adversary == &adversary_named("reopening") &&
      question.variant != Variant::idle_crash) {
    note("note: without --variant idle-crash this adversary crashes nothing");
  }
}

Header Command::load_setting() {
  Header header = graph.load_one(graph_seed());
  question.validate();
  if (question.adversary != nullptr && !question.c) {
    note("note: without -c the adversary has no budget, and nothing crashes");
  }
  note_harmless_adversary();
  header.setting.c = 0;
  header.setting = question.applied_to(header.setting);
  return header;
}

Trace Command::load_counterexample() {
  LineReader input(trace_path);
  TraceReader reader(input);
  Trace trace = read_trace(reader, reading_shortcut(question));
  for (const std::string& text : input.notes()) note("note: " + text);
  if (!reader.end_line()) {
    note(fmt::format("note: {} has no end line, so it may be cut short", input.where().file));
  }
  question.claims = claims.chosen_for_counterexample(trace.header);
  return trace;
}

}  // namespace dispersal
