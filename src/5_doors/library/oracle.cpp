#include "dispersal/oracle.hpp"

#include <filesystem>
#include <set>

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/result_file.hpp"
#include "src/5_doors/cli/oracle_result.hpp"
#include "src/5_doors/library/options.hpp"

namespace dispersal {
namespace {

OracleRequest request_for(const OracleOptions& options, bool results_only) {
  Question question = question_from(options, "oracle");
  question.plain = options.plain;
  add_graphs(options.graphs, "oracle", question);
  require_range("oracle", "max_vertices", options.max_vertices, limits::vertices);
  require_range("oracle", "sources", options.sources, most_sources_on_ours);
  question.most_vertices = options.max_vertices;
  OracleRequest request{.question = std::move(question),
                        .source_numbers = options.source,
                        .until = options.until,
                        .results_only = results_only,
                        .cases = options.cases,
                        .seed = options.seed,
                        .threads = options.jobs,
                        .timeout = options.timeout,
                        .shrink_seconds = options.time_limit};

  const std::set<Vertex> named(options.source.begin(), options.source.end());
  if (named.size() < options.source.size() ||
      (!named.empty() && *named.rbegin() >= most_sources_on_ours)) {
    fail("oracle: `source` takes different numbers from 0 to {}", most_sources_on_ours - 1);
  }
  if (!named.empty() && options.sources > 1) fail("oracle: give `source` or `sources`, not both");
  if ((!named.empty() || options.sources > 1) && !request.has_our_graphs()) {
    fail("oracle: `source` and `sources` are for our graphs; each of `graphs` has its own");
  }
  request.question.most_sources =
      named.empty() ? options.sources : static_cast<RobotId>(named.size());
  return request;
}

OracleResult judge_function(const SimulatorFunction& function, const OracleOptions& options,
                            bool results_only) {
  const OracleRequest request = request_for(options, results_only);
  std::string folder;
  if (!options.out.empty()) {
    require_writable_folder(options.out);
    folder = std::filesystem::absolute(options.out);
  }
  const auto [report, json, text] = judge_simulator(request, sessions_of(function), folder);
  OracleResult result{report.verdict, report.reason, text, json_text(json)};
  if (const std::optional<Failure>& failure = report.failure) {
    result.job = public_form(failure->job);
    for (const OracleJob& job : failure->earlier) result.earlier_jobs.push_back(public_form(job));
    result.run = {failure->job.header, failure->played};
  }
  return result;
}

}  // namespace

OracleResult oracle(const Simulator& simulator, const OracleOptions& options) {
  if (!simulator) fail("oracle: the simulator is empty");
  const auto answer = [simulator](const Job& job) {
    RunInMemory run{simulator(job)};
    run.end.events = std::ssize(run.events);
    return run;
  };
  return judge_function(answer, options, false);
}

OracleResult oracle(const ResultsOnlySimulator& simulator, const OracleOptions& options) {
  if (!simulator) fail("oracle: the simulator is empty");
  const auto answer = [simulator](const Job& job) {
    const auto [makespan, slow_makespan, crashes] = simulator(job);
    RunInMemory run{.end = {.crashes = crashes}};
    run.end.makespan.emplace(makespan);
    // A slow makespan that is missing was not reached only if the job asked for one.
    if (slow_makespan || job.until == Until::slow) run.end.slow_makespan.emplace(slow_makespan);
    return run;
  };
  return judge_function(answer, options, true);
}

}  // namespace dispersal
