#include "src/3_runs/engine/simulation.hpp"

#include <atomic>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/progress.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/run/event_generator.hpp"
#include "src/3_runs/theory/bound.hpp"

namespace dispersal {

RunResult reference_run(const Setting& setting, Policy policy, Seed seed,
                        std::optional<Time> until) {
  RunResult run;
  Count settled = 0;
  const auto count = [&](const Event& event) {
    throw_if_interrupted();
    settled += event.act == Act::settle ? 1 : 0;
    run.moves += event.act == Act::move || event.act == Act::settle ? 1 : 0;
    run.crashes_until_covered += event.act == Act::crash && settled < setting.graph->size() ? 1 : 0;
  };
  run.outcome = outcome_of(record_run(setting, policy, Robots::live, seed, count, until));
  return run;
}

std::uint64_t digest_of(const Graph& graph) {
  std::uint64_t digest = 0;
  for (const auto& [u, v] : graph.edges()) digest = derive(derive(digest, u), v);
  return digest;
}

std::vector<RunResult> simulate_runs(const Simulation& simulation, unsigned jobs, Shard shard) {
  std::vector<RunResult> results(shard.share_of(simulation.runs));
  const Time until = simulation.until.value_or(horizon(simulation.setting));
  const Vertex n = simulation.setting.graph->size();
  // Tiny runs go in batches, or the threads would do little but share a counter.
  const std::size_t batch = std::clamp<std::size_t>(results.size() / 256, 1, 1 + 4096 / n / n);
  std::vector<std::unique_ptr<Engine>> engines(thread_count(jobs));
  std::atomic<Count> done{0};
  Progress progress;
  parallel_for(
      (results.size() + batch - 1) / batch, jobs, [&](std::uint64_t item, unsigned thread) {
        if (!engines[thread]) {
          engines[thread] = std::make_unique<Engine>(simulation.setting, simulation.policy);
        }
        Engine& engine = *engines[thread];
        const Engine::Hooks hooks{.heartbeat = [&] {
          throw_if_interrupted();
          progress.show([&] {
            return fmt::format("run {} of {}: {} settled and {} slow of {} vertices",
                               with_commas(done + 1), with_commas(std::ssize(results)),
                               engine.settled(), engine.slow(), n);
          });
        }};
        const std::size_t end = std::min((item + 1) * batch, results.size());
        for (std::size_t k = item * batch; k < end; ++k) {
          const Seed seed = derive(simulation.seed, shard.item(k));
          results[k] = simulation.reference
                           ? reference_run(simulation.setting, simulation.policy, seed, until)
                           : RunResult{engine.run(seed, until, hooks), engine.moves()};
        }
        hooks.heartbeat();
        done += static_cast<Count>(end - item * batch);
      });
  return results;
}

Makespans summarize_runs(const std::vector<RunResult>& runs, Vertex n) {
  std::vector<double> covered;
  std::vector<double> slow;
  std::vector<double> shares;
  Makespans result;
  for (const auto& [outcome, moves, early_crashes] : runs) {
    if (outcome.makespan) covered.push_back(*outcome.makespan);
    if (outcome.slow_makespan) slow.push_back(*outcome.slow_makespan);
    const auto crashes = static_cast<double>(outcome.crashes);
    shares.push_back(crashes / (crashes + 2.0 * n));
    result.moves += moves;
  }
  if (covered.size() == runs.size()) result.makespan = summarize(covered);
  if (slow.size() == runs.size()) result.slow_makespan = summarize(slow);
  result.unfinished = std::ssize(runs) - std::ssize(slow);
  result.crashed_share = summarize(shares);
  return result;
}

}  // namespace dispersal
