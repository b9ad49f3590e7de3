#include "src/4_tools/oracle/stored.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "src/1_ground/support/compression.hpp"
#include "src/1_ground/support/progress.hpp"
#include "src/1_ground/support/text.hpp"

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

}  // namespace

StoredJudgement judge_stored(const std::vector<std::string>& paths, Judge judge,
                             const std::function<Job(const TraceReader&, Where)>& job_for) {
  StoredJudgement result;
  std::set<Seed> seeds;
  Progress progress;
  for (const std::string& path : trace_files(paths)) {
    LineReader input(path);
    for (bool more = true; more;) {
      TraceReader reader(input, Framing::collection);
      const Job job = job_for(reader, input.where());
      const bool repeats = job.header.seed && !seeds.insert(*job.header.seed).second;
      result.repeated_seeds += repeats ? 1 : 0;
      result.unknown_adversary += job.policy.adversary == nullptr && job.setting().c != 0 ? 1 : 0;
      result.timed = result.timed || job.setting().clock == Clock::async;
      if (std::optional<Breach> breach = judge.hear(job, reader, !repeats)) {
        breach->reason = input.where().text() + ": " + breach->reason;
        if (breach->kind != no_end_line && breach->kind != ends_early) {
          result.failure = {*breach, job, judge.played()};
          result.file = path;
          result.grounds = judge.grounds();
          return result;
        }
        if (result.unfinished++ == 0) result.first_unfinished = breach->reason;
      }
      progress.show([&] { return input.where().text(); });
      more = reader.another_follows();
    }
    for (const std::string& text : input.notes()) note("note: " + text);
  }
  if (const std::optional<Rejection> rejection = judge.rejection()) {
    result.failure = {.breach = breach_of(*rejection), .rejection = rejection};
  }
  result.grounds = judge.grounds();
  return result;
}

}  // namespace dispersal
