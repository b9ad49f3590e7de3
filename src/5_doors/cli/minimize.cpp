#include "src/4_tools/minimize/minimize.hpp"

#include "src/1_ground/support/json.hpp"
#include "src/2_files/trace/writer.hpp"
#include "src/3_runs/verify/replay.hpp"
#include "src/5_doors/cli/reporting.hpp"
#include "src/5_doors/cli/stored_trace.hpp"

namespace dispersal {
namespace {

class Minimize final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"minimize",
            "Shrink a counterexample.",
            "It shrinks the graph, the robots, the crashes and the events together, and every step "
            "is a legal run that breaks the "
            "same claim. At the time limit or on Ctrl-C it writes the best so far. If the trace "
            "breaks nothing, it exits with 3.",
            {"dispersal minimize run.jsonl --claim same-entries -o small.jsonl"}};
  }

  void declare(Options& options) override {
    trace_.declare(options,
                   "The claim to keep broken (default: the one that the trace names, or else the "
                   "first of the paper's that it breaks).");
    options.text("-o,--output", "TRACE", path_, "Where to write the result.",
                 Options::Times::required);
    options.positive("--time-limit", "SECONDS", options_.seconds, "Default: 60.");
    options.flag("--any-schedule", options_.any_schedule,
                 "Let rounds or first-come entry go, if the claim fails without them.");
  }

  Exit run(const Context& context) override {
    OutputFile file(path_);
    require_one_output(context, file);
    const Trace trace = trace_.read();
    const Claims claims = trace_.claims(context, trace);
    const Replay replay = replay_trace(trace, claims);
    for (std::size_t k = 0; k < claims.size(); ++k) {
      const auto minimized =
          replay.tallies[k].violation ? minimize_trace(trace, claims[k], options_) : std::nullopt;
      if (minimized) return report(context, trace, *minimized, claims[k], file);
    }
    const std::string reason =
        replay.illegal ? fmt::format("the trace is illegal at event {}: {}", replay.illegal->event,
                                     replay.illegal->reason)
        : claims.size() == 1
            ? "the trace does not violate " + claims.front().id
            : fmt::format(
                  "the trace violates none of the {} claims asked; name a conjecture with --claim",
                  claims.size());
    print_result(context, {{"vertices", nullptr}, {"events", nullptr}, {"reason", reason}},
                 "Nothing to minimize: " + reason + ".\n");
    return replay.illegal ? Exit::violated : Exit::inconclusive;
  }

 private:
  [[nodiscard]] Exit report(const Context& context, const Trace& original,
                            const Minimized& minimized, const Claim& claim,
                            OutputFile& file) const {
    const Trace& trace = minimized.trace;
    write_trace(trace, file);
    file.commit();
    const auto size = [](const Trace& of) {
      return counted(of.header.setting.graph->size(), "vertex", "vertices") + " and " +
             counted(std::ssize(of.events), "event");
    };
    const std::string explanation = replay_trace(trace, {claim}).explanations.front();
    const std::string text = fmt::format(
        "{}\nShrunk from {} to {}: {}\n{}", explanation, size(original), size(trace), path_,
        minimized.finished ? "No single event or vertex can go.\n"
                           : "It stopped early, so this may shrink further.\n");
    if (file.is_standard_output()) {
      note(trim(text));
    } else {
      print_result(context,
                   {{"claim", claim.id},
                    {"trace", path_},
                    {"vertices", trace.header.setting.graph->size()},
                    {"events", trace.events.size()},
                    {"finished", minimized.finished},
                    {"explanation", explanation}},
                   text);
    }
    return Exit::holds;
  }

  StoredTrace trace_;
  std::string path_;
  MinimizeOptions options_;
};

}  // namespace

std::unique_ptr<Command> minimize_command() { return std::make_unique<Minimize>(); }

}  // namespace dispersal
