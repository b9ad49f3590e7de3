#include "src/4_tools/search/case.hpp"

#include <algorithm>
#include <ostream>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/limits.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/2_files/trace/writer.hpp"
#include "src/3_runs/run/checker_for.hpp"
#include "src/3_runs/run/event_generator.hpp"
#include "src/3_runs/run/replay.hpp"

namespace dispersal {
namespace {

bool run_is_over(const Case& c, const Coupling& state) {
  const auto certain = [&](const Tasep& b) {
    return !c.awaits_b || b.dropped || b.crossed - state.crashes > 2 * Count{state.g.graph->size()};
  };
  return certain(state.b) && state.g.all_slow() && (state.path.dropped || state.path.all_slow()) &&
         std::all_of(state.source_bs.begin(), state.source_bs.end(),
                     [&](const SourceTasep& own) { return certain(own.b); });
}

std::unique_ptr<Schedule> schedule_for(const Case& c, const Coupling& first, Count patience) {
  const Setting& setting = c.header.setting;
  const Seed seed = derive(c.seed, 0);
  if (first.b.dropped && first.source_bs.empty()) {
    return live_robot_schedule(setting, c.schedule, patience, seed);
  }
  return setting.clock == Clock::sync ? fair_schedule(setting, c.policy, Robots::awake, seed)
                                      : unfair_schedule(c.schedule, patience, seed);
}

}  // namespace

unsigned kept_for(const ClaimWithTraits& claim, bool large, const Question& question) {
  if (question.strategy != nullptr || claim.traits.origin == Origin::declared) return in::all;
  // In rounds, her adversary must be offered every idle robot.
  const bool every_turn = question.variant == Variant::idle_crash &&
                          question.adversary != nullptr && question.clock != Clock::async;
  if (large && !sees_stays(claim) && !every_turn) return in::g;
  return claim.about | in::g | in::path | in::b;  // The schedules look at these.
}

std::ostream& operator<<(std::ostream& out, const Case& c) {
  return out << fmt::format(
             "schedule {}, adversary {} (at most {} crashes), ties {}, seed {} on {}", c.schedule,
             c.policy.adversary->name, c.most_crashes, word_for(c.policy.ties, ties_words), c.seed,
             header_line(c.header));
}

void play(const Case& c, RunChecker& run, const std::function<bool(bool)>& proceed, Count stride) {
  const Setting& setting = c.header.setting;
  // k robots cross in B after k^2 moves, and a quarter of the fair activations are moves.
  const Count robots = 2 * Count{setting.graph->size()} + c.most_crashes + 3;
  const Count patience = 6 * robots * robots * setting.queues();
  const Coupling& state = run.state();
  const bool held_back = c.header.adversary.empty();
  EventGenerator generator(run, c.policy, schedule_for(c, state, patience), derive(c.seed, 1),
                           held_back ? c.most_crashes : std::numeric_limits<Count>::max());
  // Only a model that is broken, or a user's strategy that never finishes, gets as far as this.
  const Count most_events = 8 * patience;
  // A few events more, for what only shows once everything is slow.
  for (Count extra = robots, until_asked = stride; extra > 0 && state.events < most_events;) {
    const bool broken = run.apply(generator.next());
    if (--until_asked == 0 || broken) {
      if (!proceed(broken)) return;
      if (until_asked == 0) until_asked = stride;
    }
    if (run_is_over(c, state) || state.crashes > c.most_crashes) --extra;
  }
}

std::optional<Trace> failing_trace(const Case& c, const Question& question) {
  const ClaimWithTraits& claim = question.claims.front();
  const auto run = checker_for(question, c.header.setting,
                               kept_for(claim, is_large(c.header.setting), question));
  Trace trace{c.header};
  name_claim(trace.header, claim);
  play(c, *run, [&](bool broken) {
    trace.events.push_back(run->state().last);
    return !broken && trace.events.size() < limits::events_in_memory;
  });
  if (!run->tallies().front().violation) return std::nullopt;
  return trace;
}

Trace trace_of(const Case& c, std::size_t most_events) {
  Trace trace{c.header};
  if (most_events == 0) return trace;
  const Question no_claims;
  FastChecker run(no_claims, c.header.setting, is_large(c.header.setting) ? in::g : in::all);
  play(c, run, [&](bool /*broken*/) {
    trace.events.push_back(run.state().last);
    return trace.events.size() < most_events;
  });
  return trace;
}

double typical_events(double n) { return 20 * (n + 2) * (n + 2); }

}  // namespace dispersal
