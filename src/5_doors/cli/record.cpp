#include "src/4_tools/record/record.hpp"

#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {
namespace {

class RecordCommand final : public Command {
 public:
  RecordCommand()
      : Command({"record",
                 "Run the model once and write its trace.",
                 "A full trace holds every activation until G and P(n) are all slow: about 32 n^2 "
                 "events without crashes. With one "
                 "seed, --events changes gives the same run with only the events that change G.",
                 {"dispersal record path:10 -c 0.5 -o run.jsonl",
                  "dispersal record maze:9x9 --events changes | dispersal replay -"}}) {
    declare_graph(Options::Times::required);
    options.text("-o,--output", "TRACE", path_, "Where to write it (default: standard output).");
    options.choice("--events", robots_, std::array{"full", "changes"},
                   "Which events it holds (default: full).");
    options.flag("--force", force_,
                 "Write it even if it is expected to exceed 20 GB or the free space.");
    declare_run();
    declare_seed();
  }

  Exit run() override {
    OutputFile file(path_);
    require_one_output(file);
    Header header = load_setting();
    header.seed = announce_seed();
    const auto [state, events] =
        record_trace(header, question.policy(), robots_.value_or(Robots::awake), force_, file);
    if (!state.slow_makespan) {
      note("note: idle crashes kept G from being all slow, so the run stops at t = " +
           time_text(state.last.time));
    }
    if (file.is_standard_output()) return Exit::holds;
    print_result({{"seed", or_null(seed)},
                  {"trace", path_},
                  {"events", events},
                  {"crashes", state.crashes},
                  {"makespan", or_null(state.makespan)},
                  {"slow_makespan", or_null(state.slow_makespan)}},
                 fmt::format("Wrote {}: {}, {}, makespan {}, slow makespan {}.\n", path_,
                             counted(events, "event"), counted(state.crashes, "crash", "crashes"),
                             time_text(state.makespan), time_text(state.slow_makespan)));
    return Exit::holds;
  }

 private:
  std::string path_ = "-";
  std::optional<Robots> robots_;
  bool force_ = false;
};

}  // namespace

std::unique_ptr<Command> record_command() { return std::make_unique<RecordCommand>(); }

}  // namespace dispersal
