#include "src/4_tools/minimize/minimize.hpp"

#include "src/3_runs/run/replay.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {
namespace {

// What the first header says of its run and the second no longer does.
std::vector<std::string> given_up(const Header& was, const Header& is) {
  std::vector<std::string> lost;
  if (was.setting.c && !is.setting.c) lost.emplace_back("c");
  if (was.setting.c != 0 && !was.adversary.empty() && is.adversary.empty()) {
    lost.emplace_back("adversary");
  }
  if (!was.ties.empty() && was.ties != "uniform" && is.ties.empty()) lost.emplace_back("ties");
  if (was.setting.clock != is.setting.clock) lost.emplace_back("clock");
  if (was.setting.entry != is.setting.entry) lost.emplace_back("entry");
  return lost;
}

class MinimizeCommand final : public Command {
 public:
  MinimizeCommand()
      : Command(
            {"minimize",
             "Shrink a counterexample, or an example of a 'sometimes' formula.",
             "It shrinks the graph, the robots, the crashes and the events together, and every "
             "step "
             "is a legal run that breaks the "
             "same claim. At the time limit or on Ctrl-C it writes the best so far. If the trace "
             "breaks nothing, it exits with 3.",
             {"dispersal minimize run.jsonl --claim same-entries -o small.jsonl"}}) {
    declare_trace(
        "The claim to keep broken (default: the one that the trace names, or else the "
        "first of the paper's that it breaks).");
    options.text("-o,--output", "TRACE", path_, "Where to write the result.",
                 Options::Times::required);
    options.positive("--time-limit", "SECONDS", options_.seconds, "Default: 60.");
    options.flag("--any-schedule", options_.any_schedule,
                 "Let rounds or first-come entry go, if the claim fails without them.");
    options.flag("--keep-graph", options_.keep_graph,
                 "Keep the trace's graph and sources, and shrink only the run.");
    declare_run();
    options.reword("-c", "Keep to this budget (default: none, unless the trace has c = 0).");
    options.reword("--adversary", "Crash just the robots that this adversary would.");
    options.reword("--ties", "Break every tie in this way.");
    options.reword("--clock", "The trace's own, which then stays in spite of --any-schedule.");
    options.reword("--entry", "Likewise.");
    options.reword("--variant", "The trace's own, which always stays.");
    options.reword("--rule", "Likewise.");
  }

  Exit run() override {
    OutputFile file(path_);
    require_one_output(file);
    const Trace trace = load_counterexample();
    if (const auto minimized = minimize_trace(trace, question, options_)) {
      return report(trace, *minimized, file);
    }

    const ReplayResult replay = replay_trace(trace, question);
    const bool broken = std::ranges::any_of(
        replay.claims, [](const Result& result) { return result.violation.has_value(); });
    const std::string reason =
        broken ? "the trace breaks the claim only because its rounds are not full; --any-schedule "
                 "takes it as a run in continuous time"
        : replay.illegal_event ? fmt::format("the trace is illegal at event {}: {}",
                                             *replay.illegal_event, replay.reason)
        : question.claims.size() == 1
            ? (question.claims.front().traits.sometimes ? "the trace is no example of "
                                                        : "the trace does not violate ") +
                  question.claims.front().id
            : fmt::format(
                  "the trace violates none of the {} claims asked; name a conjecture with --claim",
                  question.claims.size());
    print_result({{"vertices", nullptr}, {"events", nullptr}, {"reason", reason}},
                 "Nothing to minimize: " + reason + ".\n");
    return replay.illegal_event ? Exit::violated : Exit::inconclusive;
  }

 private:
  Exit report(const Trace& original, const Minimized& minimized, OutputFile& file) const {
    const Trace& trace = minimized.trace;
    write_trace(trace, file);
    file.commit();
    const auto size = [](const Trace& of) {
      return counted(of.header.setting.graph->size(), "vertex", "vertices") + " and " +
             counted(std::ssize(of.events), "event");
    };
    const ClaimWithTraits& claim = claims.with_id(question.claims, trace.header.claim);
    const std::string explanation = replay_trace(trace, {{claim}}).claims.front().explanation;
    const std::vector<std::string> lost = given_up(original.header, trace.header);
    const std::string text = fmt::format(
        "{}\nShrunk from {} to {}: {}\n{}\n{}", explanation, size(original), size(trace), path_,
        minimized.finished ? what_cannot_go(trace)
                           : "It stopped early, so this may shrink further.",
        lost.empty() ? "" : "Given up: the trace's " + join(lost, ", ") + ".\n");
    if (file.is_standard_output()) {
      note(trim(text));
    } else {
      print_result({{"claim", claim.id},
                    {"trace", path_},
                    {"vertices", trace.header.setting.graph->size()},
                    {"events", trace.events.size()},
                    {"finished", minimized.finished},
                    {"given_up", lost},
                    {"explanation", explanation}},
                   text);
    }
    return Exit::holds;
  }

  [[nodiscard]] std::string what_cannot_go(const Trace& trace) const {
    if (trace.header.setting.clock == Clock::sync) {
      return options_.keep_graph ? "No single crash can go." : "No single crash or vertex can go.";
    }
    return options_.keep_graph ? "No single event can go." : "No single event or vertex can go.";
  }

  std::string path_;
  MinimizeOptions options_;
};

}  // namespace

std::unique_ptr<Command> minimize_command() { return std::make_unique<MinimizeCommand>(); }

}  // namespace dispersal
