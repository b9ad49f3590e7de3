#include "src/5_doors/cli/check_result.hpp"

#include "src/1_ground/support/interrupt.hpp"
#include "src/2_files/trace/reader.hpp"
#include "src/2_files/trace/writer.hpp"
#include "src/3_runs/formula/formula.hpp"
#include "src/3_runs/verify/trust.hpp"
#include "src/4_tools/minimize/minimize.hpp"
#include "src/5_doors/cli/claim_options.hpp"
#include "src/5_doors/cli/reporting.hpp"
#include "src/5_doors/cli/shards.hpp"

namespace dispersal {
namespace {

std::string stem_for(const CheckJob& job, std::size_t claim) {
  const std::string part = job.shard ? fmt::format("-shard{}", job.shard->index) : "";
  return job.out.stem(
      fmt::format("{}-{}{}", job.campaign.claims[claim].id, job.campaign.seed, part));
}

std::string reproducing_options(const CheckJob& job, std::size_t claim,
                                std::uint64_t failing_case) {
  const Campaign& campaign = job.campaign;
  const std::size_t graphs = std::max<std::size_t>(campaign.scope.graphs.size(), 1);
  const std::string formula = formula_of(campaign.claims[claim]);
  return fmt::format("check{} {} {} --seed {} --cases {}", job.arguments,
                     formula.empty() ? "--claim" : "--conjecture",
                     shell_word(formula.empty() ? campaign.claims[claim].id : formula),
                     campaign.seed, failing_case / graphs + 1);
}

void add_counterexample(const Context& context, CheckJob& job, std::size_t claim,
                        std::uint64_t failing_case, ClaimReport& report) {
  const Minimized minimized = minimize_find(save_as_found(job, claim, failing_case), *report.claim,
                                            job.campaign.scope, job.threads);
  SavedCounterexample& saved =
      save_counterexample(minimized.trace, job.found.at(claim).stem(), report);
  saved.found = job.found.at(claim).path();
  saved.reproduce =
      shell_word(context.program) + " " + reproducing_options(job, claim, failing_case);
  if (!minimized.finished) {
    report.remark = "shrinking stopped early; minimize can go on";
  }
}

Json check_shard_json(const CheckJob& job, Shard shard, const Blocks& blocks) {
  const Campaign& campaign = job.campaign;
  const Scope& scope = campaign.scope;
  std::vector<std::string> formulas;
  std::vector<std::string> graphs;
  for (const Claim& claim : campaign.claims) formulas.push_back(formula_of(claim));
  for (const Header& header : scope.graphs) graphs.push_back(header_line(header));
  Json part = Json::array();
  for (const auto& [number, score] : blocks) {
    Json claims = Json::array();
    for (const ClaimScore& claim : score.claims) {
      claims.push_back(
          {claim.applicable, claim.checks, or_null(claim.failing_case), claim.undeclared});
    }
    part.push_back({number, score.cases, score.events, std::move(claims), score.reached});
  }
  Json json =
      shard_json(shard, "check",
                 {{"seed", campaign.seed},
                  {"cases", campaign.cases},
                  {"claims", ids_of(campaign.claims)},
                  {"formulas", formulas},
                  {"named", job.named},
                  {"graphs", graphs},
                  {"max-vertices", or_null(scope.most_vertices)},
                  {"max-sources", or_null(scope.most_sources)},
                  {"rule", scope.rule},
                  {"c", or_null(scope.c)},
                  {"clock", or_null(scope.clock)},
                  {"entry", or_null(scope.entry)},
                  {"variant", scope.variant},
                  {"ties", or_null(scope.ties)},
                  {"adversary", scope.adversary != nullptr ? Json(scope.adversary->name) : Json()}},
                 std::move(part));
  json["arguments"] = job.arguments;
  return json;
}

Campaign campaign_from(const Context& context, const Json& job) {
  Scope scope{.most_vertices = optional_from<Vertex>(job.at("max-vertices")),
              .c = optional_from<double>(job.at("c")),
              .clock = optional_from<Clock>(job.at("clock")),
              .entry = optional_from<Entry>(job.at("entry")),
              .variant = job.at("variant"),
              .ties = optional_from<Ties>(job.at("ties")),
              .rule = job.at("rule"),
              .most_sources = optional_from<RobotId>(job.at("max-sources"))};
  if (!job.at("adversary").is_null()) {
    scope.adversary = &adversary_named(job.at("adversary").get<std::string>());
  }
  for (const Json& line : job.at("graphs")) {
    LineReader input(bytes_of(line.get<std::string>()), "a shard's graph");
    scope.graphs.push_back(TraceReader(input).header());
  }
  Claims claims;
  for (std::size_t k = 0; k < job.at("claims").size(); ++k) {
    const std::string id = job.at("claims").at(k);
    const std::string formula = job.at("formulas").at(k);
    if (id.find('/') != std::string::npos) fail("a shard is damaged: {} is no id", excerpt(id));
    claims.push_back(formula.empty()
                         ? claim_with_id(context, known_claims(context), id)
                         : claim_of(id, {.text = formula, .where = {"a shard's formula"}}));
  }
  return {std::move(claims), std::move(scope), job.at("seed"), job.at("cases")};
}

}  // namespace

Trace save_as_found(CheckJob& job, std::size_t claim, std::uint64_t failing_case) {
  const Campaign& campaign = job.campaign;
  try {
    std::optional<Trace> trace = failing_trace(
        nth_case(campaign.scope, campaign.seed, failing_case), campaign.claims[claim]);
    if (!trace) {
      fail("the run is too long to hold in memory, or the claim's test is not repeatable");
    }
    job.found.try_emplace(claim, ResultFile(stem_for(job, claim), {".found.jsonl"}))
        .first->second.save({[&](OutputFile& file) { write_trace(*trace, file); }});
    return std::move(*trace);
  } catch (const Error& error) {
    fail("{} is violated, but the counterexample could not be saved: {}\nTo find it again: {}",
         campaign.claims[claim].id, error.what(), reproducing_options(job, claim, failing_case));
  }
}

Exit conclude_check(const Context& context, CheckJob& job, const Blocks& blocks) {
  const Campaign& campaign = job.campaign;
  const bool stopped = interrupted();
  const Score score = sum_blocks(blocks, campaign.claims.size());
  std::vector<ClaimReport> reports;
  for (std::size_t k = 0; k < campaign.claims.size(); ++k) {
    const ClaimScore& claim = score.claims[k];
    ClaimReport& report =
        reports.emplace_back(ClaimReport{&campaign.claims[k], claim.verdict(), claim.checks});
    report.basis = basis_in_runs(*report.claim, claim.undeclared);
    if (claim.failing_case) {
      add_counterexample(context, job, k, *claim.failing_case, report);
    } else if (stopped) {
      report.verdict = Verdict::inconclusive;
      report.remark = "interrupted";
    } else if (report.verdict == Verdict::holds) {
      report.remark = drop_out_remark(*report.claim, campaign.scope.variant);
    }
  }
  Json json = {{"seed", campaign.seed},
               {"cases", score.cases},
               {"events", score.events},
               {"claims", claims_json(reports)}};
  for (std::size_t k = 0; k < reached_words.size(); ++k) {
    json["reached"][std::string(reached_words.at(k))] = score.reached.at(k);
  }
  const auto [vertices, crashes, depth, degree, sources] = score.reached;
  const auto graphs = std::ssize(campaign.scope.graphs);
  if (graphs > 0) json["graphs"] = graphs;
  if (job.shard && !stopped) json["shard"] = check_shard_json(job, *job.shard, blocks);
  print_result(
      {.json = context.json || job.shard}, json,
      fmt::format("{}{} Random search, seed {}: {}{}, {}.\nIt reached {}, {}, depth {}, degree {} "
                  "and {}.\n",
                  claims_text(context, reports), verdict_line(reports), campaign.seed,
                  counted(score.cases, "case"), graphs > 1 ? " on " + counted(graphs, "graph") : "",
                  counted(score.events, "event"), counted(vertices, "vertex", "vertices"),
                  counted(crashes, "crash", "crashes"), depth, degree, counted(sources, "source")));
  // Whether a premise applied is for the merged result to say.
  return exit_for(reports, job.named && !job.shard);
}

Exit merge_check(const Context& context, const std::vector<Json>& shards,
                 const MergeOptions& options) {
  if (options.csv) fail("--csv is for the shards of simulate");
  const Json& described = shards.front().at("job");
  options.out.require_writable();
  CheckJob job{campaign_from(context, described), described.at("named"),
               shards.front().at("arguments"), options.out};
  if (job.campaign.cases == 0) fail("the shards are of no cases");
  Blocks blocks;
  for (const Json& shard : shards) {
    for (const Json& block : shard.at("part")) {
      Score& score = blocks[block.at(0)] = {block.at(1), block.at(2), {}, block.at(4)};
      for (const Json& claim : block.at(3)) {
        score.claims.push_back(
            {claim.at(0), claim.at(1), optional_from<std::uint64_t>(claim.at(2)), claim.at(3)});
      }
    }
  }
  Blocks unbroken;
  while (blocks.contains(unbroken.size())) unbroken.insert(blocks.extract(unbroken.size()));
  if (unbroken.size() != job.campaign.blocks() &&
      !sum_blocks(unbroken, job.campaign.claims.size()).all_violated()) {
    fail("shard {}/{} lacks some of its cases; run it again", unbroken.size() % shards.size() + 1,
         shards.size());
  }
  return conclude_check(context, job, unbroken);
}

}  // namespace dispersal
