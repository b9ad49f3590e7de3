#include "src/5_doors/cli/reporting.hpp"

#include <algorithm>

#include "src/1_ground/model/swarms.hpp"
#include "src/1_ground/support/json.hpp"
#include "src/1_ground/support/output.hpp"
#include "src/1_ground/support/result_file.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/2_files/trace/writer.hpp"
#include "src/3_runs/verify/explain.hpp"
#include "src/4_tools/render/graphviz.hpp"
#include "src/4_tools/render/picture.hpp"

namespace dispersal {
namespace {

Count count_of(const std::vector<ClaimReport>& reports, Verdict verdict) {
  return std::count_if(reports.begin(), reports.end(),
                       [&](const ClaimReport& report) { return report.verdict == verdict; });
}

bool threw(const ClaimReport& report) { return report.violation && report.violation->threw; }

std::string remark_on(const ClaimReport& report) {
  if (threw(report)) return "its test threw an exception";
  if (!report.remark.empty()) return report.remark;
  if (report.verdict == Verdict::inconclusive) return "its premise never applied";
  if (report.verdict != Verdict::not_applicable) return "";
  if (report.claim->several_sources) return "needs several sources";
  return report.claim->in_rounds ? "needs rounds and one source" : "needs one source";
}

std::string counterexample_text(const Context& context, const Claim& claim,
                                const SavedCounterexample& saved) {
  const std::string arguments =
      fmt::format("{} --claim {}", shell_word(saved.trace), shell_word(claim.id));
  std::vector<std::vector<std::string>> rows = {
      {"", "trace",
       fmt::format("{} ({}, {})", saved.trace, counted(saved.vertices, "vertex", "vertices"),
                   counted(saved.events, "event"))},
      {"", "picture", saved.pictures.text()},
      {"", "replay", fmt::format("{} replay {}", shell_word(context.program), arguments)}};
  if (!saved.found.empty()) rows.push_back({"", "as found", saved.found});
  if (!saved.reproduce.empty()) rows.push_back({"", "reproduce", saved.reproduce});
  return format_table(rows, "lll");
}

}  // namespace

void print(std::string_view text) { write_file("-", text); }

void print_result(const Context& context, const Json& json, std::string_view text) {
  print(context.json ? json_text(json) + "\n" : std::string(text));
}

void require_one_output(const Context& context, const OutputFile& file) {
  if (context.json && file.is_standard_output()) {
    fail("--json takes standard output, so name a file for the rest");
  }
}

std::string paragraph_of(const std::string& text) { return join(wrap(text, 100), "\n") + "\n"; }

std::string time_text(const std::optional<Time>& time) {
  return time ? fmt::format("{:.6g}", *time) : "not reached";
}

std::string drop_out_remark(const Claim& claim, unsigned dropped) {
  const std::vector<std::string> names = environment_names(claim.about & dropped);
  return names.empty() ? "" : fmt::format("only until {} drops out", join(names, " or "));
}

std::string drop_out_remark(const Claim& claim, Variant variant) {
  return drop_out_remark(claim, variant == Variant::idle_crash ? in::path | in::endless : 0);
}

Pictures save_pictures(const AnnotatedTrace& run, const std::string& stem) {
  Pictures saved;
  try {
    constexpr Vertex most_vertices = 10'000;  // Nobody asked for this picture, so it must be quick.
    if (run.trace.header.setting.graph->size() > most_vertices) {
      fail("the graph has more than {} vertices; `render` draws it all the same",
           with_commas(most_vertices));
    }
    const std::vector<std::string> files = draw_scene(picture_of(run), {"dot", "svg"});
    write_file(stem + ".dot", files.front());
    saved.dot = stem + ".dot";
    write_file(stem + ".svg", files.back());
    saved.svg = stem + ".svg";
  } catch (const std::exception& error) {
    note(fmt::format("note: {}.svg is not drawn: {}", stem, error.what()));
  }
  return saved;
}

SavedCounterexample& save_counterexample(const Trace& trace, const std::string& stem,
                                         ClaimReport& report) {
  ResultFile file(stem, {".jsonl", ".dot", ".svg"});
  file.save({[&](OutputFile& out) { write_trace(trace, out); }});
  const Claims claims{*report.claim};
  const AnnotatedTrace run = annotate(trace, claims);
  SavedCounterexample saved{file.path(), save_pictures(run, file.stem()),
                            trace.header.setting.graph->size(), std::ssize(trace.events)};
  report.violation = run.replay.tallies.front().violation;
  if (report.violation) report.verdict = report.violation->verdict();
  report.explanation = run.replay.explanations.front();
  return report.counterexample.emplace(std::move(saved));
}

Json claims_json(const std::vector<ClaimReport>& reports) {
  Json list = Json::array();
  for (const ClaimReport& report : reports) {
    Json entry = {{"id", report.claim->id},
                  {"place", place_of(*report.claim)},
                  {"verdict", word_for(report.verdict, verdict_words)},
                  {"checks", report.checks}};
    if (const std::string remark = remark_on(report); !remark.empty()) entry["remark"] = remark;
    if (!report.basis.empty()) entry["basis"] = report.basis;
    if (report.violation) {
      entry["event"] = report.violation->event;
      entry["explanation"] = report.explanation;
    }
    if (const auto& saved = report.counterexample) {
      Json& files = entry["counterexample"];
      files = {{"trace", saved->trace},
               {"dot", or_null(saved->pictures.dot)},
               {"svg", or_null(saved->pictures.svg)},
               {"vertices", saved->vertices},
               {"events", saved->events}};
      if (!saved->found.empty()) files["found"] = saved->found;
      if (!saved->reproduce.empty()) files["reproduce"] = saved->reproduce;
    }
    list.push_back(std::move(entry));
  }
  return list;
}

std::string claims_text(const Context& context, const std::vector<ClaimReport>& reports) {
  std::vector<std::vector<std::string>> rows = {{"claim", "paper", "verdict", "checks"}};
  std::string violations;
  for (const ClaimReport& report : reports) {
    rows.push_back({report.claim->id, place_of(*report.claim),
                    std::string(word_for(report.verdict, verdict_words)),
                    with_commas(report.checks), remark_on(report)});
    if (report.violation) violations += report.explanation;
    if (report.counterexample) {
      violations += counterexample_text(context, *report.claim, *report.counterexample);
    }
    if (!report.basis.empty()) {
      violations += paragraph_of(report.claim->id + ": " + report.basis);
    }
    if (report.violation || !report.basis.empty()) violations += '\n';
  }
  return format_table(rows, "lllrl") + "\n" + violations;
}

std::string verdict_line(const std::vector<ClaimReport>& reports) {
  if (reports.size() == 1) {
    constexpr std::array says{"holds", "is violated", "is inconclusive", "is not applicable"};
    return fmt::format("{} {}.", reports.front().claim->id,
                       says.at(static_cast<std::size_t>(reports.front().verdict)));
  }
  if (count_of(reports, Verdict::holds) == std::ssize(reports)) {
    return fmt::format("All {} claims hold.", reports.size());
  }
  std::vector<std::string> parts;
  for (const auto& [verdict, words] : {std::pair{Verdict::violated, "violated"},
                                       {Verdict::holds, "held"},
                                       {Verdict::inconclusive, "inconclusive"},
                                       {Verdict::not_applicable, "not applicable"}}) {
    if (const Count count = count_of(reports, verdict); count > 0) {
      parts.push_back(fmt::format("{} {}", count, words));
    }
  }
  return fmt::format("Of {} claims: {}.", reports.size(), join(parts, ", "));
}

Exit exit_for(const std::vector<ClaimReport>& reports, bool named) {
  if (count_of(reports, Verdict::violated) > 0) return Exit::violated;
  if (std::any_of(reports.begin(), reports.end(), threw)) return Exit::bad_input;
  return named && count_of(reports, Verdict::holds) < std::ssize(reports) ? Exit::inconclusive
                                                                          : Exit::holds;
}

}  // namespace dispersal
