#include <algorithm>

#include "src/1_ground/support/interrupt.hpp"
#include "src/3_runs/engine/simulation.hpp"
#include "src/4_tools/exact/exact.hpp"
#include "src/5_doors/cli/inputs.hpp"
#include "src/5_doors/cli/reporting.hpp"
#include "src/5_doors/cli/shards.hpp"

namespace dispersal {
namespace {

Json summary_json(const std::optional<Summary>& summary) {
  if (!summary) return {{"mean", nullptr}, {"sd", nullptr}, {"interval", nullptr}};
  const auto& interval = summary->interval;
  return {{"mean", summary->mean},
          {"sd", or_null(summary->sd)},
          {"interval", interval ? Json{interval->low, interval->high} : Json()}};
}

std::vector<std::string> summary_row(std::string name, const std::optional<Summary>& summary,
                                     int decimals) {
  if (!summary) return {std::move(name), "not reached in every run"};
  return {std::move(name), summary->text(decimals),
          summary->sd ? fmt::format("{:.{}f}", *summary->sd, decimals) : ""};
}

std::unique_ptr<OutputFile> open_csv(const Context& context,
                                     const std::optional<std::string>& path) {
  if (!path) return nullptr;
  auto file = std::make_unique<OutputFile>(*path);
  require_one_output(context, *file);
  return file;
}

void write_csv(OutputFile& file, const std::vector<RunResult>& runs) {
  file.write("run,makespan,slow_makespan,crashes,moves\n");
  const auto cell = [](const std::optional<Time>& time) {
    return time ? fmt::format("{}", *time) : "";
  };
  for (std::size_t k = 0; k < runs.size(); ++k) {
    const Outcome& outcome = runs[k].outcome;
    file.write(fmt::format("{},{},{},{},{}\n", k + 1, cell(outcome.makespan),
                           cell(outcome.slow_makespan), outcome.crashes, runs[k].moves));
  }
  file.commit();
}

Exit report_runs(const Context& context, const std::vector<RunResult>& runs, Vertex n, Seed seed,
                 OutputFile* csv) {
  if (csv != nullptr) write_csv(*csv, runs);
  const Makespans result = summarize_runs(runs, n);
  std::string text = format_table({{"", "mean (95% interval)", "sd"},
                                   summary_row("makespan", result.makespan, 2),
                                   summary_row("slow makespan", result.slow_makespan, 2),
                                   summary_row("crashed share", result.crashed_share, 4)},
                                  "lrr");
  text += fmt::format("\n{} on {}, seed {}, {}.\n", counted(std::ssize(runs), "run"),
                      counted(n, "vertex", "vertices"), seed, counted(result.moves, "move"));
  if (result.unfinished > 0) {
    text += fmt::format("Inconclusive: idle crashes kept G from being all slow in {}.\n",
                        counted(result.unfinished, "run"));
  }
  if (csv == nullptr || !csv->is_standard_output()) {
    print_result(context,
                 {{"seed", seed},
                  {"runs", runs.size()},
                  {"vertices", n},
                  {"makespan", summary_json(result.makespan)},
                  {"slow_makespan", summary_json(result.slow_makespan)},
                  {"crashed_share", result.crashed_share.mean},
                  {"moves", result.moves},
                  {"unfinished", result.unfinished}},
                 text);
  }
  return result.unfinished > 0 ? Exit::inconclusive : Exit::holds;
}

Exit report_exact(const Context& context, const ExactMakespans& exact) {
  const auto json = [](const ExactTime& time) {
    return Json{{"mean", time.mean}, {"sd", time.sd}, {"exact", time.fraction}};
  };
  const auto row = [](std::string name, const ExactTime& time) {
    return std::vector{std::move(name), fmt::format("{:.6f}", time.mean),
                       fmt::format("{:.6f}", time.sd), time.fraction};
  };
  print_result(
      context,
      {{"runs", 0},
       {"states", exact.states},
       {"makespan", json(exact.makespan)},
       {"slow_makespan", json(exact.slow_makespan)},
       {"crashed_share", 0}},
      format_table({{"", "mean", "sd", "exact mean"},
                    row("makespan", exact.makespan),
                    row("slow makespan", exact.slow_makespan)},
                   "lrrl") +
          fmt::format("\nSolved over {}, without crashes.\n", counted(exact.states, "state")));
  return Exit::holds;
}

Json simulate_shard_json(const Simulation& simulation, Shard shard,
                         const std::vector<RunResult>& runs) {
  const Setting& setting = simulation.setting;
  std::uint64_t digest = 0;
  for (const auto& [u, v] : setting.graph->edges()) digest = derive(derive(digest, u), v);
  Json part = Json::array();
  for (const auto& [outcome, moves] : runs) {
    part.push_back(
        {or_null(outcome.makespan), or_null(outcome.slow_makespan), outcome.crashes, moves});
  }
  return shard_json(shard, "simulate",
                    {{"seed", simulation.seed},
                     {"runs", simulation.runs},
                     {"vertices", setting.graph->size()},
                     {"graph", fmt::format("{:x}", digest)},
                     {"sources", setting.sources},
                     {"c", or_null(setting.c)},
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
    return {"simulate",
            "Measure makespans with the fast engine, or solve for their exact means.",
            "The engine has the model's exact distribution. The crashed share is crashes / "
            "(crashes + 2n) at the slow makespan.",
            {"dispersal simulate path:300 -c 0.75 --adversary settling",
             "dispersal simulate grid:100x100 --source 50,50 --runs 20 --csv runs.csv",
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
    options.choice("--engine", {"fast", "reference"},
                   "reference runs the specification's own step function (default: fast).",
                   [this](std::size_t k) { reference_ = k == 1; });
    run_.declare(options);
    seed_.declare(options);
    declare_jobs(options, jobs_);
    shard_.declare(options);
  }

  Exit run(const Context& context) override {
    shard_.require_seed(seed_);
    if (exact_ && (csv_ || shard_.shard)) {
      fail("--exact makes no runs, so it takes no --csv or --shard");
    }
    if (exact_ && runs_) note("note: --exact makes no runs, so --runs has no effect");
    if (shard_.shard && csv_) fail("give --csv to merge, not to a shard");
    const auto csv = open_csv(context, csv_);
    Setting setting = graph_.load_one(seed_).setting;
    run_.apply(setting);
    if (exact_) return report_exact(context, solve_exactly(setting, run_.policy().ties));

    const std::uint64_t n = setting.graph->size();
    const Simulation simulation{
        .setting = setting,
        .policy = run_.policy(),
        .seed = seed_.announce(),
        .runs = runs_.value_or(std::clamp<std::uint64_t>(1'000'000'000 / (n * n), 1, 1000)),
        .reference = reference_};
    const Stopwatch watch;
    const std::vector<RunResult> runs =
        simulate_runs(simulation, jobs_, shard_.shard.value_or(Shard{}));
    double moves = 0;
    for (const RunResult& run : runs) moves += static_cast<double>(run.moves);
    // On standard error, so that the result is the same on any machine.
    if (const double seconds = watch.seconds(); seconds >= 1) {
      note(fmt::format("{:.2f} s, {:.1f} million moves a second", seconds, moves / seconds / 1e6));
    }
    if (!shard_.shard) {
      return report_runs(context, runs, setting.graph->size(), simulation.seed, csv.get());
    }
    print(json_text({{"seed", simulation.seed},
                     {"runs", runs.size()},
                     {"shard", simulate_shard_json(simulation, *shard_.shard, runs)}}) +
          "\n");
    return Exit::holds;
  }

 private:
  GraphOptions graph_;
  RunOptions run_;
  SeedOption seed_;
  ShardOption shard_;
  std::optional<std::uint64_t> runs_;
  std::optional<std::string> csv_;
  bool exact_ = false;
  bool reference_ = false;
  unsigned jobs_ = 0;
};

}  // namespace

Exit merge_simulate(const Context& context, const std::vector<Json>& shards,
                    const MergeOptions& options) {
  const Json& job = shards.front().at("job");
  const std::uint64_t count = job.at("runs");
  if (count == 0) fail("the shards are of no runs");
  for (std::size_t k = 0; k < shards.size(); ++k) {
    if (shards[k].at("part").size() != Shard{k + 1, shards.size()}.share_of(count)) {
      fail("shard {}/{} lacks some of its runs; run it again", k + 1, shards.size());
    }
  }

  std::vector<RunResult> runs;
  for (std::size_t k = 0; k < count; ++k) {
    const Json& run = shards[k % shards.size()].at("part").at(k / shards.size());
    runs.push_back(
        {{run.at(2), optional_from<Time>(run.at(0)), optional_from<Time>(run.at(1))}, run.at(3)});
  }
  return report_runs(context, runs, job.at("vertices"), job.at("seed"),
                     open_csv(context, options.csv).get());
}

std::unique_ptr<Command> simulate_command() { return std::make_unique<Simulate>(); }

}  // namespace dispersal
