#include "src/4_tools/oracle/oracle.hpp"

#include "src/1_ground/support/json.hpp"
#include "src/1_ground/support/result_file.hpp"
#include "src/2_files/trace/writer.hpp"
#include "src/4_tools/render/story.hpp"
#include "src/5_doors/cli/inputs.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {
namespace {

class Oracle final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {
        "oracle",
        "Judge another implementation of the model.",
        "COMMAND reads jobs, one trace header a line, and answers each with a trace. The oracle "
        "checks that every event is legal, and "
        "that times and choices have the model's distribution; a correct client fails at most one "
        "run in 10,000. On failure it shrinks "
        "the job and saves the job, the trace and a picture. docs/oracle.md has the protocol.",
        {"dispersal oracle -- python3 examples/client.py", "dispersal oracle -- dispersal serve"}};
  }

  void declare(Options& options) override {
    options.texts("COMMAND", "COMMAND", trial_.command,
                  "The program under test, with its arguments.", Options::Times::at_least_once);
    options.whole<std::size_t>(
        "--cases", trial_.small_jobs, 0, 10'000'000,
        "Small jobs for the tests of distribution; fewer find less (default: 12000).");
    options.positive(
        "--timeout", "SECONDS", trial_.timeout,
        "How long the client may be silent; a job may take 6 times that (default: 10).");
    out_.declare(options);
    seed_.declare(options);
  }

  Exit run(const Context& context) override {
    out_.require_writable();
    trial_.seed = seed_.announce();
    const Judgement judgement = judge_client(trial_);
    const std::string totals = fmt::format("{} and {}", counted(judgement.jobs, "job"),
                                           counted(judgement.events, "event"));
    Json json = {{"verdict", judgement.failure ? "violated" : "holds"},
                 {"reason", nullptr},
                 {"seed", trial_.seed},
                 {"jobs", judgement.jobs},
                 {"events", judgement.events}};
    if (!judgement.failure) {
      const std::string reason = fmt::format(
          "all {} are legal, and none of {} tests of distribution rejects, at a false-alarm rate "
          "of at most {} a run",
          totals, judgement.tests, false_alarm_rate);
      json["reason"] = reason;
      print_result(context, json, "The client passes: " + reason + ".\n");
      return Exit::holds;
    }

    ResultFile files(out_.stem(fmt::format("oracle-{}", trial_.seed)),
                     {".jsonl", ".job.jsonl", ".dot", ".svg"});
    save(*judgement.failure, files);
    const Failure failure = shrink_failure(trial_, *judgement.failure, judgement.slowest_job);
    save(failure, files);
    const std::string job = files.path(1);
    const Trace trace = trace_of(failure);
    const Claims none;
    const Pictures pictures =
        save_pictures(tell(trace, none, "The client fails: " + failure.reason + "."), files.stem());

    const Vertex n = failure.job.setting.graph->size();
    json["reason"] = failure.reason;
    json["counterexample"] = {{"job", job},
                              {"trace", files.path()},
                              {"dot", or_null(pictures.dot)},
                              {"svg", or_null(pictures.svg)},
                              {"vertices", n},
                              {"events", failure.events}};
    json["stderr"] = failure.errors;
    std::string command;
    for (const std::string& word : trial_.command) command += shell_word(word) + " ";
    std::string text =
        fmt::format("The client fails, after {}:\n{}.\n", totals, failure.reason) +
        format_table({{"", "job", fmt::format("{} ({})", job, counted(n, "vertex", "vertices"))},
                      {"", "its trace", files.path()},
                      {"", "picture", pictures.text()},
                      {"", "reproduce", command + "< " + shell_word(job)}},
                     "lll");
    if (!trim(failure.errors).empty()) {
      text += "Its standard error ends with:\n";
      for (const std::string_view line : split(trim(failure.errors), '\n')) {
        text += "  " + printable(line) + "\n";
      }
    }
    print_result(context, json, text);
    return Exit::violated;
  }

 private:
  static void save(const Failure& failure, ResultFile& files) {
    files.save({[&](OutputFile& file) { file.write(failure.output); },
                [&](OutputFile& file) { file.write(header_line(failure.job)); }});
  }

  Trial trial_;
  SeedOption seed_;
  OutOption out_;
};

}  // namespace

std::unique_ptr<Command> oracle_command() { return std::make_unique<Oracle>(); }

}  // namespace dispersal
