#include "src/5_doors/cli/check_result.hpp"

#include "src/2_files/trace/words.hpp"
#include "src/3_runs/run/replay.hpp"
#include "src/4_tools/shards/shards.hpp"

namespace dispersal {
namespace {

// What all the cases have in common, as JSON and as a sentence.
std::pair<Json, std::string> what_is_fixed(const Question& question) {
  Json json = Json::object();
  std::vector<std::string> parts;
  const auto add = [&](const char* key, const auto& value) {
    json[key] = value;
    parts.push_back(fmt::format("{} {}", key, value));
  };
  if (question.c) add("c", *question.c);
  if (question.adversary != nullptr) add("adversary", question.adversary->name);
  if (question.ties) add("ties", word_for(*question.ties, ties_words));
  if (question.clock) add("clock", word_for(*question.clock, clock_words));
  if (question.entry) add("entry", word_for(*question.entry, entry_words));
  const Setting setting = question.applied_to({});
  if (setting.variant != Variant::standard) {
    add("variant", word_for(setting.variant, variant_words));
  }
  if (setting.rule != Rule::paper) add("rule", word_for(setting.rule, rule_words));
  return {json, parts.empty() ? "" : "Every case has " + join(parts, ", ") + ".\n"};
}

}  // namespace

std::string CheckOutput::reproducing_options(std::size_t claim, std::uint64_t failing_case) const {
  const ClaimWithTraits& broken = search_.question.claims[claim];
  const std::size_t graphs = std::max<std::size_t>(search_.question.graphs.size(), 1);
  return fmt::format("check{} {} --seed {} --cases {}", arguments_,
                     broken.formula.empty() ? "--claim " + shell_word(broken.id)
                                            : "--conjecture " + shell_word(broken.formula),
                     search_.seed, failing_case / graphs + 1);
}

void CheckOutput::save_as_found(std::size_t claim, std::uint64_t failing_case) {
  const std::string& id = search_.question.claims[claim].id;
  const std::string part = search_.shard ? fmt::format("-shard{}", search_.shard->index) : "";
  try {
    const Trace trace = found_trace(search_, claim, failing_case);
    const ResultFile file(command_.out_stem(fmt::format("{}-{}{}", id, search_.seed, part)),
                          {".found.jsonl"});
    found_.try_emplace(claim, file).first->second.save({[&](OutputFile& out) {
      write_trace(trace, out);
    }});
  } catch (const Error& error) {
    fail("{} is violated, but the counterexample could not be saved: {}\nTo find it again: {}", id,
         error.what(), reproducing_options(claim, failing_case));
  }
}

Exit CheckOutput::print(const CheckReport& report) {
  const Claims& claims = search_.question.claims;
  const auto& [cases, events, tallies, reached] = report.totals;
  const std::string flags = search_.question.run_flags();
  std::vector<SavedFiles> saved(claims.size());
  for (std::size_t k = 0; k < claims.size(); ++k) {
    const std::optional<Trace>& trace = run_in(report.claims[k]);
    if (!trace) continue;
    saved[k] = save_counterexample(command_, claims[k], *trace, found_.at(k).stem());
    saved[k].add("found", "as found", found_.at(k).path());
    saved[k].add("reproduce", "reproduce",
                 shell_word(command_.claims.program) + " " +
                     reproducing_options(k, tallies[k].failing_case.value_or(0)));
    if (!search_.question.graphs.empty()) saved[k].offer_minimize(command_, claims[k], flags);
  }

  const auto [fixed_json, fixed_text] = what_is_fixed(search_.question);
  Json json = {{"verdict", word_for(report.verdict, verdict_words)},
               {"seed", search_.seed},
               {"cases", cases},
               {"events", events},
               {"claims", claims_json(claims, report.claims, saved)},
               {"reached", reached_json(reached)},
               {"fixed", fixed_json}};
  const auto graphs = std::ssize(search_.question.graphs);
  if (graphs > 0) json["graphs"] = graphs;
  if (search_.shard && report.blocks) {
    json["shard"] = shard_of({search_, *report.blocks, arguments_}, *search_.shard);
  }
  command_.print_result(
      json, fmt::format("{} Random search, seed {}: {}{}, {}.\nIt reached {}, {}, depth {}, degree "
                        "{} and {}.\n{}",
                        claims_text(claims, report.claims, saved), search_.seed,
                        counted(cases, "case"), graphs > 1 ? " on " + counted(graphs, "graph") : "",
                        counted(events, "event"), counted(reached.vertices, "vertex", "vertices"),
                        counted(reached.crashes, "crash", "crashes"), reached.depth, reached.degree,
                        counted(reached.sources, "source"), fixed_text));
  return exit_for(report.verdict, report.claims);
}

}  // namespace dispersal
