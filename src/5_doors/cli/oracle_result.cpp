#include "src/5_doors/cli/oracle_result.hpp"

#include <cmath>
#include <filesystem>

#include "src/1_ground/support/result_file.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/verify/result.hpp"
#include "src/4_tools/render/annotated_trace.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {
namespace {

using Rows = std::vector<std::vector<std::string>>;

Json oracle_json(const OracleReport& report, std::optional<Seed> seed) {
  const Coverage& coverage = report.coverage;
  const auto if_known = [&](Count value) { return coverage.has_events ? Json(value) : Json(); };
  Json reached = reached_json(coverage.reached);
  reached.update({{"depth", if_known(coverage.reached.depth)},
                  {"robots", if_known(coverage.robots)},
                  {"active", if_known(coverage.movers)},
                  {"time", coverage.time}});
  Json json{{"verdict", word_for(report.verdict, verdict_words)},
            {"reason", report.reason},
            {"seed", or_null(seed)},
            {"jobs", coverage.runs},
            {"events", coverage.events},
            {"reached", reached},
            {"tests", coverage.tests},
            {"not_applied", coverage.idle_topics}};
  if (const auto& failure = report.failure; failure && !coverage.has_events) {
    json["worst_job"] = failure->worst ? Json::parse(stored_job_line(*failure->worst)) : Json();
    json["fits"] = failure->fits;
  }
  return json;
}

Rows coverage_rows(const Coverage& coverage) {
  const Reached& reached = coverage.reached;
  Rows rows{
      {"", "reached",
       fmt::format("{}, degree {}, {}, {}, time {}",
                   counted(reached.vertices, "vertex", "vertices"), with_commas(reached.degree),
                   counted(reached.sources, "source"), counted(reached.crashes, "crash", "crashes"),
                   with_commas(std::llround(coverage.time)))}};
  if (coverage.has_events) {
    rows.push_back({"", "",
                    fmt::format("depth {}, {}, {} able to move at once", with_commas(reached.depth),
                                counted(coverage.robots, "robot"), with_commas(coverage.movers))});
  }
  if (coverage.clock_error && *coverage.clock_error < 1) {
    rows.push_back({"", "would show",
                    fmt::format("clocks that are all {:.2g}% off", 100 * *coverage.clock_error)});
  }
  std::vector<std::string> unjudged = coverage.idle_topics;
  if (!coverage.has_events) unjudged.emplace_back("events");
  if (!unjudged.empty()) {
    rows.push_back({"", "never applied", "the tests of " + join(unjudged, ", ")});
  }
  return rows;
}

void add_ways_to_go_further(const OracleRequest& request, const Coverage& coverage, Rows& rows) {
  rows.push_back({"", "to go further",
                  fmt::format("--cases {} finds errors {}half the size",
                              4 * std::max<std::size_t>(request.cases, 3'000),
                              request.cases < 3'000 ? "under " : "")});
  if (request.has_our_graphs()) {
    const Count asked = request.question.most_vertices.value_or(0);
    rows.push_back(
        {"", "",
         asked > coverage.reached.vertices
             ? "larger graphs take too long in this setting, but --graph sends any"
             : fmt::format("--max-vertices {} sends larger graphs",
                           asked < 70'000 ? 70'000 : std::min<Count>(4 * asked, 2'000'000))});
  }
  if (request.until != Until::slow) {
    rows.push_back({"", "", "--until slow judges what follows the makespan"});
  }
}

// The state at the failure, and the plot of a wrong distribution.
void add_drawings(const Failure& failure, const std::string& stem, SavedFiles& saved) {
  if (failure.job.setting().graph) {
    const std::string caption = failure.test.empty()
                                    ? "It fails: " + failure.reason
                                    : "One run of a client that fails a test of distribution";
    saved.add_pictures(annotate({failure.job.header, failure.played}, {}, caption + "."), stem);
  }
  saved.json["plot"] = nullptr;
  if (failure.test.empty()) return;
  write_file(stem + ".plot.svg", plot_svg(failure.plot));
  saved.add("plot", "plot", stem + ".plot.svg");
}

std::string headline(const OracleReport& report, const char* passes, const char* fails,
                     const char* unit) {
  if (report.verdict == Verdict::violated) {
    return fmt::format("{}, after {}:\n{}.\n", fails, report.coverage.totals(unit), report.reason);
  }
  return paragraph_of(fmt::format(
      "{}: {}.", report.verdict == Verdict::holds ? passes : "Inconclusive", report.reason));
}

}  // namespace

JudgedSimulator judge_simulator(const OracleRequest& request, const SessionStarter& start_session,
                                const std::string& folder) {
  ResultFile files(std::filesystem::path(folder) / fmt::format("oracle-{}", request.seed),
                   {".jsonl", ".job.jsonl", ".dot", ".svg", ".graph.dot", ".plot.svg"});
  const auto save = [&](const Failure& failure) {
    if (folder.empty()) return;
    files.save({[&](OutputFile& file) { file.write(failure.output); },
                [&](OutputFile& file) {
                  for (const OracleJob& job : failure.earlier) file.write(job_line(job));
                  file.write(job_line(failure.job));
                }});
  };
  const OracleReport report = test_simulator(request, start_session, save);

  Json json = oracle_json(report, request.seed);
  std::string text = headline(report, "The client passes", "The client fails", "job");
  const std::optional<Failure>& failure = report.failure;
  if (failure && !folder.empty()) {
    save(*failure);
    SavedFiles saved;
    saved.add("job", "job", files.path(1));
    saved.rows.back().back() += " (" + counted(failure->job.vertices(), "vertex", "vertices") + ")";
    saved.add("trace", "its trace", files.path());
    saved.json.update(
        {{"earlier_jobs", failure->earlier.size()}, {"vertices", nullptr}, {"events", nullptr}});
    add_drawings(*failure, files.stem(), saved);
    std::string line;
    for (const std::string& word : request.command) line += shell_word(word) + " ";
    if (!line.empty()) {
      saved.rows.push_back({"", "reproduce", line + "< " + shell_word(files.path(1))});
    }
    json.update({{"counterexample", saved.json}, {"stderr", failure->errors}});
    text += format_table(saved.rows, "lll");
    if (!trim(failure->errors).empty()) {
      text += "Its standard error ends with:\n";
      for (const std::string_view error : split(trim(failure->errors), '\n')) {
        text += "  " + printable(error) + "\n";
      }
    }
  } else if (!failure) {
    Rows rows = coverage_rows(report.coverage);
    add_ways_to_go_further(request, report.coverage, rows);
    text += format_table(rows, "lll");
  }
  return {report, json, text};
}

Exit report_client(const Command& command, const OracleRequest& request) {
  const auto [report, json, text] =
      judge_simulator(request, sessions_of(request.command), command.out_stem(""));
  command.print_result(json, text);
  return exit_for(report.verdict);
}

Exit report_traces(const Command& command, const OracleRequest& request,
                   const std::vector<std::string>& paths) {
  const OracleReport report = test_traces(request, paths);
  const Coverage& coverage = report.coverage;
  const std::optional<Failure>& failure = report.failure;
  SavedFiles saved{.rows = failure ? Rows() : coverage_rows(coverage)};
  if (coverage.unknown_adversary && !failure) {
    saved.rows.push_back(
        {"", "not judged", "who crashes, within the budget; --adversary names the one to expect"});
  }
  if (coverage.copies > 0) {
    saved.rows.push_back({"", "not counted",
                          counted(coverage.copies, "copy", "copies") +
                              " of earlier runs, in the tests of distribution"});
  }
  if (coverage.sets > 1) {
    saved.rows.push_back(
        {"", "tested apart",
         fmt::format("{} sets of runs, which may share their seeds with each other",
                     coverage.sets)});
  }
  Json json =
      oracle_json(report, request.results_only ? std::optional(request.seed) : std::nullopt);
  json.update(
      {{"not_judged", coverage.unknown_adversary ? Json::array({"adversary"}) : Json::array()},
       {"copies", coverage.copies},
       {"sets", coverage.sets}});
  if (failure) {
    ResultFile files(command.out_stem("oracle-traces"),
                     {".txt", ".job.jsonl", ".dot", ".svg", ".graph.dot", ".plot.svg"});
    files.save({[&](OutputFile& file) { file.write(report.reason + ".\n"); }});
    for (const char* key : {"job", "trace", "vertices", "events", "dot", "svg", "graph"}) {
      saved.json[key] = nullptr;
    }
    if (failure->worst) {
      write_file(files.stem() + ".job.jsonl", stored_job_line(*failure->worst));
      saved.add("job", "worst job", files.stem() + ".job.jsonl");
    }
    if (failure->test.empty()) saved.json["trace"] = failure->output;
    add_drawings(*failure, files.stem(), saved);
    json["counterexample"] = saved.json;
  }
  command.print_result(json, headline(report, "The traces pass", "The traces fail", "trace") +
                                 format_table(saved.rows, "lll"));
  return exit_for(report.verdict);
}

}  // namespace dispersal
