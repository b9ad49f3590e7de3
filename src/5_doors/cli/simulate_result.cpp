#include "src/5_doors/cli/simulate_result.hpp"

#include <filesystem>

#include "src/4_tools/compare/plots.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {
namespace {

using Row = std::vector<std::string>;

Json summary_json(const std::optional<Summary>& summary) {
  if (!summary) return {{"mean", nullptr}, {"sd", nullptr}, {"interval", nullptr}};
  const auto& interval = summary->interval;
  return {{"mean", summary->mean},
          {"sd", or_null(summary->sd)},
          {"interval", interval ? Json{interval->low, interval->high} : Json()}};
}

Json guarantee_json(const GuaranteeStatus& status) {
  if (!status.guarantee) return nullptr;
  Json json = {{"time", status.guarantee->time},
               {"failure", status.guarantee->failure},
               {"basis", status.guarantee->basis}};
  if (status.late) json["late"] = *status.late;
  return json;
}

Json result_json(const Sweep& sweep, const Comparison& each) {
  return {{"seed", sweep.simulation.seed},
          {"runs", each.sample->runs.size()},
          {"vertices", each.sample->mission.vertices},
          {"makespan", summary_json(each.measured.makespan)},
          {"slow_makespan", summary_json(each.measured.slow_makespan)},
          {"crashed_share", each.measured.crashed_share.mean},
          {"moves", each.measured.moves},
          {"unfinished", each.measured.unfinished},
          {"c", each.sample->mission.c},
          {"guarantee", guarantee_json(each.covered)},
          {"slow_guarantee", guarantee_json(each.slow)}};
}

std::string mean_cell(const std::optional<Summary>& summary, int decimals) {
  return summary ? summary->text(decimals) : "not reached in every run";
}

std::string sd_cell(const std::optional<Summary>& summary, int decimals) {
  return summary && summary->sd ? fmt::format("{:.{}f}", *summary->sd, decimals) : "";
}

std::string guarantee_cell(const GuaranteeStatus& status) {
  return status.guarantee ? time_rounded_up(status.guarantee->time) : "none";
}

std::string late_cell(const GuaranteeStatus& status) {
  return status.late ? with_commas(*status.late) : "";
}

std::string guarantee_notes(const GuaranteeStatus& covered, const GuaranteeStatus& slow) {
  if (!covered.guarantee) return fmt::format("There is no guarantee: {}.\n", covered.why_none);
  return "The guarantee is for any graph of this size and any adversary; bound says what it rests "
         "on.\n" +
         (slow.guarantee ? "" : fmt::format("The slow makespan has none: {}.\n", slow.why_none));
}

std::string one_table(const Comparison& one, const std::string& guarantee) {
  const auto row = [](std::string name, const std::optional<Summary>& time,
                      const GuaranteeStatus& status) {
    return Row{std::move(name), mean_cell(time, 2), sd_cell(time, 2), guarantee_cell(status),
               late_cell(status)};
  };
  const Summary& crashed = one.measured.crashed_share;
  return format_table({{"", "mean (95% interval)", "sd", guarantee, "runs later"},
                       row("makespan", one.measured.makespan, one.covered),
                       row("slow makespan", one.measured.slow_makespan, one.slow),
                       {"crashed share", mean_cell(crashed, 4), sd_cell(crashed, 4)}},
                      "lrrrr");
}

std::string sweep_table(const std::vector<Comparison>& all, const std::string& guarantee) {
  std::vector<Row> rows{
      {"c", "makespan", guarantee, "later", "slow makespan", guarantee, "later", "crashed"}};
  for (const auto& [sample, measured, covered, slow] : all) {
    rows.push_back({fmt::format("{}", sample->mission.c), mean_cell(measured.makespan, 1),
                    guarantee_cell(covered), late_cell(covered),
                    mean_cell(measured.slow_makespan, 1), guarantee_cell(slow), late_cell(slow),
                    fmt::format("{:.4f}", measured.crashed_share.mean)});
  }
  return format_table(rows, "lrrrrrrr") +
         "\nMeans with their 95% intervals, the runs that were later than each guarantee, and the "
         "crashed share.";
}

void write_csv(OutputFile& file, const Sweep& sweep) {
  file.write(
      fmt::format("run,makespan,slow_makespan,crashes,moves{}\n", sweep.several() ? ",c" : ""));
  const auto cell = [](const std::optional<Time>& time) {
    return time ? fmt::format("{}", *time) : "";
  };
  for (const auto& [mission, runs] : sweep.samples) {
    const std::string c = sweep.several() ? fmt::format(",{}", mission.c) : "";
    for (std::size_t k = 0; k < runs.size(); ++k) {
      const Outcome& outcome = runs[k].outcome;
      file.write(fmt::format("{},{},{},{},{}{}\n", k + 1, cell(outcome.makespan),
                             cell(outcome.slow_makespan), outcome.crashes, runs[k].moves, c));
    }
  }
  file.commit();
}

}  // namespace

SweepFiles::SweepFiles(const Command& command, const std::optional<std::string>& csv_path,
                       const std::optional<std::string>& plot_path) {
  if (csv_path) command.require_one_output(csv.emplace(*csv_path));
  if (!plot_path) return;
  const std::string extension = lower_case(std::filesystem::path(*plot_path).extension().string());
  if (!extension.empty() && extension != ".svg") {
    fail("--plot writes SVG, so name a file that ends in .svg, not {}", excerpt(*plot_path));
  }
  command.require_one_output(plot.emplace(*plot_path));
  if (csv && csv->name() == plot->name()) {
    fail("--csv and --plot cannot both go to {}", printable(csv->name()));
  }
}

Exit report_sweep(const Command& command, const Sweep& sweep, SweepFiles& files) {
  if (files.csv) write_csv(*files.csv, sweep);
  std::vector<Comparison> all;
  Json results = Json::array();
  Count moves = 0;
  Count unfinished = 0;
  for (const Sample& sample : sweep.samples) {
    const Comparison& each = all.emplace_back(compare_with_guarantee(sample, sweep.confidence));
    results.push_back(result_json(sweep, each));
    moves += each.measured.moves;
    unfinished += each.measured.unfinished;
  }
  const auto& [mission, runs] = sweep.samples.front();
  const std::string guarantee = guarantee_name(mission, sweep.confidence);
  if (files.plot) {
    const std::string adversary(sweep.simulation.policy.adversary->name);
    files.plot->write(plot_svg(sweep.several()
                                   ? sweep_plot(all, guarantee, adversary)
                                   : distribution_plot(all.front(), guarantee, adversary)));
    files.plot->commit();
  }

  std::string text =
      sweep.several() ? sweep_table(all, guarantee) : one_table(all.front(), guarantee);
  text += fmt::format("\n{}{} on {}, seed {}, {}.\n", counted(std::ssize(runs), "run"),
                      sweep.several() ? " for each c" : "",
                      counted(mission.vertices, "vertex", "vertices"), sweep.simulation.seed,
                      counted(moves, "move"));
  text += guarantee_notes(all.back().covered, all.back().slow);
  if (unfinished > 0) {
    text += fmt::format("Inconclusive: idle crashes kept G from being all slow in {}.\n",
                        counted(unfinished, "run"));
  }
  const auto printed = [](const std::optional<OutputFile>& file) {
    return file && file->is_standard_output();
  };
  if (!printed(files.csv) && !printed(files.plot)) {
    command.print_result(sweep.several() ? Json{{"seed", sweep.simulation.seed},
                                                {"runs", runs.size()},
                                                {"vertices", mission.vertices},
                                                {"sweep", results}}
                                         : results.front(),
                         text);
  }
  return unfinished > 0 ? Exit::inconclusive : Exit::holds;
}

Exit report_exact(const Command& command, const ExactMakespans& exact, const Mission& mission,
                  double confidence) {
  const GuaranteeStatus covered = guarantee_status(mission, false, confidence);
  const GuaranteeStatus slow = guarantee_status(mission, true, confidence);
  const auto json = [](const ExactTime& time) {
    return Json{{"mean", time.mean}, {"sd", time.sd}, {"exact", time.fraction}};
  };
  const auto row = [](std::string name, const ExactTime& time, const GuaranteeStatus& status) {
    return std::vector{std::move(name), fmt::format("{:.6f}", time.mean),
                       fmt::format("{:.6f}", time.sd), guarantee_cell(status), time.fraction};
  };
  command.print_result(
      {{"runs", 0},
       {"states", exact.states},
       {"makespan", json(exact.makespan)},
       {"slow_makespan", json(exact.slow_makespan)},
       {"crashed_share", 0},
       {"guarantee", guarantee_json(covered)},
       {"slow_guarantee", guarantee_json(slow)}},
      format_table({{"", "mean", "sd", guarantee_name(mission, confidence), "exact mean"},
                    row("makespan", exact.makespan, covered),
                    row("slow makespan", exact.slow_makespan, slow)},
                   "lrrrl") +
          fmt::format("\nSolved over {}, without crashes.\n", counted(exact.states, "state")) +
          guarantee_notes(covered, slow));
  return Exit::holds;
}

}  // namespace dispersal
