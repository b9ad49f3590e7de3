#include <algorithm>

#include "src/1_ground/support/interrupt.hpp"
#include "src/5_doors/cli/inputs.hpp"
#include "src/5_doors/cli/reporting.hpp"
#include "src/5_doors/cli/shards.hpp"
#include "src/5_doors/cli/simulate_result.hpp"

namespace dispersal {
namespace {

Json simulate_shard_json(const Simulation& simulation, Shard shard, const Sweep& sweep) {
  const Setting& setting = simulation.setting;
  Json values_of_c = Json::array();
  Json part = Json::array();
  for (const Sample& sample : sweep.samples) {
    values_of_c.push_back(sample.mission.c);
    for (const auto& [outcome, moves] : sample.runs) {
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

class Simulate final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {
        "simulate",
        "Measure makespans with the fast engine, or solve for their exact means.",
        "The engine has the model's exact distribution. The crashed share is crashes / "
        "(crashes + 2n) at the slow makespan. The guarantee beside each mean is that of bound.",
        {"dispersal simulate path:300 -c 0.75 --adversary settling",
         "dispersal simulate grid:100x100 --source 50,50 --runs 20 --csv runs.csv",
         "dispersal simulate comb:300 -c 0 -c 0.25 -c 0.5 --adversary settling --plot sweep.svg",
         "dispersal simulate path:3 --exact"}};
  }

  void declare(Options& options) override {
    graph_.declare(options, Options::Times::required);
    options.whole<std::uint64_t>("--runs", runs_, 1, 100'000'000,
                                 "Default: 1000, and fewer above 1000 vertices.");
    options.flag("--exact", exact_,
                 "Solve the crash-free Markov chain of a small graph in rationals.");
    options.text("--csv", "FILE", csv_,
                 "Also write a line for each run; with -, in place of the summary.");
    options.text("--plot", "FILE", plot_,
                 "Also draw the distribution of the makespans, or a sweep, as SVG.");
    declare_confidence(options, confidence_);
    options.choice("--engine", {"fast", "reference"},
                   "reference runs the specification's own step function (default: fast).",
                   [this](std::size_t k) { reference_ = k == 1; });
    run_.sweep = &values_of_c_;
    run_.declare(options);
    seed_.declare(options);
    declare_jobs(options, jobs_);
    shard_.declare(options);
  }

  Exit run(const Context& context) override {
    shard_.require_seed(seed_);
    if (exact_ && (csv_ || shard_.shard || plot_)) {
      fail("--exact makes no runs, so it takes no --csv or --shard, and no --plot");
    }
    if (exact_ && values_of_c_.size() > 1) fail("--exact is without crashes, so it takes no sweep");
    if (exact_ && runs_) note("note: --exact makes no runs, so --runs has no effect");
    if (shard_.shard && (csv_ || plot_)) {
      fail("give {} to merge, not to a shard", csv_ ? "--csv" : "--plot");
    }
    SweepFiles files(context, csv_, plot_);
    Setting setting = graph_.load_one(seed_).setting;
    run_.apply(setting);
    const double confidence = confidence_.value_or(usual_confidence);
    require_confidence(confidence, setting.clock);
    if (exact_) {
      return report_exact(context, solve_exactly(setting, run_.policy().ties), mission_of(setting),
                          confidence);
    }

    const std::uint64_t n = setting.graph->size();
    Simulation simulation{
        .setting = setting,
        .policy = run_.policy(),
        .seed = seed_.announce(),
        .runs = runs_.value_or(std::clamp<std::uint64_t>(1'000'000'000 / (n * n), 1, 1000)),
        .reference = reference_};
    if (values_of_c_.empty()) values_of_c_ = {0};
    Sweep sweep{simulation.seed, std::string(simulation.policy.adversary->name), confidence,
                values_of_c_.size() > 1};
    const Stopwatch watch;
    double moves = 0;
    try {
      // With the same seed, so that each gives what it gives alone.
      for (const double c : values_of_c_) {
        simulation.setting.c = c;
        std::vector<RunResult> runs =
            simulate_runs(simulation, jobs_, shard_.shard.value_or(Shard{}));
        for (const RunResult& run : runs) moves += static_cast<double>(run.moves);
        sweep.samples.push_back({mission_of(simulation.setting), std::move(runs)});
      }
    } catch (const Interrupted&) {
      if (!shard_.shard && !sweep.samples.empty()) {
        note(fmt::format("note: stopped after {} of {} values of c", sweep.samples.size(),
                         values_of_c_.size()));
        report_sweep(context, sweep, files);
      }
      throw;
    }
    // On standard error, so that the result is the same on any machine.
    if (const double seconds = watch.seconds(); seconds >= 1) {
      note(fmt::format("{:.2f} s, {:.1f} million moves a second", seconds, moves / seconds / 1e6));
    }
    if (!shard_.shard) return report_sweep(context, sweep, files);
    print(json_text({{"seed", simulation.seed},
                     {"runs", sweep.samples.front().runs.size()},
                     {"shard", simulate_shard_json(simulation, *shard_.shard, sweep)}}) +
          "\n");
    return Exit::holds;
  }

 private:
  GraphOptions graph_;
  RunOptions run_;
  SeedOption seed_;
  ShardOption shard_;
  std::optional<std::uint64_t> runs_;
  std::vector<double> values_of_c_;
  std::optional<double> confidence_;
  std::optional<std::string> csv_;
  std::optional<std::string> plot_;
  bool exact_ = false;
  bool reference_ = false;
  unsigned jobs_ = 0;
};

}  // namespace

Exit merge_simulate(const Context& context, const std::vector<Json>& shards,
                    const MergeOptions& options) {
  SweepFiles files(context, options.csv, options.plot);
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

  Sweep sweep{job.at("seed"), job.at("adversary"), job.at("confidence"), values_of_c.size() > 1};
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
  return report_sweep(context, sweep, files);
}

std::unique_ptr<Command> simulate_command() { return std::make_unique<Simulate>(); }

}  // namespace dispersal
