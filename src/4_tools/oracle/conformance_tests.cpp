#include "src/4_tools/oracle/conformance_tests.hpp"

#include <algorithm>
#include <cmath>

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/run/checker_for.hpp"
#include "src/3_runs/run/replay.hpp"
#include "src/4_tools/oracle/diagnosis.hpp"

namespace dispersal {
namespace {

template <class Value, class Other>
void raise_to(Value& most, Other value) {
  most = std::max(most, static_cast<Value>(value));
}

bool has_data(const TestReading& reading) {
  return reading.measured.expected > 1e-6 || reading.measured.seen > 0;
}

// Offers what the tests use of a TraceReader.
struct MemoryReader {
  const RunInMemory& run;
  std::size_t place = 0;

  std::optional<Event> next(TraceReader::Shortcut /*unused*/) {
    return place < run.events.size() ? std::optional(run.events[place++]) : std::nullopt;
  }
  void skip_events() {}
};

EndLine end_line_of(const MemoryReader& reader) { return reader.run.end; }

EndLine end_line_of(const TraceReader& reader) {
  if (const std::optional<EndLine>& end = reader.end_line()) return *end;
  throw Failure{std::string(no_end_line), "it has no end line"};
}

Outcome stated_in(const EndLine& end) {
  return {end.crashes.value_or(0), end.makespan.value_or(std::nullopt),
          end.slow_makespan.value_or(std::nullopt)};
}

// What no run of the job can end with.
std::optional<std::string> impossible(const OracleJob& job, const Outcome& stated, bool has_slow) {
  const auto& [crashes, makespan, slow] = stated;
  if (!makespan && !job.horizon) return R"(it has no "makespan")";
  if (job.until == Until::slow && !slow && !(job.horizon && has_slow)) {
    return R"(it has no "slow_makespan")";
  }
  if (makespan && *makespan < 0) return fmt::format("a makespan of {} is negative", *makespan);
  if (slow && !(makespan && *makespan <= *slow)) {
    return fmt::format("the slow makespan {} comes before the makespan", *slow);
  }
  // Idle crashes can follow the slow makespan, and a whole trace counts them.
  const Time last = job.setting().variant == Variant::idle_crash
                        ? job.horizon.value_or(HUGE_VAL)
                        : slow.value_or(makespan.value_or(0));
  if (std::isinf(last)) return std::nullopt;
  // With room for a time that was rounded.
  if (static_cast<double>(crashes) > crash_budget(job.setting(), 1.0001 * last + 0.01)) {
    return fmt::format("{} are more than the budget of {} at t = {}, the last time that it gives",
                       counted(crashes, "crash", "crashes"), crash_budget(job.setting(), last),
                       last);
  }
  return std::nullopt;
}

}  // namespace

SampleSize& SampleSize::operator+=(const SampleSize& more) {
  return *this = {runs + more.runs, timed || more.timed, waits + more.waits, ties + more.ties};
}

bool SampleSize::suffices() const {
  constexpr double least_waits = 135;  // From there on, Coverage::clock_error is below 1.
  constexpr Count least_ties = 64;
  return timed ? waits >= least_waits : runs >= least_runs && (ties == 0 || ties >= least_ties);
}

std::string SampleSize::lack() const {
  return fmt::format("that is too little to show {}", timed      ? "clocks that run twice as fast"
                                                      : ties > 0 ? "ties that all go one way"
                                                                 : "even a gross error");
}

void Coverage::include(const Coverage& more) {
  runs += more.runs;
  events += more.events;
  reached.include(more.reached);
  raise_to(time, more.time);
  raise_to(robots, more.robots);
  raise_to(movers, more.movers);
  sample += more.sample;
  include_tests(more);
}

void Coverage::include_tests(const Coverage& more) {
  raise_to(tests, more.tests);
  std::erase_if(idle_topics, [&](const std::string& topic) {
    return std::ranges::count(more.idle_topics, topic) == 0;
  });
}

std::string Coverage::totals(std::string_view unit) const {
  return counted(runs, unit) + (has_events ? " and " + counted(events, "event") : "");
}

std::string Coverage::summary(std::string_view unit) const {
  return fmt::format(
      "{}none of {} tests of distribution rejects, at a false-alarm rate of at most {} a run",
      has_events ? "all " + totals(unit) + " are legal, and " : "on " + totals(unit) + " ",
      with_commas(static_cast<Count>(tests)), false_alarm_rate);
}

template <class Work>
void ConformanceTests::measure(const OracleJob& job, const EventTests& tests, const Work& work) {
  const double waits = tests.clocks.waits();
  const Count ties = tests.choices.ties();
  work();
  latest_ = {1, coverage_.has_events && job.setting().clock == Clock::async,
             tests.clocks.waits() - waits, tests.choices.ties() - ties};
  if (&tests == &tests_) coverage_.sample += latest_;
}

void ConformanceTests::add_run(const OracleJob& job, TraceReader& reader, bool counts, Count most) {
  read_run(job, reader, counts, most);
}

void ConformanceTests::add_run(const OracleJob& job, const RunInMemory& run, bool counts,
                               Count most) {
  MemoryReader reader{run};
  read_run(job, reader, counts, most);
}

template <class Reader>
void ConformanceTests::read_run(const OracleJob& job, Reader& reader, bool counts, Count most) {
  played_.clear();
  ++coverage_.runs;
  work_ += job.vertices();
  coverage_.reached.include(job.setting());
  measure(job, counts ? tests_ : unread_, [&] {
    coverage_.has_events ? read_events(job, reader, counts, most)
                         : read_results(job, reader, counts);
  });
}

void ConformanceTests::add_played(const OracleJob& job, const std::vector<Event>& events,
                                  const EndLine& end) {
  measure(job, tests_, [&] {
    if (!coverage_.has_events) {
      results_.observe(job, end);
      return compare_with_exact(job, stated_in(end));
    }
    JobChecker run(job, tests_, plain_);
    for (const Event& event : events) run.play(event);
    rounded_ = rounded_ && run.times_are_rounded();
    compare_with_exact(job, outcome_of(run.state()));
  });
}

template <class Reader>
void ConformanceTests::read_events(const OracleJob& job, Reader& reader, bool counts, Count most) {
  JobChecker run(job, counts ? tests_ : unread_, plain_);
  const Coupling& state = run.state();
  const auto next = [&, shortcut = reading_shortcut({.plain = plain_})] {
    try {
      return reader.next(shortcut);
    } catch (Failure& silence) {
      if (!run.waiting().empty()) silence.reason += ". After its last event, " + run.waiting();
      throw;
    }
  };
  while (const auto event = next()) {
    if (state.events > most) {
      throw Failure{"flood",
                    fmt::format("it floods: over {} events and no end line", with_commas(most))};
    }
    ++coverage_.events;
    ++work_;
    if (played_.size() < limits::events_in_memory) played_.push_back(*event);
    run.play(*event);
    raise_to(coverage_.reached.depth, state.g.depth(event->robot));
  }
  rounded_ = rounded_ && run.times_are_rounded();
  raise_to(coverage_.reached.crashes, state.crashes);
  raise_to(coverage_.time, state.last.time);
  raise_to(coverage_.robots, state.g.robots.size());
  raise_to(coverage_.movers, run.most_movers());

  const std::optional<std::string> wrong = wrong_end_line(end_line_of(reader), state);
  if (const auto why = run.unfinished()) {
    throw Failure{std::string(wrong ? "ends wrongly" : ends_early), "its trace " + *why};
  }
  if (wrong) throw Failure{"end line", *wrong};
  if (counts) compare_with_exact(job, outcome_of(state));
}

template <class Reader>
void ConformanceTests::read_results(const OracleJob& job, Reader& reader, bool counts) {
  reader.skip_events();
  const EndLine end = end_line_of(reader);
  const Outcome stated = stated_in(end);
  if (const auto why = impossible(job, stated, end.slow_makespan.has_value())) {
    throw Failure{"end line", "the end line cannot be right: " + *why};
  }
  raise_to(coverage_.reached.crashes, stated.crashes);
  raise_to(coverage_.time, stated.slow_makespan.value_or(stated.makespan.value_or(0)));
  if (!counts) return;
  work_ += results_.observe(job, end) / 16;
  compare_with_exact(job, stated);
}

// A check on the other tests, and on the engine: it rests on spec/ alone.
void ConformanceTests::compare_with_exact(const OracleJob& job, const Outcome& outcome) {
  const Setting& setting = job.setting();
  if (job.vertices() > 4 || setting.sources.front() != 0 || setting.c != 0 ||
      setting.clock == Clock::sync || !outcome.makespan) {
    return;
  }
  const std::string key = job_line({{setting}, {.ties = job.policy.ties}});
  if (!exact_.contains(key)) exact_[key] = solve_exactly(setting, job.policy.ties);
  const auto observe = [](MeanTest& test, Time time, const ExactTime& exact) {
    if (exact.mean > 0) test.observe(time, exact.mean, exact.sd);
  };
  observe(means_[0], *outcome.makespan, exact_[key].makespan);
  if (job.until == Until::slow && outcome.slow_makespan) {
    observe(means_[1], *outcome.slow_makespan, exact_[key].slow_makespan);
  }
}

std::vector<TestGroup> ConformanceTests::groups() const {
  std::vector<TestGroup> all;
  if (!coverage_.has_events) {
    results_.report(all);
  } else {
    tests_.clocks.report(all);
    tests_.choices.report(all);
  }
  TestGroup& means =
      all.emplace_back(TestGroup{"exact means", "on up to 4 vertices", "the clocks, or the rule"});
  for (std::size_t k = 0; k < means_.size(); ++k) {
    const std::string name = k == 0 ? "makespans" : "slow makespans";
    const Measurement measured = means_.at(k).measure();
    means.readings.push_back(
        {"the sum of the " + name + ", each over its exact mean", name, measured,
         "they are " + off_by(measured.seen / measured.expected, "long", "short")});
  }
  return all;
}

double ConformanceTests::needed(const std::vector<TestGroup>& groups, std::size_t shares) const {
  std::size_t tests = 0;
  for (const TestGroup& group : groups) tests += group.readings.size();
  if (!coverage_.has_events) tests = MakespanTests::tests() + means_.size();
  return needed_evidence(tests * shares);
}

std::optional<Failure> ConformanceTests::rejection(const std::string& only,
                                                   std::size_t shares) const {
  const std::vector<TestGroup> all = groups();
  return strongest(all, needed(all, shares), only, coverage_.has_events && rounded_);
}

void ConformanceTests::diagnose(Failure& failure) const {
  if (!coverage_.has_events && !failure.test.empty()) diagnose_results(results_, failure);
}

bool ConformanceTests::applied(const std::string& test) const {
  for (const TestGroup& group : groups()) {
    for (const TestReading& reading : group.readings) {
      if (group.topic + ": " + reading.name == test && has_data(reading)) return true;
    }
  }
  return false;
}

Coverage ConformanceTests::coverage(std::size_t shares) const {
  Coverage coverage = coverage_;
  const std::vector<TestGroup> all = groups();
  std::map<std::string, std::size_t> by_topic;
  for (const TestGroup& group : all) {
    by_topic[group.topic] += static_cast<std::size_t>(
        std::count_if(group.readings.begin(), group.readings.end(), has_data));
  }
  for (const auto& [topic, tests] : by_topic) {
    coverage.tests += tests;
    if (tests == 0) coverage.idle_topics.push_back(topic);
  }
  // The test's own threshold, its mixture of 18 errors, and two standard deviations to spare.
  if (const double waits = tests_.clocks.waits(); waits > 0) {
    coverage.clock_error =
        std::expm1((std::sqrt(2 * (needed(all, shares) + std::log(18))) + 2) / std::sqrt(waits));
  }
  return coverage;
}

}  // namespace dispersal
