#include "src/1_ground/support/json.hpp"
#include "src/1_ground/support/progress.hpp"
#include "src/2_files/trace/writer.hpp"
#include "src/3_runs/run/director.hpp"
#include "src/5_doors/cli/inputs.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {
namespace {

std::string size_text(double bytes) {
  if (bytes >= 1e12) return fmt::format("{:.1f} TB", bytes / 1e12);
  return bytes >= 1e9 ? fmt::format("{:.1f} GB", bytes / 1e9)
                      : fmt::format("{:.0f} MB", bytes / 1e6);
}

class Record final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"record",
            "Run the model once and write its trace.",
            "A full trace holds every activation until G and P(n) are all slow: about 32 n^2 "
            "events without crashes. With one "
            "seed, --events changes gives the same run with only the events that change G.",
            {"dispersal record path:10 -c 0.5 -o run.jsonl",
             "dispersal record maze:9x9 --events changes | dispersal replay -"}};
  }

  void declare(Options& options) override {
    graph_.declare(options, Options::Times::required);
    options.text("-o,--output", "TRACE", path_, "Where to write it (default: standard output).");
    options.choice("--events", robots_, std::array{"full", "changes"},
                   "Which events it holds (default: full).");
    options.flag("--force", force_,
                 "Write it even if it is expected to exceed 20 GB or the free space.");
    run_.declare(options);
    seed_.declare(options);
  }

  Exit run(const Context& context) override {
    require_one_output(context, path_);
    Header header = graph_.load_one(seed_);
    run_.apply(header.setting);
    const Seed seed = seed_.announce();
    header.seed = seed;
    const Robots robots = robots_.value_or(Robots::awake);
    OutputFile file(path_);
    weigh(header.setting, robots, file);

    TraceWriter writer(file, header);
    Progress progress;
    const Coupling state =
        record_run(header.setting, run_.policy(), robots, seed, [&](const Event& event) {
          writer.write(event);
          if (writer.events() % 1024 != 0) return;
          throw_if_interrupted();
          progress.show([&] {
            return fmt::format("{} events, t = {:.0f}", with_commas(writer.events()), event.time);
          });
        });
    writer.finish(outcome_of(state));
    file.commit();
    if (!state.slow_makespan) {
      note("note: idle crashes kept G from being all slow, so the run stops at t = " +
           time_text(state.last.time));
    }
    if (path_ == "-" || path_ == "/dev/stdout") return Exit::holds;
    print_result(
        context,
        {{"seed", seed},
         {"trace", path_},
         {"events", writer.events()},
         {"crashes", state.crashes},
         {"makespan", or_null(state.makespan)},
         {"slow_makespan", or_null(state.slow_makespan)}},
        fmt::format("Wrote {}: {}, {}, makespan {}, slow makespan {}.\n", path_,
                    counted(writer.events(), "event"), counted(state.crashes, "crash", "crashes"),
                    time_text(state.makespan), time_text(state.slow_makespan)));
    return Exit::holds;
  }

 private:
  // A full trace has t^2/2 events for each source, and t is at most about the theorem's bound. In
  // one of changes, each of 2n + crashes robots goes no deeper than n.
  void weigh(const Setting& setting, Robots robots, const OutputFile& file) const {
    constexpr double bytes_an_event = 55;
    const double n = setting.graph->size();
    const double slower = 1 / (1 - setting.c.value_or(0));
    const double t = (setting.clock == Clock::sync ? 4 : 8) * n * slower;
    const bool full = robots == Robots::awake;
    const double bytes = bytes_an_event * (full ? t * t / 2 : n * n * slower);
    if (bytes < 1e8) return;
    const std::string size =
        full ? fmt::format(
                   "a full trace grows as t^2/2 and may take {}; --events changes keeps only what "
                   "changes G",
                   size_text(bytes))
             : fmt::format("the trace may take {} on a path, and far less on a shallow graph",
                           size_text(bytes));
    const auto room = file.free_bytes();
    if (full && !force_ && (bytes > 2e10 || (room && bytes > static_cast<double>(*room)))) {
      fail(
          "{}. {}--force writes it anyway", size,
          room ? fmt::format("The disk has {} free. ", size_text(static_cast<double>(*room))) : "");
    }
    note("note: " + size);
  }

  GraphOptions graph_;
  RunOptions run_;
  SeedOption seed_;
  std::string path_ = "-";
  std::optional<Robots> robots_;
  bool force_ = false;
};

}  // namespace

std::unique_ptr<Command> record_command() { return std::make_unique<Record>(); }

}  // namespace dispersal
