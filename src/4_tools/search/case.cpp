#include "src/4_tools/search/case.hpp"

#include <ostream>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/limits.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/2_files/trace/writer.hpp"
#include "src/3_runs/run/director.hpp"

namespace dispersal {
namespace {

bool run_is_over(const Coupling& state) {
  return state.g.all_slow() && (state.path.dropped || state.path.all_slow()) &&
         (state.b.dropped || state.b.crossed - state.crashes > 2 * Count{state.g.graph->size()});
}

}  // namespace

std::ostream& operator<<(std::ostream& out, const Case& c) {
  return out << fmt::format(
             "schedule {}, adversary {} (at most {} crashes), ties {}, seed {} on {}", c.schedule,
             c.policy.adversary->name, c.most_crashes, word_for(c.policy.ties, ties_words), c.seed,
             header_line(c.header));
}

void play(const Case& c, Monitor& monitor, const std::function<bool(bool)>& proceed) {
  const Setting& setting = c.header.setting;
  // k robots cross in B after k^2 moves, and a quarter of the fair activations are moves.
  const Count robots = 2 * Count{setting.graph->size()} + c.most_crashes + 3;
  const Count patience = 6 * robots * robots;
  const Seed seed = derive(c.seed, 0);
  Director director(setting, c.policy,
                    setting.clock == Clock::sync ? fair_schedule(setting, Robots::awake, seed)
                                                 : unfair_schedule(c.schedule, patience, seed),
                    derive(c.seed, 1), c.most_crashes);
  // Only a model that is broken, and so never finishes, gets as far as this.
  const Count most_events = 8 * patience * setting.queues();
  const Coupling& state = monitor.state();
  // A few events more, for what only shows once everything is slow.
  for (Count encore = robots; encore > 0 && state.events < most_events;) {
    if (!proceed(monitor.apply(director.next(state)))) return;
    if (run_is_over(state)) --encore;
  }
}

std::optional<Trace> failing_trace(const Case& c, const Claim& claim, Step stepper) {
  const Claims claims{claim};
  Monitor monitor(claims, c.header.setting, stepper);
  Trace trace{c.header};
  trace.header.claim = claim.id;
  play(c, monitor, [&](bool broken) {
    trace.events.push_back(monitor.state().last);
    return !broken && trace.events.size() < limits::events_in_memory;
  });
  if (!monitor.tallies().front().violation) return std::nullopt;
  return trace;
}

double typical_events(double n) { return 20 * (n + 2) * (n + 2); }

}  // namespace dispersal
