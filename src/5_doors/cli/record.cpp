#include "src/1_ground/support/json.hpp"
#include "src/1_ground/support/progress.hpp"
#include "src/2_files/trace/writer.hpp"
#include "src/3_runs/engine/engine.hpp"
#include "src/3_runs/run/director.hpp"
#include "src/3_runs/theory/bound.hpp"
#include "src/5_doors/cli/inputs.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {
namespace {

constexpr double bytes_an_event = 55;
constexpr double large_trace = 1e8;
constexpr double huge_trace = 2e10;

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
    OutputFile file(path_);
    require_one_output(context, file);
    Header header = graph_.load_one(seed_);
    run_.apply(header.setting);
    const Seed seed = seed_.announce();
    header.seed = seed;
    const Robots robots = robots_.value_or(Robots::awake);
    bool warned = weigh(header.setting, robots, seed, file);

    TraceWriter writer(file, header);
    Progress progress;
    const Coupling state =
        record_run(header.setting, run_.policy(), robots, seed, [&](const Event& event) {
          writer.write(event);
          if (writer.events() % 1024 != 0) return;
          throw_if_interrupted();
          if (static_cast<double>(file.bytes()) > large_trace && !std::exchange(warned, true)) {
            note(fmt::format("note: the trace has passed {}, and the run goes on",
                             size_text(large_trace)));
          }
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
    if (file.is_standard_output()) return Exit::holds;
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
  // The theorem's bound, which is when P(n) is all slow. With several sources G alone decides and
  // may be far quicker, and idle crashes can make it slower. There the fast engine has a try.
  [[nodiscard]] Time duration(const Setting& setting, Seed seed) const {
    const double n = setting.graph->size();
    const Time bound = (setting.clock == Clock::sync ? 4 : 8) * n / (1 - setting.c.value_or(0));
    const Time refused = std::sqrt(2 * huge_trace / bytes_an_event / setting.queues());
    const bool coupled = setting.queues() == 1;
    if (coupled && (setting.variant == Variant::standard || bound > refused)) return bound;
    const Outcome tried =
        Engine(setting, run_.policy())
            .run(seed, std::min(horizon(setting), refused), {{}, throw_if_interrupted});
    if (!tried.slow_makespan) {
      return setting.variant == Variant::standard ? bound : horizon(setting);
    }
    return std::max(*tried.slow_makespan, coupled ? bound : 0);
  }

  // A full trace has t^2/2 events for each source. In one of changes, each of 2n + crashes robots
  // goes no deeper than n. True if it gave a note.
  [[nodiscard]] bool weigh(const Setting& setting, Robots robots, Seed seed,
                           const OutputFile& file) const {
    const double n = setting.graph->size();
    const bool full = robots == Robots::awake;
    const Time t = full ? duration(setting, seed) : 0;
    const double bytes = bytes_an_event * (full ? setting.queues() * t * t / 2
                                                : n * n / (1 - setting.c.value_or(0)));
    if (bytes < large_trace) return false;
    const std::string size =
        full ? fmt::format(
                   "a full trace grows as t^2/2 and may take {}; --events changes keeps only what "
                   "changes G",
                   size_text(bytes))
             : fmt::format("the trace may take {} on a path, and far less on a shallow graph",
                           size_text(bytes));
    const auto room = file.free_bytes();
    if (full && !force_ && (bytes > huge_trace || (room && bytes > static_cast<double>(*room)))) {
      fail(
          "{}. {}--force writes it anyway", size,
          room ? fmt::format("The disk has {} free. ", size_text(static_cast<double>(*room))) : "");
    }
    note("note: " + size);
    return true;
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
