#include "src/4_tools/shards/shards.hpp"

#include "src/2_files/trace/reader.hpp"
#include "src/2_files/trace/writer.hpp"
#include "src/3_runs/formula/formula.hpp"
#include "src/4_tools/shards/shard_set.hpp"

namespace dispersal {
namespace {

Json shard_json(Shard shard, std::string_view command, Json job, Json part) {
  job["command"] = command;
  job["release"] = DISPERSAL_VERSION;
  return {
      {"index", shard.index}, {"of", shard.of}, {"job", std::move(job)}, {"part", std::move(part)}};
}

Question question_from(const Json& job, const ClaimRequest& known) {
  Question question{.named = job.at("named"),
                    .most_vertices = optional_from<Vertex>(job.at("max-vertices")),
                    .most_sources = optional_from<RobotId>(job.at("max-sources")),
                    .c = optional_from<double>(job.at("c")),
                    .clock = optional_from<Clock>(job.at("clock")),
                    .entry = optional_from<Entry>(job.at("entry")),
                    .variant = optional_from<Variant>(job.at("variant")),
                    .rule = job.at("rule").get<Rule>(),
                    .ties = optional_from<Ties>(job.at("ties")),
                    .plain = job.value("plain", false)};
  if (!job.at("adversary").is_null()) {
    question.adversary = &adversary_named(job.at("adversary").get<std::string>());
  }
  for (const Json& line : job.at("graphs")) {
    LineReader input(bytes_of(line.get<std::string>()), "a shard's graph");
    question.graphs.push_back(TraceReader(input).header());
  }
  for (std::size_t k = 0; k < job.at("claims").size(); ++k) {
    const std::string id = job.at("claims").at(k);
    const std::string formula = job.at("formulas").at(k);
    if (id.find('/') != std::string::npos) fail("a shard is damaged: {} is no id", excerpt(id));
    question.claims.push_back(
        formula.empty()
            ? known.with_id(known.known(), id)
            : ClaimWithTraits(claim_of(id, {.text = formula, .where = {"a shard's formula"}})));
  }
  return question;
}

PlayedSearch merge_search(const std::vector<Json>& shards, const ClaimRequest& known) {
  const Json& job = shards.front().at("job");
  const RandomSearch search{question_from(job, known), job.at("seed"), job.at("cases")};
  if (search.cases == 0) fail("the shards are of no cases");
  Blocks blocks;
  for (const Json& shard : shards) {
    for (const Json& block : shard.at("part")) {
      const auto [vertices, crashes, depth, degree, sources] =
          block.at(4).get<std::array<Count, 5>>();
      SearchTotals& totals = blocks[block.at(0)] = {
          block.at(1), block.at(2), {}, {vertices, crashes, depth, degree, sources}};
      for (const Json& claim : block.at(3)) {
        totals.tallies.push_back({claim.at(0), claim.at(1), std::nullopt,
                                  optional_from<std::uint64_t>(claim.at(2)), claim.at(3)});
        if (claim.size() > 4) claim.at(4).get_to(totals.tallies.back().met);
      }
    }
  }
  Blocks unbroken;
  while (blocks.contains(unbroken.size())) unbroken.insert(blocks.extract(unbroken.size()));
  if (unbroken.size() != search.blocks() &&
      !sum_blocks(unbroken, search.question.claims.size()).all_violated()) {
    fail("shard {}/{} lacks some of its cases; run it again", unbroken.size() % shards.size() + 1,
         shards.size());
  }
  return {search, std::move(unbroken), shards.front().at("arguments")};
}

Sweep merge_sweep(const std::vector<Json>& shards) {
  const Json& job = shards.front().at("job");
  const std::uint64_t count = job.at("runs");
  const std::vector<double> values_of_c = job.at("c");
  if (count == 0 || values_of_c.empty()) fail("the shards are of no runs");
  const auto share = [&](std::size_t k) { return Shard{k + 1, shards.size()}.share_of(count); };
  for (std::size_t k = 0; k < shards.size(); ++k) {
    const std::size_t size = shards[k].at("part").size();
    if (size % values_of_c.size() != 0 || size / values_of_c.size() != share(k)) {
      fail("shard {}/{} lacks some of its runs; run it again", k + 1, shards.size());
    }
  }

  Sweep sweep{{.policy = {&adversary_named(job.at("adversary").get<std::string>())},
               .seed = job.at("seed")},
              values_of_c,
              job.at("confidence")};
  for (const double c : values_of_c) {
    Sample sample{{job.at("vertices"), c, static_cast<Count>(job.at("sources").size()),
                   job.at("clock"), job.at("variant")}};
    for (std::size_t k = 0; k < count; ++k) {
      const std::size_t shard = k % shards.size();
      const Json& run =
          shards[shard].at("part").at(sweep.samples.size() * share(shard) + k / shards.size());
      sample.runs.push_back(
          {{run.at(2), optional_from<Time>(run.at(0)), optional_from<Time>(run.at(1))}, run.at(3)});
    }
    sweep.samples.push_back(std::move(sample));
  }
  return sweep;
}

}  // namespace

Json shard_of(const PlayedSearch& played, Shard shard) {
  const Question& question = played.search.question;
  std::vector<std::string> formulas;
  std::vector<std::string> graphs;
  for (const ClaimWithTraits& claim : question.claims) formulas.push_back(claim.formula);
  for (const Header& header : question.graphs) graphs.push_back(header_line(header));
  Json part = Json::array();
  for (const auto& [number, totals] : played.blocks) {
    Json claims = Json::array();
    for (const Tally& tally : totals.tallies) {
      claims.push_back(
          {tally.applicable, tally.checks, or_null(tally.failing_case), tally.undeclared});
      if (!tally.met.empty()) claims.back().push_back(tally.met);
    }
    const auto [vertices, crashes, depth, degree, sources] = totals.reached;
    part.push_back({number,
                    totals.cases,
                    totals.events,
                    std::move(claims),
                    {vertices, crashes, depth, degree, sources}});
  }
  Json json = shard_json(
      shard, "check",
      {{"seed", played.search.seed},
       {"cases", played.search.cases},
       {"claims", ids_of(question.claims)},
       {"formulas", formulas},
       {"named", question.named},
       {"plain", question.plain},
       {"graphs", graphs},
       {"max-vertices", or_null(question.most_vertices)},
       {"max-sources", or_null(question.most_sources)},
       {"rule", question.rule.value_or(Rule::paper)},
       {"c", or_null(question.c)},
       {"clock", or_null(question.clock)},
       {"entry", or_null(question.entry)},
       {"variant", question.variant.value_or(Variant::standard)},
       {"ties", or_null(question.ties)},
       {"adversary", question.adversary != nullptr ? Json(question.adversary->name) : Json()}},
      std::move(part));
  json["arguments"] = played.arguments;
  return json;
}

Json shard_of(const Sweep& sweep, Shard shard) {
  const Simulation& simulation = sweep.simulation;
  const Setting& setting = simulation.setting;
  Json values_of_c = Json::array();
  Json part = Json::array();
  for (const Sample& sample : sweep.samples) {
    values_of_c.push_back(sample.mission.c);
    for (const auto& [outcome, moves, early_crashes] : sample.runs) {
      part.push_back(
          {or_null(outcome.makespan), or_null(outcome.slow_makespan), outcome.crashes, moves});
    }
  }
  return shard_json(shard, "simulate",
                    {{"seed", simulation.seed},
                     {"runs", simulation.runs},
                     {"vertices", setting.graph->size()},
                     {"graph", fmt::format("{:x}", digest_of(*setting.graph))},
                     {"sources", setting.sources},
                     {"c", values_of_c},
                     {"confidence", sweep.confidence},
                     {"clock", setting.clock},
                     {"entry", setting.entry},
                     {"variant", setting.variant},
                     {"rule", setting.rule},
                     {"adversary", simulation.policy.adversary->name},
                     {"ties", simulation.policy.ties},
                     {"engine", simulation.reference ? "reference" : "fast"}},
                    std::move(part));
}

std::variant<PlayedSearch, Sweep> merge_shards(const std::vector<std::string>& paths,
                                               const ClaimRequest& known) {
  std::string reading;
  try {
    ShardSet set;
    for (const std::string& path : paths) set.read(reading = path);
    reading = "a shard";
    const std::vector<Json> shards = set.complete();
    const Json& job = shards.front().at("job");
    if (job.at("release") != DISPERSAL_VERSION) {
      fail("the shards are from release {}; merge them with that one",
           json_text(job.at("release")));
    }
    if (job.at("command") == "check") return merge_search(shards, known);
    return merge_sweep(shards);
  } catch (const Json::exception& error) {
    fail("{} is damaged: {}", reading, error.what());
  }
}

}  // namespace dispersal
