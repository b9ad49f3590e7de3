#include "src/3_runs/engine/job.hpp"

#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/engine/engine.hpp"
#include "src/3_runs/theory/bound.hpp"

namespace dispersal {
namespace {

// Without `always`, a default is not named.
Header with_policy(const OracleJob& job, bool always) {
  Header header = job.header;
  const auto [adversary, ties, own] = job.policy;
  const bool names_adversary = adversary != nullptr && (always || adversary != Policy().adversary);
  header.adversary = names_adversary ? adversary->name : "";
  header.ties = always || ties != Ties::uniform ? word_for(ties, ties_words) : "";
  return header;
}

std::string job_keys(const OracleJob& job) {
  std::string keys;
  if (job.until == Until::slow) keys += R"(,"until":"slow")";
  if (job.horizon) keys += fmt::format(R"(,"horizon":{})", *job.horizon);
  if (job.results_only) keys += R"(,"results_only":true)";
  return keys;
}

}  // namespace

bool OracleJob::needs_stays() const {
  return until == Until::slow || setting().clock == Clock::sync ||
         setting().variant == Variant::idle_crash ||
         (policy.adversary != nullptr && policy.adversary->reads_slow);
}

std::string job_line(const OracleJob& job) {
  return header_line(with_policy(job, false), job_keys(job));
}

std::string stored_job_line(const OracleJob& job) {
  return header_line(with_policy(job, true), job_keys(job));
}

TraceWriter writer_for(const OracleJob& job, OutputFile& file) {
  return {file, with_policy(job, true), job_keys(job)};
}

OracleJob job_in(const TraceReader& reader, OracleJob job, std::vector<std::string>* unknown) {
  job.header = reader.header();
  const auto read = [&](std::string_view key, auto& target, const auto& parse) {
    const std::optional<std::string> json = reader.header_value(key);
    if (!json) return;
    if (const auto value = parse(replace_all(*json, "\"", ""))) {
      target = *value;
    } else if (unknown != nullptr) {
      unknown->push_back(fmt::format(R"("{}":{})", key, printable(*json)));
    }
  };
  read("adversary", job.policy.adversary, [](const std::string& word) {
    const Adversary* found = find_named(adversaries(), word);
    return found == nullptr ? std::nullopt : std::optional(found);
  });
  read("ties", job.policy.ties,
       [](const std::string& word) { return from_word<Ties>(word, ties_words); });
  read("until", job.until,
       [](const std::string& word) { return from_word<Until>(word, until_words); });
  read("horizon", job.horizon, [&](const std::string& word) {  // Any other run ends by itself.
    return job.setting().variant == Variant::idle_crash ? parse_real(word) : std::nullopt;
  });
  read("results_only", job.results_only, [](const std::string& word) {
    return from_word<bool>(word, std::array<std::string_view, 2>{"false", "true"});
  });
  return job;
}

void serve_jobs(LineReader& jobs, OutputFile& traces) {
  while (const auto line = jobs.next()) {
    if (trim(*line).empty()) continue;
    LineReader one(bytes_of(std::string(*line)), "job " + std::to_string(jobs.where().line));
    std::vector<std::string> unknown;
    const OracleJob job = job_in(TraceReader(one, TraceContainer::protocol), {}, &unknown);
    if (!unknown.empty()) note(fmt::format("note: passing over {}", join(unknown, " and ")));
    TraceWriter writer = writer_for(job, traces);
    Engine::Hooks hooks{.heartbeat = throw_if_interrupted};
    if (!job.results_only) hooks.event = [&](const Event& event) { writer.write(event); };
    writer.finish(
        Engine(job.setting(), job.policy)
            .run(job.header.seed.value_or(0), job.horizon.value_or(horizon(job.setting())), hooks));
    traces.flush();
  }
}

}  // namespace dispersal
