#include "src/4_tools/record/record.hpp"

#include <cmath>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/progress.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/writer.hpp"
#include "src/3_runs/engine/engine.hpp"
#include "src/3_runs/engine/job.hpp"
#include "src/3_runs/run/event_generator.hpp"
#include "src/3_runs/theory/bound.hpp"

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

// The theorem's bound, which is when P(n) is all slow. With several sources G alone decides and
// may be far quicker, and idle crashes can make it slower. There the fast engine has a try.
Time expected_duration(const Setting& setting, Policy policy, Seed seed) {
  const double n = setting.graph->size();
  const Time bound = (setting.clock == Clock::sync ? 4 : 8) * n / (1 - setting.c.value_or(0));
  const Time refused = std::sqrt(2 * huge_trace / bytes_an_event / setting.queues());
  const bool coupled = setting.queues() == 1;
  if (coupled && (setting.variant == Variant::standard || bound > refused)) return bound;
  const Outcome tried =
      Engine(setting, policy)
          .run(seed, std::min(horizon(setting), refused), {{}, throw_if_interrupted});
  if (!tried.slow_makespan) {
    return setting.variant == Variant::standard ? bound : horizon(setting);
  }
  return std::max(*tried.slow_makespan, coupled ? bound : 0);
}

// A full trace has t^2/2 events for each source. In one of changes, each of 2n + crashes robots
// goes no deeper than n. True if it gave a note.
bool warn_of_size(const Setting& setting, Policy policy, Robots robots, Seed seed, bool force,
                  const OutputFile& file) {
  const double n = setting.graph->size();
  const bool full = robots == Robots::awake;
  const Time t = full ? expected_duration(setting, policy, seed) : 0;
  const double bytes =
      bytes_an_event * (full ? setting.queues() * t * t / 2 : n * n / (1 - setting.c.value_or(0)));
  if (bytes < large_trace) return false;
  const std::string size =
      full ? fmt::format(
                 "a full trace grows as t^2/2 and may take {}; --events changes keeps only what "
                 "changes G",
                 size_text(bytes))
           : fmt::format("the trace may take {} on a path, and far less on a shallow graph",
                         size_text(bytes));
  const auto room = file.free_bytes();
  if (full && !force && (bytes > huge_trace || (room && bytes > static_cast<double>(*room)))) {
    fail("{}. {}--force writes it anyway", size,
         room ? fmt::format("The disk has {} free. ", size_text(static_cast<double>(*room))) : "");
  }
  note("note: " + size);
  return true;
}

}  // namespace

RecordedRun record_trace(const Header& header, Policy policy, Robots robots, bool force,
                         OutputFile& file) {
  const Seed seed = header.seed.value_or(0);
  bool warned = warn_of_size(header.setting, policy, robots, seed, force, file);
  // With idle crashes the run may have to stop before it is over.
  OracleJob job{header, policy};
  if (header.setting.variant == Variant::idle_crash) job.horizon = horizon(header.setting);
  TraceWriter writer = writer_for(job, file);
  Progress progress;
  const Coupling state = record_run(header.setting, policy, robots, seed, [&](const Event& event) {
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
  return {state, writer.events()};
}

}  // namespace dispersal
