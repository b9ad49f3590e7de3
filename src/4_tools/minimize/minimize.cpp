#include "src/4_tools/minimize/minimize.hpp"

#include <limits>

#include "src/3_runs/run/replay.hpp"
#include "src/4_tools/explore/explore.hpp"
#include "src/4_tools/minimize/edits.hpp"
#include "src/4_tools/minimize/shrinker.hpp"

namespace dispersal {
namespace {

constexpr Vertex most_searched_vertices = 5;
constexpr Vertex most_sketched_vertices = 10;

std::optional<Trace> up_to_violation(Trace trace, const Question& question) {
  const std::optional<Violation> violation = replay_trace(trace, question).claims.front().violation;
  if (!violation) return std::nullopt;
  trace.events.resize(static_cast<std::size_t>(violation->event));
  return trace;
}

// A shortest counterexample, if the search gets that far. Its limit is a number of states, so that
// the answer does not depend on the machine.
std::optional<Trace> shortest_in(ExhaustiveSearch search) {
  const Question question = search.question;
  const ClaimWithTraits& claim = question.claims.front();
  std::optional<Trace> best;
  const auto look = [&](const ClaimWithTraits& as, Count states) {
    search.question.claims = {as};
    search.limits.states = states;
    search.limits.work = 1500 * states;  // With many crashed robots, a state costs far more.
    auto found = search_claims(search).claims.front().counterexample;
    if (found) found = up_to_violation(std::move(*found), question);
    if (!found) return;
    search.limits.events = std::ssize(found->events) - 1;
    best = std::move(found);
  };
  const bool finite = claim.traits.reads != Reads::anything;
  if (!finite && claim.traits.origin != Origin::formula) {
    // The claim may read less than it declares. That goes much deeper, and a replay tells.
    ClaimWithTraits hopeful = claim;
    hopeful.about = in::g | (claim.about & in::path);
    hopeful.traits.reads = Reads::ranks;
    hopeful.traits.edges = false;
    look(hopeful, 200'000);
  }
  look(claim, finite ? 400'000 : 60'000);
  return best;
}

// Edits can come to rest where a different run on other edges is smaller. A search does not.
std::optional<Trace> smallest_by_search(const Trace& known, const Question& question,
                                        SearchLimits limits) {
  const Setting& setting = known.header.setting;
  if (setting.clock != Clock::async || setting.entry != Entry::ordered) return std::nullopt;
  const auto has = [&](Act act) { return std::ranges::count(known.events, act, &Event::act) > 0; };
  ExhaustiveSearch search{
      .question = question, .bounded_events = most_explored_events, .limits = limits};
  search.question.variant = setting.variant;
  search.question.rule = setting.rule;
  const Vertex most = has(Act::crash) ? most_searched_vertices : most_sketched_vertices;
  for (Vertex n = 1; n <= std::min(setting.graph->size(), most); ++n) {
    search.question.most_vertices = n;
    if (n == setting.graph->size()) search.limits.events = std::ssize(known.events);
    if (n <= most_searched_vertices) {
      if (auto found = shortest_in(search)) return found;
      continue;
    }
    // Many claims fail by the shape of the tree alone, and shapes are few enough for twice the
    // vertices.
    ClaimWithTraits hopeful = question.claims.front();
    if (hopeful.traits.origin != Origin::formula) hopeful.about = in::g;
    const StateSpace space{
        .setting = search.setting(n),
        .graphs = StateSpace::Graphs::exact,
        .stepper = question.stepper,
        .kept = in::g,
        .sketch = has(Act::stay) ? StateSpace::Sketch::moves_and_stays : StateSpace::Sketch::moves};
    search.limits.states = 250'000;
    SearchOutcome outcome = search_breadth_first(space, {hopeful}, search.limits);
    if (auto& found = outcome.violations.front()) {
      return up_to_violation(std::move(*found), question);
    }
    if (outcome.ending != Ending::exhausted) break;
  }
  return std::nullopt;
}

// Beyond the search's reach: other counterexamples, on graphs of about its size or less, may shrink
// further.
void start_over(Shrinker& shrinker, const Question& question, const Deadline& deadline) {
  // Worth much work only where the search could not look, and once such runs turn up at all.
  const bool small = shrinker.best().header.setting.graph->size() <= most_searched_vertices;
  Count most_work = small ? 500'000 : 3'000'000;
  Count work = 0;
  for (std::uint64_t k = 1; work < most_work && !deadline.passed(); ++k) {
    const Setting& setting = shrinker.best().header.setting;
    Question afresh = question_like(question, setting);
    afresh.most_vertices = std::min(setting.graph->size() + 1, usual_vertices);
    const Case c = nth_case(afresh, 0, k);
    work += static_cast<Count>(typical_events(c.header.setting.graph->size()));
    std::optional<Trace> found = failing_trace(c, question);
    if (!found) continue;
    if (!small) most_work = 20'000'000;
    Shrinker other(std::move(*found), question, deadline);
    other.run(1'000'000);
    work += 3 * other.work();
    shrinker.offer(other.best());
  }
}

}  // namespace

std::optional<Minimized> minimize_trace(const Trace& trace, const Question& asked,
                                        const MinimizeOptions& options) {
  const std::vector<Result> results = replay_trace(trace, asked).claims;
  const auto broken = std::ranges::find_if(
      results, [](const Result& result) { return result.violation.has_value(); });
  if (broken == results.end()) return std::nullopt;
  // Any smaller run will do, and the fast way finds it.
  const Question question{
      .claims = {asked.claims[static_cast<std::size_t>(broken - results.begin())]},
      .stepper = asked.stepper};
  const Deadline deadline(options.seconds);
  Shrinker shrinker(
      drop_events(trace, static_cast<std::size_t>(broken->violation.value_or(Violation{}).event),
                  trace.events.size()),
      question, deadline);
  if (options.any_schedule) shrinker.forget_schedule();
  // Edits come first, because they keep the user's own vertices.
  bool finished = shrinker.run(3'000'000);
  if (options.search) {
    auto found =
        smallest_by_search(shrinker.best(), question, {.deadline = deadline, .jobs = options.jobs});
    const TraceSize before = size_of(shrinker.best());
    if (found) {
      shrinker.offer(std::move(*found));
    } else {
      start_over(shrinker, question, deadline);
    }
    finished = finished && size_of(shrinker.best()) == before;
  }
  finished = finished || shrinker.run(std::numeric_limits<Count>::max());
  const auto tidy = up_to_violation(renumber_vertices(shrinker.best()), question);
  Minimized result{tidy.value_or(shrinker.best()), finished && !deadline.passed()};
  name_claim(result.trace.header, question.claims.front());
  return result;
}

Minimized minimize_found(const Trace& found, const Question& question, unsigned jobs) {
  if (question.strategy == nullptr) {
    // A schedule that the user asked for stays.
    const bool any_schedule = question.clock != Clock::sync && question.entry != Entry::first_come;
    return minimize_trace(found, question, {.any_schedule = any_schedule, .jobs = jobs})
        .value_or(Minimized{found});
  }
  // An edited run is no longer one of the user's strategy, so we can only look for smaller ones.
  Trace best = found;
  Question smaller = question;
  smaller.many_crashes = false;
  double work = 0;
  for (std::uint64_t k = 0; work < 3e6; ++k) {
    smaller.most_vertices = best.header.setting.graph->size();
    const Case c = nth_case(smaller, 0, k);
    work += typical_events(c.header.setting.graph->size());
    if (auto other = failing_trace(c, question); other && size_of(*other) < size_of(best)) {
      best = std::move(*other);
    }
  }
  return {std::move(best), true};
}

}  // namespace dispersal
