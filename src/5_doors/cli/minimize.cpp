#include "src/4_tools/minimize/minimize.hpp"

#include "src/3_runs/run/replay.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {
namespace {

class MinimizeCommand final : public Command {
 public:
  MinimizeCommand()
      : Command(
            {"minimize",
             "Shrink a counterexample.",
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
  }

  Exit run() override {
    OutputFile file(path_);
    require_one_output(file);
    const Trace trace = load_counterexample();
    if (const auto minimized = minimize_trace(trace, question, options_)) {
      return report(trace, *minimized, file);
    }

    const ReplayResult replay = replay_trace(trace, {});
    const std::string reason =
        replay.illegal_event ? fmt::format("the trace is illegal at event {}: {}",
                                           *replay.illegal_event, replay.reason)
        : question.claims.size() == 1
            ? "the trace does not violate " + question.claims.front().id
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
    const std::string text = fmt::format(
        "{}\nShrunk from {} to {}: {}\n{}", explanation, size(original), size(trace), path_,
        minimized.finished ? "No single event or vertex can go.\n"
                           : "It stopped early, so this may shrink further.\n");
    if (file.is_standard_output()) {
      note(trim(text));
    } else {
      print_result({{"claim", claim.id},
                    {"trace", path_},
                    {"vertices", trace.header.setting.graph->size()},
                    {"events", trace.events.size()},
                    {"finished", minimized.finished},
                    {"explanation", explanation}},
                   text);
    }
    return Exit::holds;
  }

  std::string path_;
  MinimizeOptions options_;
};

}  // namespace

std::unique_ptr<Command> minimize_command() { return std::make_unique<MinimizeCommand>(); }

}  // namespace dispersal
