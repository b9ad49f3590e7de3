#include "src/4_tools/minimize/minimize.hpp"

#include <limits>

#include "src/3_runs/verify/replay.hpp"
#include "src/4_tools/explore/explore.hpp"
#include "src/4_tools/minimize/edits.hpp"
#include "src/4_tools/minimize/shrinker.hpp"

namespace dispersal {
namespace {

constexpr Vertex most_searched_vertices = 5;
constexpr Vertex most_sketched_vertices = 10;

std::optional<Trace> up_to_violation(Trace trace, const Claim& claim, Step stepper) {
  const std::optional<Violation> violation =
      replay_trace(trace, {claim}, stepper).tallies.front().violation;
  if (!violation) return std::nullopt;
  trace.events.resize(static_cast<std::size_t>(violation->event));
  return trace;
}

Expedition expedition_on(Vertex n, const Trace& known, const Deadline& deadline,
                         const MinimizeOptions& options) {
  const Setting& setting = known.header.setting;
  Expedition expedition = all_graphs_of(n, setting.variant, setting.rule);
  expedition.stepper = options.stepper;
  expedition.bounded_events = most_explored_events;
  expedition.limits.deadline = deadline;
  expedition.limits.jobs = options.jobs;
  if (n == setting.graph->size()) expedition.limits.events = std::ssize(known.events);
  return expedition;
}

// A shortest counterexample on n vertices, if the search gets that far. Its limit is a number of
// states, so that the answer does not depend on the machine.
std::optional<Trace> shortest_on(Vertex n, const Trace& known, const Claim& claim,
                                 const Deadline& deadline, const MinimizeOptions& options) {
  Expedition expedition = expedition_on(n, known, deadline, options);
  std::optional<Trace> best;
  const auto search = [&](const Question& question, Count states) {
    expedition.limits.states = states;
    expedition.limits.work = 1500 * states;  // With many crashed robots, a state costs far more.
    auto found = explore_questions(expedition, {question}).claims.front().counterexample;
    if (found) found = up_to_violation(std::move(*found), claim, options.stepper);
    if (!found) return;
    expedition.limits.events = std::ssize(found->events) - 1;
    best = std::move(found);
  };
  const Question question{claim, traits_of(claim)};
  const bool finite = question.traits.reads != Reads::anything;
  if (!finite && question.traits.origin != Origin::formula) {
    // The claim may read less than it declares. That goes much deeper, and a replay tells.
    Question hopeful = question;
    hopeful.claim.about = in::g | (claim.about & in::path);
    hopeful.traits.reads = Reads::ranks;
    hopeful.traits.edges = false;
    search(hopeful, 200'000);
  }
  search(question, finite ? 400'000 : 60'000);
  return best;
}

// Many claims fail by the shape of the tree alone, and shapes are few enough for twice the
// vertices.
std::optional<Trace> smallest_by_sketch(const Trace& known, const Claim& claim,
                                        const Deadline& deadline, const MinimizeOptions& options) {
  const auto has = [&](Act act) {
    return std::any_of(known.events.begin(), known.events.end(),
                       [&](const Event& event) { return event.act == act; });
  };
  if (has(Act::crash)) return std::nullopt;
  Claim hopeful = claim;
  if (origin_of(claim) != Origin::formula) hopeful.about = in::g;
  for (Vertex n = most_searched_vertices + 1;
       n <= std::min(known.header.setting.graph->size(), most_sketched_vertices); ++n) {
    Expedition expedition = expedition_on(n, known, deadline, options);
    expedition.limits.states = 250'000;
    const Space space{
        .setting = expedition.setting,
        .graphs = Space::Graphs::exact,
        .stepper = options.stepper,
        .kept = in::g,
        .sketch = has(Act::stay) ? Space::Sketch::moves_and_stays : Space::Sketch::moves};
    Search search = search_breadth_first(space, {hopeful}, expedition.limits);
    if (auto& found = search.violations.front()) {
      return up_to_violation(std::move(*found), claim, options.stepper);
    }
    if (search.ending != Ending::exhausted) break;
  }
  return std::nullopt;
}

// Edits can rest where a different run on other edges is smaller. A search does not.
std::optional<Trace> smallest_by_search(const Trace& known, const Claim& claim,
                                        const Deadline& deadline, const MinimizeOptions& options) {
  const Setting& setting = known.header.setting;
  if (setting.clock != Clock::async || setting.entry != Entry::ordered) return std::nullopt;
  for (Vertex n = 1; n <= std::min(setting.graph->size(), most_searched_vertices); ++n) {
    if (auto found = shortest_on(n, known, claim, deadline, options)) return found;
  }
  return smallest_by_sketch(known, claim, deadline, options);
}

// Beyond the search's reach: other counterexamples, on graphs of about its size or less, may shrink
// further.
void start_over(Shrinker& shrinker, const Claim& claim, const Deadline& deadline, Step stepper) {
  // Worth much work only where the search could not look, and once such runs turn up at all.
  const bool small = shrinker.best().header.setting.graph->size() <= most_searched_vertices;
  Count most_work = small ? 500'000 : 3'000'000;
  Count work = 0;
  for (std::uint64_t k = 1; work < most_work && !deadline.passed(); ++k) {
    const Setting& setting = shrinker.best().header.setting;
    Scope scope = scope_like(setting);
    scope.most_vertices = std::min(setting.graph->size() + 1, usual_vertices);
    const Case c = nth_case(scope, 0, k);
    work += static_cast<Count>(typical_events(c.header.setting.graph->size()));
    std::optional<Trace> found = failing_trace(c, claim, stepper);
    if (!found) continue;
    if (!small) most_work = 20'000'000;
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
    auto found = smallest_by_search(shrinker.best(), claim, deadline, options);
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
  blame(result.trace.header, claim);
  return result;
}

Minimized minimize_find(const Trace& found, const Claim& claim, const Scope& scope, unsigned jobs) {
  if (scope.own == nullptr) {
    // A schedule that the user asked for stays.
    const bool any_schedule = scope.clock != Clock::sync && scope.entry != Entry::first_come;
    return minimize_trace(found, claim, {.any_schedule = any_schedule, .jobs = jobs})
        .value_or(Minimized{found});
  }
  // An edited run is no longer one of the user's strategy, so we can only look for smaller ones.
  Trace best = found;
  Scope smaller = scope;
  smaller.many_crashes = false;
  double work = 0;
  for (std::uint64_t k = 0; work < 3e6; ++k) {
    smaller.most_vertices = best.header.setting.graph->size();
    const Case c = nth_case(smaller, 0, k);
    work += typical_events(c.header.setting.graph->size());
    if (auto other = failing_trace(c, claim); other && size_of(*other) < size_of(best)) {
      best = std::move(*other);
    }
  }
  return {std::move(best), true};
}

}  // namespace dispersal
