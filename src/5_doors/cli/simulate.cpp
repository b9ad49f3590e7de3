#include <algorithm>

#include "src/1_ground/support/interrupt.hpp"
#include "src/4_tools/shards/shards.hpp"
#include "src/5_doors/cli/simulate_result.hpp"

namespace dispersal {
namespace {

class SimulateCommand final : public Command {
 public:
  SimulateCommand()
      : Command({"simulate",
                 "Measure makespans with the fast engine, or solve for their exact means.",
                 "The engine has the model's exact distribution. The crashed share is crashes / "
                 "(crashes + 2n) at the slow makespan. The guarantee beside each mean is that of "
                 "bound.",
                 {"dispersal simulate path:300 -c 0.75 --adversary settling",
                  "dispersal simulate grid:100x100 --source 50,50 --runs 20 --csv runs.csv",
                  "dispersal simulate comb:300 -c 0 -c 0.25 -c 0.5 --adversary settling --plot "
                  "sweep.svg",
                  "dispersal simulate path:3 --exact"}}) {
    declare_graph(Options::Times::required);
    options.whole<std::uint64_t>("--runs", runs_, 1, 100'000'000,
                                 "Default: 1000, and fewer above 1000 vertices.");
    options.flag("--exact", exact_,
                 "Solve the crash-free Markov chain of a small graph in rationals.");
    options.text("--csv", "FILE", csv_,
                 "Also write a line for each run; with -, in place of the summary.");
    options.text("--plot", "FILE", plot_,
                 "Also draw the distribution of the makespans, or a sweep, as SVG.");
    declare_confidence();
    options.choice("--engine", {"fast", "reference"},
                   "reference runs the specification's own step function (default: fast).",
                   [this](std::size_t k) { reference_ = k == 1; });
    declare_run(false, Options::Times::any);
    declare_seed();
    declare_jobs();
    declare_shard();
  }

  Exit run() override {
    require_seed_for_shard();
    if (exact_ && (csv_ || shard || plot_)) {
      fail("--exact makes no runs, so it takes no --csv or --shard, and no --plot");
    }
    if (exact_ && values_of_c.size() > 1) fail("--exact is without crashes, so it takes no sweep");
    if (exact_ && runs_) note("note: --exact makes no runs, so --runs has no effect");
    if (shard && (csv_ || plot_)) {
      fail("give {} to merge, not to a shard", csv_ ? "--csv" : "--plot");
    }
    SweepFiles files(*this, csv_, plot_);
    const Setting setting = load_setting().setting;
    const double wanted = confidence.value_or(usual_confidence);
    require_confidence(wanted, setting.clock);
    if (exact_) {
      return report_exact(*this, solve_exactly(setting, question.policy().ties),
                          mission_of(setting), wanted);
    }

    const std::uint64_t n = setting.graph->size();
    Sweep sweep{
        {.setting = setting,
         .policy = question.policy(),
         .seed = announce_seed(),
         .runs = runs_.value_or(std::clamp<std::uint64_t>(1'000'000'000 / (n * n), 1, 1000)),
         .reference = reference_},
        values_of_c.empty() ? std::vector{0.0} : values_of_c,
        wanted};
    const Stopwatch watch;
    try {
      sweep.run(jobs, shard.value_or(Shard{}));
    } catch (const Interrupted&) {
      if (!shard && !sweep.samples.empty()) {
        note(fmt::format("note: stopped after {} of {} values of c", sweep.samples.size(),
                         values_of_c.size()));
        report_sweep(*this, sweep, files);
      }
      throw;
    }
    // On standard error, so that the result is the same on any machine.
    if (const double seconds = watch.seconds(); seconds >= 1) {
      double moves = 0;
      for (const Sample& sample : sweep.samples) {
        for (const RunResult& each : sample.runs) moves += static_cast<double>(each.moves);
      }
      note(fmt::format("{:.2f} s, {:.1f} million moves a second", seconds, moves / seconds / 1e6));
    }
    if (!shard) return report_sweep(*this, sweep, files);
    print(json_text({{"seed", sweep.simulation.seed},
                     {"runs", sweep.samples.front().runs.size()},
                     {"shard", shard_of(sweep, *shard)}}) +
          "\n");
    return Exit::holds;
  }

 private:
  std::optional<std::uint64_t> runs_;
  std::optional<std::string> csv_;
  std::optional<std::string> plot_;
  bool exact_ = false;
  bool reference_ = false;
};

}  // namespace

std::unique_ptr<Command> simulate_command() { return std::make_unique<SimulateCommand>(); }

}  // namespace dispersal
