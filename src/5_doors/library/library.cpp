#include "dispersal/dispersal.hpp"
#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/request.hpp"
#include "src/2_files/trace/validate.hpp"
#include "src/3_runs/engine/simulation.hpp"
#include "src/3_runs/formula/formula.hpp"
#include "src/3_runs/run/checker_for.hpp"
#include "src/3_runs/run/event_generator.hpp"
#include "src/3_runs/theory/bound.hpp"
#include "src/4_tools/explore/explore.hpp"
#include "src/4_tools/minimize/minimize.hpp"
#include "src/4_tools/render/picture_file.hpp"
#include "src/5_doors/library/options.hpp"

namespace dispersal {
namespace {

const Strategy* strategy_for(const Setting& setting, const Strategy& strategy) {
  if (strategy.schedule && setting.clock == Clock::sync) {
    fail("rounds are a schedule, so they do not go with your own");
  }
  return unless_empty(strategy);
}

Result explore_with(Question question, const ExploreOptions& options) {
  question.variant = options.variant;
  question.rule = options.rule;
  question.c = options.c;
  const SearchLimits limits{.deadline = Deadline(options.seconds),
                            .bytes = static_cast<std::size_t>(options.megabytes * 1e6),
                            .jobs = options.jobs};
  return explore_claims(
             {.question = std::move(question), .bounded_events = options.events, .limits = limits})
      .claims.front();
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

Trace load_trace(const std::string& path) {
  LineReader input(path);
  TraceReader reader(input);
  return read_trace(reader, reading_shortcut({}));
}

void save_trace(const Trace& trace, const std::string& path) {
  validate(trace);
  OutputFile file(path);
  write_trace(trace, file);
  file.commit();
}

ReplayResult replay(const Trace& trace, const std::vector<Claim>& claims,
                    const ReplayOptions& options) {
  validate(trace);
  Question question{.claims = with_traits(claims), .plain = options.plain};
  question.named = std::ranges::none_of(question.claims, [](const ClaimWithTraits& claim) {
    return claim.traits.origin == Origin::built_in;
  });
  return replay_trace(trace, question);
}

ReplayResult replay(const Trace& trace, const std::vector<Claim>& claims) {
  return replay(trace, claims, {});
}

Trace record(const Setting& setting, const RecordOptions& options) {
  validate({setting}, Where{"record"});
  const Question question{.adversary = &adversary_named(options.adversary),
                          .ties = options.ties,
                          .strategy = strategy_for(setting, options.strategy)};
  Trace trace{{.setting = setting, .seed = options.seed}};
  question.name_policy(trace.header);
  if (options.strategy.choose) trace.header.ties.clear();
  if (options.strategy.adversary) {
    trace.header.adversary.clear();
  } else {
    trace.header.setting.c = setting.c.value_or(0);
  }
  std::optional<Time> until = options.until;
  if (question.strategy != nullptr && !until) until = generous_time(setting);
  const auto keep = [&](const Event& event) {
    if (trace.events.size() == limits::events_in_memory) {
      fail("record: the run has over {} events; set `changes_only` or `until`",
           with_commas(limits::events_in_memory));
    }
    trace.events.push_back(event);
  };
  record_run(trace.header.setting, question.policy(),
             options.changes_only ? Robots::live : Robots::awake, options.seed, keep, until);
  return trace;
}

SimulateResult simulate(const Setting& setting, const SimulateOptions& options) {
  validate({setting}, Where{"simulate"});
  if (options.runs == 0) fail("a simulation needs at least one run");
  Simulation simulation{setting,
                        {.own = strategy_for(setting, options.strategy)},
                        options.seed,
                        options.runs,
                        options.until};
  if (!options.strategy.adversary) simulation.setting.c = setting.c.value_or(0);
  simulation.reference = simulation.policy.own != nullptr;
  if (simulation.reference) simulation.until = options.until.value_or(generous_time(setting));
  const std::vector<RunResult> runs = simulate_runs(simulation, options.jobs);
  const Makespans summary = summarize_runs(runs, setting.graph->size());
  SimulateResult result;
  for (const auto& [outcome, moves, early_crashes] : runs) {
    result.runs.push_back({outcome.makespan, outcome.slow_makespan, outcome.crashes, moves});
  }
  if (summary.makespan) result.mean_makespan = summary.makespan->mean;
  if (summary.slow_makespan) result.mean_slow_makespan = summary.slow_makespan->mean;
  return result;
}

std::optional<Trace> minimize(const Trace& trace, const Claim& claim, double seconds) {
  validate(trace);
  auto minimized = minimize_trace(trace, {{claim}}, {seconds});
  return minimized ? std::optional(std::move(minimized->trace)) : std::nullopt;
}

std::optional<Trace> minimize(const Trace& trace, const std::function<bool(const Trace&)>& fails,
                              const ShrinkOptions& options) {
  validate(trace);
  if (!fails) fail("minimize: the predicate is empty");
  return minimize_while(trace, fails, question_from(options, "minimize"),
                        {.seconds = options.time_limit, .keep_graph = options.keep_graph});
}

Result explore(const Claim& claim, Vertex vertices, const ExploreOptions& options) {
  return explore_with({.claims = {claim}, .most_vertices = vertices}, options);
}

Result explore(const Claim& claim, const Graph& graph, Vertex source,
               const ExploreOptions& options) {
  const Header header{{share(graph), {source}}};
  validate(header, Where{"explore"});
  return explore_with({.claims = {claim}, .graphs = {header}}, options);
}

void render(const Trace& trace, const std::vector<Claim>& claims, const std::string& path) {
  validate(trace);
  PictureFile(path).save(annotate(trace, with_traits(claims)));
}

}  // namespace dispersal
