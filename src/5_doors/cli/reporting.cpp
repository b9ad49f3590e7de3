#include "src/5_doors/cli/reporting.hpp"

#include <algorithm>

#include "src/1_ground/support/result_file.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/run/replay.hpp"
#include "src/3_runs/verify/explain.hpp"
#include "src/4_tools/render/graphviz.hpp"
#include "src/4_tools/render/ordinary_graph.hpp"

namespace dispersal {
namespace {

std::string verdict_line(const Claims& claims, const std::vector<Result>& results) {
  if (results.size() == 1) {
    constexpr std::array says{"holds", "is violated", "is inconclusive", "is not applicable"};
    return fmt::format("{} {}.", claims.front().id,
                       says.at(static_cast<std::size_t>(results.front().verdict)));
  }
  const auto count = [&](Verdict verdict) {
    return std::ranges::count(results, verdict, &Result::verdict);
  };
  if (count(Verdict::holds) == std::ssize(results)) {
    return fmt::format("All {} claims hold.", results.size());
  }
  std::vector<std::string> parts;
  for (const auto& [verdict, words] : {std::pair{Verdict::violated, "violated"},
                                       {Verdict::holds, "held"},
                                       {Verdict::inconclusive, "inconclusive"},
                                       {Verdict::not_applicable, "not applicable"}}) {
    if (count(verdict) > 0) parts.push_back(fmt::format("{} {}", count(verdict), words));
  }
  return fmt::format("Of {} claims: {}.", results.size(), join(parts, ", "));
}

}  // namespace

std::string paragraph_of(const std::string& text) { return join(wrap(text, 100), "\n") + "\n"; }

std::string time_text(const std::optional<Time>& time) {
  return time ? fmt::format("{:.6g}", *time) : "not reached";
}

Json reached_json(const Reached& reached) {
  return {{"vertices", reached.vertices},
          {"crashes", reached.crashes},
          {"depth", reached.depth},
          {"degree", reached.degree},
          {"sources", reached.sources}};
}

void SavedFiles::add(const char* key, const char* heading, const std::string& value) {
  json[key] = value;
  rows.push_back({"", heading, value});
}

void SavedFiles::offer_minimize(const Command& command, const ClaimWithTraits& claim,
                                std::string_view flags) {
  add("minimize", "on any graph",
      fmt::format("{} minimize {} --claim {}{} -o smallest.jsonl",
                  shell_word(command.claims.program),
                  shell_word(json.at("trace").get<std::string>()), shell_word(claim.id), flags));
}

void SavedFiles::add_pictures(const AnnotatedTrace& annotated, const std::string& stem) {
  const Vertex vertices = annotated.trace.header.setting.graph->size();
  json.update({{"dot", nullptr},
               {"svg", nullptr},
               {"graph", nullptr},
               {"vertices", vertices},
               {"events", annotated.trace.events.size()}});
  const auto attempt = [&](const char* heading, const char* ending, const auto& draw) {
    rows.push_back({"", heading, "not drawn"});
    try {
      constexpr Vertex most_vertices = 10'000;  // Nobody asked for it, so it must be quick.
      if (vertices > most_vertices) {
        fail("the graph has more than {} vertices; `render` draws it all the same",
             with_commas(most_vertices));
      }
      rows.back().back() = draw();
    } catch (const std::exception& error) {
      note(fmt::format("note: {}{} is not drawn: {}", stem, ending, error.what()));
    }
  };
  const auto write = [&](const char* key, const char* ending, const std::string& text) {
    write_file(stem + ending, text);
    json[key] = stem + ending;
    return stem + ending;
  };
  attempt("picture", ".svg", [&] {
    const std::vector<std::string> files = draw_scene(picture_of(annotated), {"dot", "svg"});
    write("dot", ".dot", files.front());
    return write("svg", ".svg", files.back()) + " and .dot";
  });
  attempt("graph", ".graph.dot", [&] {
    constexpr Count most_edges = 100'000;
    if (std::ssize(annotated.trace.header.setting.graph->edges()) > most_edges) {
      fail("the graph has more than {} edges; `render --part graph` writes it all the same",
           with_commas(most_edges));
    }
    return write("graph", ".graph.dot", ordinary_graph(annotated, {}, "dot"));
  });
}

SavedFiles save_counterexample(const Command& command, const ClaimWithTraits& claim,
                               const Trace& trace, const std::string& stem) {
  ResultFile file(stem, {".jsonl", ".dot", ".svg", ".graph.dot"});
  file.save({[&](OutputFile& out) { write_trace(trace, out); }});
  SavedFiles saved;
  saved.add("trace", "trace", file.path());
  saved.rows.back().back() +=
      fmt::format(" ({}, {})", counted(trace.header.setting.graph->size(), "vertex", "vertices"),
                  counted(std::ssize(trace.events), "event"));
  saved.add_pictures(annotate(trace, {claim}), file.stem());
  saved.rows.push_back({"", "replay",
                        fmt::format("{} replay {} --claim {}", shell_word(command.claims.program),
                                    shell_word(file.path()), shell_word(claim.id))});
  return saved;
}

Json claims_json(const Claims& claims, const std::vector<Result>& results,
                 const std::vector<SavedFiles>& saved) {
  Json list = Json::array();
  for (std::size_t k = 0; k < claims.size(); ++k) {
    const Result& result = results[k];
    Json entry = {{"id", claims[k].id},
                  {"place", place_of(claims[k])},
                  {"verdict", word_for(result.verdict, verdict_words)},
                  {"checks", result.checks}};
    if (!result.remark.empty()) entry["remark"] = result.remark;
    if (!result.basis.empty()) entry["basis"] = result.basis;
    if (result.violation) {
      entry["event"] = result.violation->event;
      entry["explanation"] = result.explanation;
    }
    if (result.counterexample) entry["counterexample"] = saved.at(k).json;
    if (result.example) entry["example"] = saved.at(k).json;
    list.push_back(std::move(entry));
  }
  return list;
}

std::string claims_text(const Claims& claims, const std::vector<Result>& results,
                        const std::vector<SavedFiles>& saved) {
  std::vector<std::vector<std::string>> rows = {{"claim", "paper", "verdict", "checks"}};
  std::string details;
  for (std::size_t k = 0; k < claims.size(); ++k) {
    const Result& result = results[k];
    rows.push_back({claims[k].id, place_of(claims[k]),
                    std::string(word_for(result.verdict, verdict_words)),
                    with_commas(result.checks), result.remark});
    details += result.explanation;
    if (run_in(result)) details += format_table(saved.at(k).rows, "lll");
    if (!result.basis.empty()) details += paragraph_of(claims[k].id + ": " + result.basis);
    if (result.violation || !result.basis.empty()) details += '\n';
  }
  return format_table(rows, "lllrl") + "\n" + details + verdict_line(claims, results);
}

Exit exit_for(Verdict verdict, const std::vector<Result>& results) {
  if (verdict == Verdict::violated) return Exit::violated;
  if (std::ranges::any_of(results, [](const Result& result) {
        return result.violation && result.violation->threw;
      })) {
    return Exit::bad_input;
  }
  return verdict == Verdict::holds ? Exit::holds : Exit::inconclusive;
}

}  // namespace dispersal
