#include "src/4_tools/minimize/minimize.hpp"

#include <limits>

#include "src/3_runs/verify/replay.hpp"
#include "src/4_tools/explore/explore.hpp"
#include "src/4_tools/minimize/edits.hpp"
#include "src/4_tools/minimize/shrinker.hpp"

namespace dispersal {
namespace {

constexpr Vertex most_searched_vertices = 5;

std::optional<Trace> up_to_violation(Trace trace, const Claim& claim, Step stepper) {
  const std::optional<Violation> violation =
      replay_trace(trace, {claim}, stepper).tallies.front().violation;
  if (!violation) return std::nullopt;
  trace.events.resize(static_cast<std::size_t>(violation->event));
  return trace;
}

// A shortest counterexample on n vertices, if the search gets that far. Its limit is a number of
// states, so that the answer does not depend on the machine.
std::optional<Trace> shortest_on(Vertex n, const Trace& known, const Claim& claim,
                                 const Deadline& deadline, Step stepper) {
  Expedition expedition = all_graphs_of(n, known.header.setting.variant);
  expedition.stepper = stepper;
  expedition.bounded_events = most_explored_events;
  expedition.limits.deadline = deadline;
  if (n == known.header.setting.graph->size()) expedition.limits.events = std::ssize(known.events);

  std::optional<Trace> best;
  const auto search = [&](const Claim& as, Count states) {
    expedition.limits.states = states;
    auto found = explore_claims(expedition, {as}).claims.front().counterexample;
    if (found) found = up_to_violation(std::move(*found), claim, stepper);
    if (!found) return;
    expedition.limits.events = std::ssize(found->events) - 1;
    best = std::move(found);
  };
  const bool finite = has_finite_states(claim);
  if (!finite) {
    // The claim may read less than it declares. That goes much deeper, and a replay tells.
    Claim hopeful = claim;
    hopeful.about = in::g | (claim.about & in::path);
    hopeful.reads = Reads::ranks;
    search(hopeful, 200'000);
  }
  search(claim, finite ? 400'000 : 60'000);
  return best;
}

// Edits can rest where a different run on other edges is smaller. A search does not.
std::optional<Trace> smallest_by_search(const Trace& known, const Claim& claim,
                                        const Deadline& deadline, Step stepper) {
  const Setting& setting = known.header.setting;
  if (setting.clock != Clock::async || setting.entry != Entry::ordered) return std::nullopt;
  for (Vertex n = 1; n <= std::min(setting.graph->size(), most_searched_vertices); ++n) {
    if (auto found = shortest_on(n, known, claim, deadline, stepper)) return found;
  }
  return std::nullopt;
}

// Beyond the search's reach: other counterexamples, on graphs of about its size or less, may shrink
// further.
void start_over(Shrinker& shrinker, const Claim& claim, const Deadline& deadline, Step stepper) {
  Count work = 0;
  for (std::uint64_t k = 1; work < 20'000'000 && !deadline.passed(); ++k) {
    const Setting& setting = shrinker.best().header.setting;
    Scope scope = scope_like(setting);
    scope.most_vertices = std::min(setting.graph->size() + 1, scope.most_vertices);
    const Case c = nth_case(scope, 0, k);
    work += static_cast<Count>(typical_events(c.header.setting.graph->size()));
    std::optional<Trace> found = failing_trace(c, claim, stepper);
    if (!found) continue;
    Shrinker other(std::move(*found), claim, deadline, stepper);
    other.run(1'000'000);
    work += 3 * other.work();
    shrinker.offer(other.best());
  }
}

}  // namespace

std::optional<Minimized> minimize_trace(const Trace& trace, const Claim& claim,
                                        const MinimizeOptions& options) {
  std::optional<Trace> failing = up_to_violation(trace, claim, options.stepper);
  if (!failing) return std::nullopt;
  const Deadline deadline(options.seconds);
  Shrinker shrinker(std::move(*failing), claim, deadline, options.stepper);
  if (options.any_schedule) shrinker.forget_schedule();
  // Edits come first, because they keep the user's own vertices.
  bool finished = shrinker.run(3'000'000);
  if (options.search) {
    auto found = smallest_by_search(shrinker.best(), claim, deadline, options.stepper);
    const TraceSize before = size_of(shrinker.best());
    if (found) {
      shrinker.offer(std::move(*found));
    } else {
      start_over(shrinker, claim, deadline, options.stepper);
    }
    finished = finished && size_of(shrinker.best()) == before;
  }
  finished = finished || shrinker.run(std::numeric_limits<Count>::max());
  const auto tidy = up_to_violation(renumber_vertices(shrinker.best()), claim, options.stepper);
  Minimized result{tidy.value_or(shrinker.best()), finished && !deadline.passed()};
  result.trace.header.claim = claim.id;
  return result;
}

}  // namespace dispersal
