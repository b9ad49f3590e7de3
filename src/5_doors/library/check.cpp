#include "src/4_tools/check/check.hpp"

#include <filesystem>

#include "dispersal/dispersal.hpp"
#include "src/1_ground/support/result_file.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/run/replay.hpp"
#include "src/5_doors/library/options.hpp"
#include "src/5_doors/library/saving.hpp"

namespace dispersal {
namespace {

RandomSearch search_for(const std::vector<Claim>& claims, const CheckOptions& options) {
  Question question = question_from(options, "check");
  question.claims = with_traits(claims);
  question.plain = options.plain;
  if (claims.empty()) fail("check: there is no claim");
  if (options.graph && !options.graphs.empty()) fail("check: give `graph` or `graphs`, not both");
  add_graphs(options.graphs, "check", question);
  add_graph_from(options, "check", question);

  const Strategy& own = options.strategy;
  question.strategy = unless_empty(own);
  if (question.strategy != nullptr && !question.most_sources) question.most_sources = 1;
  if ((own.adversary && question.adversary != nullptr) || (own.choose && question.ties) ||
      (own.schedule && question.clock == Clock::sync)) {
    fail("check: your strategy decides what `adversary`, `ties` or `clock` fixes; give only one");
  }
  if (own.schedule) {
    question.clock = Clock::async;
    question.entry = question.entry.value_or(Entry::ordered);
  }

  require_range("check", "shards", options.shards, 1'000'000);
  require_range("check", "shard", options.shard, options.shards);
  const std::size_t graphs = std::max<std::size_t>(question.graphs.size(), 1);
  return {std::move(question), options.seed, options.cases * graphs, options.jobs,
          Shard{options.shard, options.shards}};
}

}  // namespace

std::vector<Result> check_all(const std::vector<Claim>& claims, const CheckOptions& options) {
  const RandomSearch search = search_for(claims, options);
  if (options.out.empty()) return check_claims(search).claims;

  require_writable_folder(options.out);
  std::vector<ResultFile> found;
  for (const Claim& claim : claims) {
    const std::string name = fmt::format("{}-{}", replace_all(claim.id, "/", "-"), options.seed);
    found.push_back({std::filesystem::path(options.out) / name, {".found.jsonl"}});
  }
  const auto save_as_found = [&](std::size_t k, std::uint64_t failing_case) {
    const Trace trace = found_trace(search, k, failing_case);
    found[k].save({[&](OutputFile& file) { write_trace(trace, file); }});
  };
  std::vector<Result> results = check_claims(search, save_as_found).claims;
  for (std::size_t k = 0; k < results.size(); ++k) {
    if (const std::optional<Trace>& trace = run_in(results[k])) {
      results[k].explanation += save_with_picture(*trace, {claims[k]}, found[k].stem(), "");
    }
  }
  return results;
}

Result check(const Claim& claim, const CheckOptions& options) {
  return check_all({claim}, options).front();
}

}  // namespace dispersal
