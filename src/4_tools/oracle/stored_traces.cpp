#include <algorithm>
#include <filesystem>
#include <set>

#include "src/1_ground/support/compression.hpp"
#include "src/1_ground/support/progress.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/4_tools/oracle/independent_sets.hpp"
#include "src/4_tools/oracle/oracle.hpp"

namespace dispersal {
namespace {

// Each file once, however often it is named: a run that counts twice is no sample.
std::vector<std::string> trace_files(const std::vector<std::string>& paths) {
  namespace fs = std::filesystem;
  std::vector<std::string> files;
  std::set<fs::path> known;
  for (const std::string& path : paths) {
    std::vector<std::string> found{path};
    std::error_code error;
    if (path != "-" && fs::is_directory(path, error)) {
      found.clear();
      for (const fs::directory_entry& entry : fs::recursive_directory_iterator(path)) {
        const std::string name(without_packing(lower_case(entry.path().filename().string())));
        if (entry.is_regular_file() && name.ends_with(".jsonl") && !name.ends_with(".job.jsonl") &&
            !name.starts_with('.')) {
          found.push_back(entry.path().string());
        }
      }
      if (found.empty()) fail(Where{path}, "this folder has no .jsonl file");
      std::sort(found.begin(), found.end());
    }
    for (std::string& file : found) {
      const fs::path real = fs::canonical(file, error);
      if (known.insert(error ? fs::path(file) : real).second) files.push_back(std::move(file));
    }
  }
  return files;
}

// A header states its own setting. The request adds what it does not say, and must not contradict
// it. Who crashes is judged only if one of the two names the adversary.
OracleJob stored_job(const OracleRequest& request, const TraceReader& reader, Where where) {
  const Question& question = request.question;
  OracleJob job = job_in(reader, {.policy = {nullptr}});
  // A header with the key results_only is a job's, and a job names any adversary but the default.
  const bool is_a_job = job.results_only;
  if (is_a_job && !request.results_only) {
    fail(where, "this run has no events; judge it with --results-only");
  }
  job.results_only = request.results_only;
  if (question.adversary != nullptr) job.policy.adversary = question.adversary;
  job.policy.ties = question.ties.value_or(job.policy.ties);
  job.until = request.until.value_or(job.until);
  Setting& setting = job.header.setting;
  if (!setting.c) setting.c = question.c;
  if (const auto difference = header_difference(job.header, {question.applied_to(setting)})) {
    fail(where, "the header contradicts the options: {}", *difference);
  }
  if (job.policy.adversary == nullptr && (is_a_job || setting.c == 0)) {
    job.policy.adversary = Policy().adversary;
  }
  if (!setting.c && job.policy.adversary != nullptr) {
    fail(where, "the header has no \"c\", and an adversary needs a budget; give it with -c");
  }
  return job;
}

class StoredTraces {
 public:
  explicit StoredTraces(const OracleRequest& request) : request_(request), tests_(request) {}

  // False once a run has failed.
  bool read(const std::string& path) {
    LineReader input(path);
    for (bool more = true; more;) {
      TraceReader reader(input, TraceContainer::collection);
      const OracleJob job = stored_job(request_, reader, input.where());
      const bool unknown = job.policy.adversary == nullptr;
      unknown_adversary_ += unknown ? 1 : 0;
      try {
        // Without the events, nothing can be expected of an adversary that is not known.
        tests_.add_run(job, reader, !(unknown && job.results_only));
      } catch (const Failure& failure) {
        const std::string reason = input.where().text() + ": " + failure.reason;
        if (failure.kind != no_end_line && failure.kind != ends_early) {
          failure_ = {.reason = reason, .job = job, .played = tests_.played(), .output = path};
          return false;
        }
        if (unfinished_++ == 0) first_unfinished_ = reason;
      }
      progress_.show([&] { return input.where().text(); });
      more = reader.another_follows();
    }
    for (const std::string& text : input.notes()) note("note: " + text);
    return true;
  }

  [[nodiscard]] OracleReport report() const {
    Coverage coverage = tests_.coverage();
    coverage.unknown_adversary = unknown_adversary_ > 0;
    if (failure_) return {Verdict::violated, failure_->reason, coverage, failure_};
    const std::optional<Failure> rejection = tests_.rejection();
    const std::string reason = rejection ? rejection->reason : coverage.summary("trace");
    if (unfinished_ > 0) {
      return {Verdict::inconclusive,
              fmt::format("{} of {} stop short, which biases the tests of distribution. The first "
                          "is {}. Otherwise, {}",
                          with_commas(unfinished_), counted(coverage.runs, "trace"),
                          first_unfinished_, reason),
              coverage, rejection};
    }
    if (rejection) return {Verdict::violated, reason, coverage, rejection};
    const std::string doubt =
        unknown_adversary_ > 0 && request_.results_only
            ? fmt::format(
                  "the results of {} depend on an adversary that is not named; give it "
                  "with --adversary",
                  with_commas(unknown_adversary_))
            : tests_.doubt();
    if (doubt.empty()) return {Verdict::holds, reason, coverage};
    return {
        Verdict::inconclusive,
        fmt::format("nothing is certainly wrong in {}, but {}", coverage.totals("trace"), doubt),
        coverage};
  }

 private:
  const OracleRequest& request_;
  IndependentSets tests_;
  Count unknown_adversary_ = 0;  // Traces of which it is.
  Count unfinished_ = 0;         // Traces that stop short.
  std::string first_unfinished_;
  std::optional<Failure> failure_;
  Progress progress_;
};

}  // namespace

OracleReport test_traces(const OracleRequest& request, const std::vector<std::string>& paths) {
  StoredTraces traces(request);
  for (const std::string& path : trace_files(paths)) {
    if (!traces.read(path)) break;
  }
  return traces.report();
}

}  // namespace dispersal
