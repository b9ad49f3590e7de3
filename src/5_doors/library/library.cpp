#include "dispersal/dispersal.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/request.hpp"
#include "src/2_files/trace/validate.hpp"
#include "src/3_runs/engine/simulation.hpp"
#include "src/3_runs/formula/formula.hpp"
#include "src/3_runs/theory/bound.hpp"
#include "src/3_runs/verify/trust.hpp"
#include "src/4_tools/explore/explore.hpp"
#include "src/4_tools/minimize/minimize.hpp"
#include "src/4_tools/render/picture_file.hpp"
#include "src/4_tools/search/campaign.hpp"

namespace dispersal {
namespace {

Result result_of(const Claim& claim, Verdict verdict, Count checks,
                 std::optional<Trace> counterexample, std::string basis) {
  Result result{verdict, checks, "", std::move(counterexample), std::move(basis)};
  if (!result.counterexample) return result;
  const Replay replayed = replay_trace(*result.counterexample, {claim});
  if (replayed.tallies.front().violation) result.verdict = replayed.tallies.front().verdict();
  result.explanation = replayed.explanations.front();
  return result;
}

const Strategy* unless_empty(const Strategy& strategy) {
  return strategy.choose || strategy.adversary || strategy.schedule ? &strategy : nullptr;
}

Result explore_with(Expedition expedition, const Claim& claim, const ExploreOptions& options) {
  expedition.bounded_events = options.events;
  expedition.limits.deadline = Deadline(options.seconds);
  expedition.limits.bytes = static_cast<std::size_t>(options.megabytes * 1e6);
  expedition.limits.jobs = options.jobs;
  Explored explored = std::move(explore_claims(expedition, {claim}).claims.front());
  std::string basis = basis_of(explored, expedition.all_graphs);
  return result_of(claim, explored.verdict, explored.checks, std::move(explored.counterexample),
                   std::move(basis));
}

}  // namespace

Claim parse_claim(const std::string& formula, const std::string& id) {
  return claim_of(id, {.text = formula, .where = {id}});
}

std::vector<Claim> load_claims(const std::string& path) {
  LineReader input(path);
  return read_claims(input);
}

Header load_graph(const std::string& name, const LoadOptions& options) {
  const ReadOptions reading{options.format,   options.delimiter, options.header, options.columns,
                            options.comments, options.walls,     options.cell};
  return GraphRequest{name, options.sources, reading, options.component}.load_one(options.seed);
}

ReplayResult replay(const Trace& trace, const std::vector<Claim>& claims) {
  validate(trace);
  Replay replayed = replay_trace(trace, claims);
  ReplayResult result{.state = std::move(replayed.state)};
  if (replayed.illegal) {
    result.illegal_event = replayed.illegal->event;
    result.reason = replayed.illegal->reason;
  }
  for (std::size_t k = 0; k < claims.size(); ++k) {
    result.claims.push_back({replayed.tallies[k].verdict(), replayed.tallies[k].checks,
                             replayed.explanations[k], std::nullopt,
                             basis_in_runs(claims[k], replayed.tallies[k].undeclared)});
  }
  return result;
}

Result check(const Claim& claim, const CheckOptions& options) {
  if (options.cases == 0) fail("a check needs at least one case");
  Scope scope{.c = options.c,
              .variant = options.variant,
              .rule = options.rule,
              .own = unless_empty(options.strategy)};
  const Setting given{options.graph, options.sources, options.c};
  validate({options.graph ? given : Setting{share(Graph::path(1)), {0}, options.c}},
           Where{"check"});
  if (options.graph) scope.graphs = {{given}};
  if (scope.own != nullptr) scope.most_sources = 1;
  if (options.strategy.schedule) {
    scope.clock = Clock::async;
    scope.entry = Entry::ordered;
  }
  const ClaimScore score =
      sum_blocks(run_campaign({{claim}, scope, options.seed, options.cases}, options.jobs), 1)
          .claims.front();
  std::optional<Trace> trace;
  if (score.failing_case) {
    trace = failing_trace(nth_case(scope, options.seed, *score.failing_case), claim);
    if (!trace) {
      fail("{} failed in a run, but not when that run was played again", excerpt(claim.id));
    }
    trace = minimize_find(*trace, claim, scope, options.jobs).trace;
  }
  return result_of(claim, score.verdict(), score.checks, std::move(trace),
                   basis_in_runs(claim, score.undeclared));
}

SimulateResult simulate(const Setting& setting, const SimulateOptions& options) {
  validate({setting}, Where{"simulate"});
  if (options.runs == 0) fail("a simulation needs at least one run");
  if (options.strategy.schedule && setting.clock == Clock::sync) {
    fail("rounds are a schedule, so they do not go with your own");
  }
  Simulation simulation{
      setting, {.own = unless_empty(options.strategy)}, options.seed, options.runs, options.until};
  if (!options.strategy.adversary) simulation.setting.c = setting.c.value_or(0);
  simulation.reference = simulation.policy.own != nullptr;
  if (simulation.reference) simulation.until = options.until.value_or(generous_time(setting));
  const std::vector<RunResult> runs = simulate_runs(simulation, options.jobs);
  const Makespans summary = summarize_runs(runs, setting.graph->size());
  SimulateResult result;
  for (const auto& [outcome, moves] : runs) {
    result.runs.push_back({outcome.makespan, outcome.slow_makespan, outcome.crashes, moves});
  }
  if (summary.makespan) result.mean_makespan = summary.makespan->mean;
  if (summary.slow_makespan) result.mean_slow_makespan = summary.slow_makespan->mean;
  return result;
}

std::optional<Trace> minimize(const Trace& trace, const Claim& claim, double seconds) {
  validate(trace);
  auto minimized = minimize_trace(trace, claim, {seconds});
  return minimized ? std::optional(std::move(minimized->trace)) : std::nullopt;
}

Result explore(const Claim& claim, Vertex vertices, const ExploreOptions& options) {
  return explore_with(all_graphs_of(vertices, options.variant, options.rule), claim, options);
}

Result explore(const Claim& claim, const Graph& graph, Vertex source,
               const ExploreOptions& options) {
  const Setting setting{.graph = std::make_shared<const Graph>(graph),
                        .sources = {source},
                        .variant = options.variant,
                        .rule = options.rule};
  validate({setting}, Where{"explore"});
  return explore_with({setting}, claim, options);
}

void render(const Trace& trace, const std::vector<Claim>& claims, const std::string& path) {
  validate(trace);
  PictureFile(path).save(annotate(trace, claims));
}

}  // namespace dispersal
