#include "src/4_tools/minimize/minimize.hpp"

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/run/replay.hpp"
#include "src/4_tools/explore/explore.hpp"
#include "src/4_tools/shrink/edits.hpp"
#include "src/4_tools/shrink/repair.hpp"
#include "src/4_tools/shrink/shrinkable_run.hpp"
#include "src/4_tools/shrink/shrinker.hpp"

namespace dispersal {
namespace {

constexpr Vertex most_searched_vertices = 5;
constexpr Vertex most_sketched_vertices = 10;

// A shortest counterexample, if the search gets that far. Its limit is a number of states, so that
// the answer does not depend on the machine.
std::optional<Trace> shortest_in(ExhaustiveSearch search, const Question& question) {
  const ClaimWithTraits& claim = question.claims.front();
  std::optional<Trace> best;
  const auto look = [&](const ClaimWithTraits& as, Count states) {
    search.question.claims = {as};
    search.limits.states = states;
    search.limits.work = 1500 * states;  // With many crashed robots, a state costs far more.
    auto found = search_claims(search).claims.front().counterexample;
    if (found) found = repair_at_any_times(*found, question);
    if (!found) return;
    search.limits.events = std::ssize(found->events) - 1;
    best = std::move(found);
  };
  const bool finite = search.reads(claim) != Reads::anything;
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
  // It tries every crash and tie, so what it finds may not survive the repair.
  ExhaustiveSearch search{.question = {.claims = question.claims,
                                       .variant = setting.variant,
                                       .rule = setting.rule,
                                       .stepper = question.stepper},
                          .bounded_events = most_explored_events,
                          .limits = limits};
  if (question.forbids_crashes()) search.question.c = 0;
  if (!question.graphs.empty()) {
    if (setting.queues() > 1 || setting.graph->size() > most_explored_vertices) return std::nullopt;
    search.question.graphs = {{{setting.graph, setting.sources}, known.header.labels}};
    search.limits.events = std::ssize(known.events);
    return shortest_in(search, question);
  }
  const Vertex most = has(Act::crash) ? most_searched_vertices : most_sketched_vertices;
  for (Vertex n = 1; n <= std::min(setting.graph->size(), most); ++n) {
    search.question.most_vertices = n;
    if (n == setting.graph->size()) search.limits.events = std::ssize(known.events);
    if (n <= most_searched_vertices) {
      if (auto found = shortest_in(search, question)) return found;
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
    if (const auto& found = outcome.violations.front()) {
      return repair_at_any_times(*found, question);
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
    const auto events = static_cast<Count>(typical_events(c.header.setting.graph->size()));
    if (events > most_work) return;
    work += events;
    std::optional<Trace> found = failing_trace(c, question);
    if (!found) continue;
    if (!small) most_work = 20'000'000;
    Shrinker other(std::move(*found), question, deadline);
    other.run(1'000'000);
    work += 3 * other.work();
    shrinker.offer(other.best());
  }
}

// The same events in continuous time and with ordered entry, where the question leaves those open
// and the claim still fails. Otherwise the same run, with its rounds full.
std::optional<Trace> starting_point(const Trace& trace, const Question& question) {
  const Setting& setting = trace.header.setting;
  const Clock clock = question.clock.value_or(Clock::async);
  const Entry entry = question.entry.value_or(Entry::ordered);
  if (clock != setting.clock || entry != setting.entry) {
    Trace plan = trace;
    plan.header.setting = {setting.graph, setting.sources, {},          clock,
                           entry,         setting.variant, setting.rule};
    if (auto relaxed = repair_at_any_times(plan, question)) return relaxed;
  }
  return repair(trace, question).trace;
}

// For a trace whose last event breaks the question's one claim.
std::optional<Minimized> minimize_within(const Trace& trace, Question question,
                                         const MinimizeOptions& options) {
  question.plain = false;  // Any smaller run will do, and the fast way finds it.
  question.most_vertices.reset();
  question.graphs.clear();
  if (options.keep_graph) {
    const Setting& setting = trace.header.setting;
    question.graphs = {{{setting.graph, setting.sources}, trace.header.labels}};
  }
  // What an adversary does depends on its budget.
  if (question.adversary != nullptr && !question.c) question.c = trace.header.setting.c;
  std::optional<Trace> first = starting_point(trace, question);
  if (!first) return std::nullopt;

  const Deadline deadline(options.seconds);
  Shrinker shrinker(std::move(*first), question, deadline);
  // Edits come first, because they stay close to the user's own run.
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
  finished = finished || shrinker.run(options.work);
  const Trace& best = shrinker.best();
  auto tidy = repair(options.keep_graph ? best : renumber_vertices(best), question).trace;
  if (!tidy || size_of(*tidy) > size_of(best)) tidy = best;  // The ties go by the numbers.
  name_claim(tidy->header, question.claims.front());
  return Minimized{std::move(*tidy), finished && !deadline.passed()};
}

// Adds to the question what a trace keeps without being told to.
void keep_from(const Header& header, bool any_schedule, Question& question) {
  const Setting& setting = header.setting;
  const Setting asked = question.applied_to(setting);
  if (std::tie(asked.clock, asked.entry, asked.variant, asked.rule) !=
      std::tie(setting.clock, setting.entry, setting.variant, setting.rule)) {
    fail("the trace has another clock, entry, variant or rule than the options ask for");
  }
  question.variant = setting.variant;
  if (!any_schedule) {
    question.clock = setting.clock;
    question.entry = setting.entry;
  }
  if (setting.c == 0 && !question.c) question.c = 0;
  if (header.claim.empty()) return;
  // A counterexample names these only if they were fixed when it was found.
  if (question.adversary == nullptr) {
    question.adversary = find_named(adversaries(), header.adversary);
  }
  if (!question.ties) question.ties = from_word<Ties>(header.ties, ties_words);
}

void require_allowed(const Trace& trace, const Question& question) {
  if (const std::optional<Count> event = repair(trace, question).altered) {
    const Question fixed{.c = question.c, .adversary = question.adversary, .ties = question.ties};
    fail("event {} of the trace is not one that{} allows", *event, fixed.run_flags());
  }
}

}  // namespace

std::optional<Minimized> minimize_trace(const Trace& trace, const Question& asked,
                                        const MinimizeOptions& options) {
  const std::vector<Result> results = replay_trace(trace, asked).claims;
  const auto broken = std::ranges::find_if(
      results, [](const Result& result) { return result.violation.has_value(); });
  if (broken == results.end()) return std::nullopt;
  Question question = asked.about(asked.claims[static_cast<std::size_t>(broken - results.begin())]);
  keep_from(trace.header, options.any_schedule, question);
  const auto length = static_cast<std::size_t>(broken->violation.value_or(Violation{}).event);
  const Trace start = drop_events(trace, length, trace.events.size());
  require_allowed(start, question);
  return minimize_within(start, question, options);
}

std::optional<Trace> minimize_while(const Trace& trace,
                                    const std::function<bool(const Trace&)>& fails,
                                    Question question, const MinimizeOptions& options) {
  if (const ReplayResult replayed = replay_trace(trace, {}); replayed.illegal_event) {
    fail("event {} of the trace is illegal: {}", *replayed.illegal_event, replayed.reason);
  }
  keep_from(trace.header, false, question);
  if (question.adversary != nullptr && !question.c) question.c = trace.header.setting.c;
  require_allowed(trace, question);
  if (!fails(trace)) return std::nullopt;

  // Neither the seed nor the claim is that of an edited run.
  Trace start{{question.applied_to(trace.header.setting), trace.header.labels}, trace.events};
  question.name_policy(start.header);
  if (options.keep_graph) question.graphs = {start.header};
  ShrinkableRun run(std::move(start),
                    std::make_shared<const ShrinkableRun::Limits>(ShrinkableRun::Limits{
                        .question = std::move(question), .deadline = Deadline(options.seconds)}));
  Trace best = trace;
  while (std::optional<ShrinkableRun> smaller = run.next_smaller()) {
    if (!fails(smaller->trace())) continue;
    run = std::move(*smaller);
    best = run.trace();
  }
  return best;
}

Minimized minimize_found(const Trace& found, const Question& question, unsigned jobs) {
  if (question.strategy == nullptr) {
    MinimizeOptions options{.keep_graph = !question.graphs.empty(), .jobs = jobs};
    // On a large graph the edits would go on until the time is up.
    if (options.keep_graph) options.work = 20'000'000;
    return minimize_within(found, question, options).value_or(Minimized{found});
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
