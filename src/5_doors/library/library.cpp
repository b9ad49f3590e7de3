#include "dispersal/dispersal.hpp"
#include "src/2_files/trace/validate.hpp"
#include "src/4_tools/explore/explore.hpp"
#include "src/4_tools/minimize/minimize.hpp"
#include "src/4_tools/render/story.hpp"
#include "src/4_tools/search/campaign.hpp"

namespace dispersal {
namespace {

Result result_of(const Claim& claim, Verdict verdict, Count checks,
                 std::optional<Trace> counterexample) {
  std::string explanation =
      counterexample ? replay_trace(*counterexample, {claim}).explanations.front() : "";
  return {verdict, checks, std::move(explanation), std::move(counterexample)};
}

Result explore_with(Expedition expedition, const Claim& claim, const ExploreOptions& options) {
  expedition.bounded_events = options.events;
  expedition.limits.deadline = Deadline(options.seconds);
  expedition.limits.bytes = static_cast<std::size_t>(options.megabytes * 1e6);
  expedition.limits.jobs = options.jobs;
  Explored explored = std::move(explore_claims(expedition, {claim}).claims.front());
  return result_of(claim, explored.verdict, explored.checks, std::move(explored.counterexample));
}

}  // namespace

ReplayResult replay(const Trace& trace, const std::vector<Claim>& claims) {
  validate(trace);
  Replay replayed = replay_trace(trace, claims);
  ReplayResult result{.state = std::move(replayed.state)};
  if (replayed.illegal) {
    result.illegal_event = replayed.illegal->event;
    result.reason = replayed.illegal->reason;
  }
  for (std::size_t k = 0; k < claims.size(); ++k) {
    result.claims.push_back(
        {replayed.tallies[k].verdict(), replayed.tallies[k].checks, replayed.explanations[k]});
  }
  return result;
}

Result check(const Claim& claim, const CheckOptions& options) {
  if (options.cases == 0) fail("a check needs at least one case");
  Campaign campaign{{claim}, {.variant = options.variant}, options.seed, options.cases};
  if (options.graph) {
    validate(campaign.scope.graphs.emplace_back(Header{{options.graph, options.sources}}),
             Where{"check"});
  }
  const ClaimScore score = sum_blocks(run_campaign(campaign, options.jobs), 1).claims.front();
  std::optional<Trace> trace;
  if (score.failing_case) {
    trace = failing_trace(nth_case(campaign.scope, campaign.seed, *score.failing_case), claim);
  }
  if (const auto minimized =
          trace ? minimize_trace(*trace, claim, {.any_schedule = true}) : std::nullopt) {
    trace = minimized->trace;
  }
  return result_of(claim, score.verdict(), score.checks, std::move(trace));
}

std::optional<Trace> minimize(const Trace& trace, const Claim& claim, double seconds) {
  validate(trace);
  auto minimized = minimize_trace(trace, claim, {seconds});
  return minimized ? std::optional(std::move(minimized->trace)) : std::nullopt;
}

Result explore(const Claim& claim, Vertex vertices, const ExploreOptions& options) {
  return explore_with(all_graphs_of(vertices, options.variant), claim, options);
}

Result explore(const Claim& claim, const Graph& graph, Vertex source,
               const ExploreOptions& options) {
  const Setting setting{.graph = std::make_shared<const Graph>(graph),
                        .sources = {source},
                        .variant = options.variant};
  validate({setting}, Where{"explore"});
  return explore_with({setting}, claim, options);
}

void render(const Trace& trace, const std::vector<Claim>& claims, const std::string& path) {
  validate(trace);
  save_story(tell(trace, claims), path);
}

}  // namespace dispersal
