#include "src/5_doors/cli/oracle_result.hpp"

#include <cmath>

#include "src/1_ground/support/json.hpp"
#include "src/1_ground/support/result_file.hpp"
#include "src/4_tools/render/annotated_trace.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {
namespace {

using Rows = std::vector<std::vector<std::string>>;

// Fewer runs could pass whatever their results.
constexpr Count least_results = 20;

Json oracle_json(const char* verdict, const std::string& reason, std::optional<Seed> seed,
                 const Grounds& grounds, bool events) {
  const Reach& reached = grounds.reached;
  const auto if_known = [&](Count value) { return events ? Json(value) : Json(); };
  return {{"verdict", verdict},
          {"reason", reason},
          {"seed", or_null(seed)},
          {"jobs", grounds.runs},
          {"events", grounds.events},
          {"reached",
           {{"vertices", reached.vertices},
            {"crashes", reached.crashes},
            {"depth", if_known(reached.depth)},
            {"degree", reached.degree},
            {"sources", reached.sources},
            {"robots", if_known(reached.robots)},
            {"active", if_known(reached.movers)},
            {"time", reached.time}}},
          {"tests", grounds.tests},
          {"not_applied", grounds.idle_topics}};
}

std::string totals_of(const Grounds& grounds, std::string_view unit, bool events) {
  return counted(grounds.runs, unit) + (events ? " and " + counted(grounds.events, "event") : "");
}

std::string pass_reason(const Grounds& grounds, std::string_view unit, bool events) {
  return fmt::format(
      "{}{}none of {} tests of distribution rejects, at a false-alarm rate of at most {} a run",
      (events ? "all " : "on ") + totals_of(grounds, unit, events),
      events ? " are legal, and " : " ", with_commas(static_cast<Count>(grounds.tests)),
      false_alarm_rate);
}

Rows grounds_rows(const Grounds& grounds, bool events) {
  const Reach& reached = grounds.reached;
  Rows rows{
      {"", "reached",
       fmt::format("{}, degree {}, {}, {}, time {}",
                   counted(reached.vertices, "vertex", "vertices"), with_commas(reached.degree),
                   counted(reached.sources, "source"), counted(reached.crashes, "crash", "crashes"),
                   with_commas(std::llround(reached.time)))}};
  if (events) {
    rows.push_back({"", "",
                    fmt::format("depth {}, {}, {} able to move at once", with_commas(reached.depth),
                                counted(reached.robots, "robot"), with_commas(reached.movers))});
  }
  if (grounds.clock_error && *grounds.clock_error < 1) {
    rows.push_back({"", "would show",
                    fmt::format("clocks that are all {:.2g}% off", 100 * *grounds.clock_error)});
  }
  std::vector<std::string> unjudged = grounds.idle_topics;
  if (!events) unjudged.emplace_back("events");
  if (!unjudged.empty()) {
    rows.push_back({"", "never applied", "the tests of " + join(unjudged, ", ")});
  }
  return rows;
}

Exit report_pass(const Context& context, const Trial& trial, const Grounds& grounds) {
  const Order& order = trial.order;
  const bool events = !order.model.results_only;
  Rows rows = grounds_rows(grounds, events);
  std::vector<std::string> further{fmt::format("--cases {} finds errors half the size",
                                               4 * std::max<std::size_t>(order.cases, 3'000))};
  if (order.has_our_graphs()) {
    const Count asked = order.max_vertices.value_or(0);
    further.push_back(
        asked > grounds.reached.vertices
            ? "larger graphs take too long in this setting, but --graph sends any"
            : fmt::format("--max-vertices {} sends larger graphs",
                          asked < 70'000 ? 70'000 : std::min<Count>(4 * asked, 2'000'000)));
  }
  if (order.model.until == Until::covered) {
    further.emplace_back("--until slow judges what follows the makespan");
  }
  for (const std::string& line : further) {
    rows.push_back({"", &line == further.data() ? "to go further" : "", line});
  }

  const bool enough = events || grounds.runs >= least_results;
  const std::string reason = enough ? pass_reason(grounds, "job", events)
                                    : "too few jobs for a test to reject; raise --cases";
  print_result(context,
               oracle_json(enough ? "holds" : "inconclusive", reason, trial.seed, grounds, events),
               paragraph_of((enough ? "The client passes: " : "Inconclusive: ") + reason + ".") +
                   format_table(rows, "lll"));
  return enough ? Exit::holds : Exit::inconclusive;
}

// Adds the state at the failure, and the plot of a wrong distribution.
void save_drawings(const Failure& failure, const std::string& stem, Json& json, Rows& rows) {
  Pictures pictures;
  if (failure.job.setting().graph) {
    const Trace trace{failure.job.header, failure.played};
    const Claims none;
    const std::string caption = failure.rejection
                                    ? "One run of a client that fails a test of distribution"
                                    : "It fails: " + failure.breach.reason;
    pictures = save_pictures(annotate(trace, none, caption + "."), stem);
    rows.push_back({"", "picture", pictures.text()});
    json["vertices"] = failure.job.vertices();
    json["events"] = failure.played.size();
  }
  json["dot"] = or_null(pictures.dot);
  json["svg"] = or_null(pictures.svg);
  json["plot"] = nullptr;
  if (!failure.rejection) return;
  const std::string plot = stem + ".plot.svg";
  write_file(plot, plot_svg(failure.rejection->plot));
  json["plot"] = plot;
  rows.push_back({"", "plot", plot});
}

}  // namespace

Exit report_client(const Context& context, const Trial& trial, const Plan& plan,
                   Judgement judgement, const OutOption& out) {
  const Grounds grounds = judgement.grounds;
  if (!judgement.failure) return report_pass(context, trial, grounds);

  ResultFile files(out.stem(fmt::format("oracle-{}", trial.seed)),
                   {".jsonl", ".job.jsonl", ".dot", ".svg", ".plot.svg"});
  const auto save = [&](const Failure& failure) {
    files.save({[&](OutputFile& file) { file.write(failure.output); },
                [&](OutputFile& file) {
                  for (const Job& job : failure.earlier) file.write(job_line(job));
                  file.write(job_line(failure.job));
                }});
  };
  save(*judgement.failure);
  const Failure failure = shrink_failure(trial, plan, std::move(judgement));
  save(failure);

  const bool events = !trial.order.model.results_only;
  const std::string job = files.path(1);
  Json json = oracle_json("violated", failure.breach.reason, trial.seed, grounds, events);
  Json& saved = json["counterexample"] = {
      {"job", job}, {"trace", files.path()}, {"earlier_jobs", failure.earlier.size()}};
  Rows rows{{"", "job",
             fmt::format("{} ({})", job, counted(failure.job.vertices(), "vertex", "vertices"))},
            {"", "its trace", files.path()}};
  save_drawings(failure, files.stem(), saved, rows);
  json["stderr"] = failure.errors;
  std::string command;
  for (const std::string& word : trial.command) command += shell_word(word) + " ";
  rows.push_back({"", "reproduce", command + "< " + shell_word(job)});
  std::string text =
      fmt::format("The client fails, after {}:\n{}.\n{}", totals_of(grounds, "job", events),
                  failure.breach.reason, format_table(rows, "lll"));
  if (!trim(failure.errors).empty()) {
    text += "Its standard error ends with:\n";
    for (const std::string_view line : split(trim(failure.errors), '\n')) {
      text += "  " + printable(line) + "\n";
    }
  }
  print_result(context, json, text);
  return Exit::violated;
}

Exit report_stored(const Context& context, const Trial& trial, std::optional<Seed> seed,
                   const StoredJudgement& judgement, const OutOption& out) {
  const Grounds& grounds = judgement.grounds;
  const bool events = !trial.order.model.results_only;
  const std::optional<Failure>& failure = judgement.failure;
  Rows rows = failure ? Rows() : grounds_rows(grounds, events);
  if (judgement.unknown_adversary > 0 && !failure) {
    rows.push_back(
        {"", "not judged", "who crashes, within the budget; --adversary names the one to expect"});
  }
  if (judgement.repeated_seeds > 0) {
    rows.push_back({"", "not counted",
                    counted(judgement.repeated_seeds, "trace") +
                        " with the seed of an earlier one, in the tests of distribution"});
  }

  std::string reason = failure ? failure->breach.reason : pass_reason(grounds, "trace", events);
  Exit code = failure ? Exit::violated : Exit::holds;
  if (judgement.unfinished > 0 && (!failure || failure->rejection)) {
    code = Exit::inconclusive;
    reason = fmt::format(
        "{} of {} stop short, which biases the tests of distribution. The first is {}. Otherwise, "
        "{}",
        with_commas(judgement.unfinished), counted(grounds.runs, "trace"),
        judgement.first_unfinished, reason);
  } else if (!failure && (events ? judgement.timed && !(grounds.clock_error.value_or(1) < 1)
                                 : grounds.runs - judgement.repeated_seeds < least_results)) {
    code = Exit::inconclusive;
    reason = fmt::format(
        "nothing is wrong in {}, but that is too little to show clocks that run twice as fast",
        totals_of(grounds, "trace", events));
  }

  const bool violated = code == Exit::violated;
  Json json = oracle_json(violated              ? "violated"
                          : code == Exit::holds ? "holds"
                                                : "inconclusive",
                          reason, seed, grounds, events);
  if (failure) {
    ResultFile files(out.stem("oracle-traces"), {".txt", ".dot", ".svg", ".plot.svg"});
    files.save({[&](OutputFile& file) { file.write(reason + ".\n"); }});
    Json& saved =
        json["counterexample"] = {{"job", nullptr},
                                  {"trace", failure->rejection ? Json() : Json(judgement.file)},
                                  {"vertices", nullptr},
                                  {"events", nullptr}};
    save_drawings(*failure, files.stem(), saved, rows);
  }
  const std::string head =
      violated ? fmt::format("The traces fail, after {}:\n{}.\n",
                             totals_of(grounds, "trace", events), reason)
               : paragraph_of((code == Exit::holds ? "The traces pass: " : "Inconclusive: ") +
                              reason + ".");
  print_result(context, json, head + format_table(rows, "lll"));
  return code;
}

}  // namespace dispersal
