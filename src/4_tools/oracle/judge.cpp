#include "src/4_tools/oracle/judge.hpp"

#include <algorithm>
#include <cmath>

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/verify/replay.hpp"

namespace dispersal {
namespace {

template <class Value, class Other>
void raise_to(Value& most, Other value) {
  most = std::max(most, static_cast<Value>(value));
}

bool has_data(const Gauge& gauge) {
  return gauge.measured.expected > 1e-6 || gauge.measured.seen > 0;
}

// What no run of the job can end with.
std::optional<std::string> impossible(const Job& job, const Outcome& stated, bool has_slow) {
  const auto& [crashes, makespan, slow] = stated;
  if (!makespan && !job.horizon) return R"(it has no "makespan")";
  if (job.until == Until::slow && !slow && !(job.horizon && has_slow)) {
    return R"(it has no "slow_makespan")";
  }
  if (makespan && *makespan < 0) return fmt::format("a makespan of {} is negative", *makespan);
  if (slow && !(makespan && *makespan <= *slow)) {
    return fmt::format("the slow makespan {} comes before the makespan", *slow);
  }
  const Time last = slow ? *slow : job.horizon.value_or(makespan.value_or(0));
  // With room for a time that was rounded.
  if (static_cast<double>(crashes) > crash_budget(job.setting(), 1.0001 * last + 0.01)) {
    return fmt::format("{} are more than the budget of {} at t = {}, the last time that it gives",
                       counted(crashes, "crash", "crashes"), crash_budget(job.setting(), last),
                       last);
  }
  return std::nullopt;
}

}  // namespace

std::optional<Breach> Judge::hear(const Job& job, TraceReader& reader, bool counts, Count most) {
  played_.clear();
  waiting_.clear();
  ++grounds_.runs;
  work_ += job.vertices();
  Reach& reached = grounds_.reached;
  raise_to(reached.vertices, job.vertices());
  raise_to(reached.sources, job.setting().queues());
  for (Vertex v = 0; v < job.vertices(); ++v) {
    raise_to(reached.degree, job.setting().graph->neighbours(v).size());
  }
  return results_only_ ? hear_results(job, reader, counts) : hear_events(job, reader, counts, most);
}

std::optional<Breach> Judge::hear_events(const Job& job, TraceReader& reader, bool counts,
                                         Count most) {
  Referee referee(job, counts ? tests_ : unread_);
  const Coupling& state = referee.state();
  Reach& reached = grounds_.reached;
  const auto next = [&] {
    try {
      return reader.next();
    } catch (...) {
      waiting_ = referee.waiting();
      throw;
    }
  };
  while (const auto event = next()) {
    if (state.events > most) {
      return Breach{"flood",
                    fmt::format("it floods: over {} events and no end line", with_commas(most))};
    }
    ++grounds_.events;
    ++work_;
    if (played_.size() < limits::events_in_memory) played_.push_back(*event);
    if (auto breach = referee.play(*event)) return breach;
    raise_to(reached.depth, state.g.depth(event->robot));
  }
  rounded_ = rounded_ && referee.times_are_rounded();
  raise_to(reached.crashes, state.crashes);
  raise_to(reached.time, state.last.time);
  raise_to(reached.robots, state.g.robots.size());
  raise_to(reached.movers, referee.most_movers());

  const std::optional<EndLine>& end = reader.end_line();
  if (!end) return Breach{std::string(no_end_line), "it has no end line"};
  const std::optional<Illegal> wrong = wrong_end_line(*end, state);
  if (const auto why = referee.unfinished()) {
    return Breach{std::string(wrong ? "ends wrongly" : ends_early), "its trace " + *why};
  }
  if (wrong) return Breach{"end line", wrong->reason};
  if (counts) compare_with_exact(job, outcome_of(state));
  return std::nullopt;
}

std::optional<Breach> Judge::hear_results(const Job& job, TraceReader& reader, bool counts) {
  reader.skip_events();
  const std::optional<EndLine>& end = reader.end_line();
  if (!end) return Breach{std::string(no_end_line), "it has no end line"};
  const Outcome stated{end->crashes.value_or(0), end->makespan.value_or(std::nullopt),
                       end->slow_makespan.value_or(std::nullopt)};
  if (const auto why = impossible(job, stated, end->slow_makespan.has_value())) {
    return Breach{"end line", "the end line cannot be right: " + *why};
  }
  raise_to(grounds_.reached.crashes, stated.crashes);
  raise_to(grounds_.reached.time, stated.slow_makespan.value_or(stated.makespan.value_or(0)));
  if (!counts) return std::nullopt;
  work_ += results_.observe(job, *end) / 16;
  compare_with_exact(job, stated);
  return std::nullopt;
}

// A check on the other tests, and on the engine: it rests on spec/ alone.
void Judge::compare_with_exact(const Job& job, const Outcome& outcome) {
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

std::vector<Family> Judge::families() const {
  std::vector<Family> all;
  if (results_only_) {
    results_.report(all);
  } else {
    tests_.clocks.report(all);
    tests_.choices.report(all);
  }
  Family& means =
      all.emplace_back(Family{"exact means", "on up to 4 vertices", "the clocks, or the rule"});
  for (std::size_t k = 0; k < means_.size(); ++k) {
    const std::string name = k == 0 ? "makespans" : "slow makespans";
    const Measurement measured = means_.at(k).measure();
    means.gauges.push_back(
        {"the sum of the " + name + ", each over its exact mean", name, measured,
         "they are " + off_by(measured.seen / measured.expected, "long", "short")});
  }
  return all;
}

double Judge::needed(const std::vector<Family>& families) const {
  std::size_t tests = results_only_ ? ResultTests::tests() + means_.size() : 0;
  for (const Family& family : families) tests += results_only_ ? 0 : family.gauges.size();
  return needed_evidence(tests);
}

std::optional<Rejection> Judge::rejection(const std::string& only) const {
  const std::vector<Family> all = families();
  std::optional<Rejection> found = strongest(all, needed(all), only);
  if (found && !results_only_ && rounded_ && found->topic != "ties" && found->topic != "crashes") {
    const bool explains = found->topic == "waiting times" || found->topic == "seeds";
    found->cause = fmt::format("{}its times are rounded. {}",
                               explains ? "" : found->cause + ". Also, ", advice_on_rounding);
  }
  return found;
}

bool Judge::applied(const std::string& test) const {
  for (const Family& family : families()) {
    for (const Gauge& gauge : family.gauges) {
      if (family.topic + ": " + gauge.name == test && has_data(gauge)) return true;
    }
  }
  return false;
}

Grounds Judge::grounds() const {
  Grounds grounds = grounds_;
  const std::vector<Family> all = families();
  std::map<std::string, std::size_t> by_topic;
  for (const Family& family : all) {
    by_topic[family.topic] += static_cast<std::size_t>(
        std::count_if(family.gauges.begin(), family.gauges.end(), has_data));
  }
  for (const auto& [topic, tests] : by_topic) {
    grounds.tests += tests;
    if (tests == 0) grounds.idle_topics.push_back(topic);
  }
  // The test's own threshold, its mixture of 18 errors, and two standard deviations to spare.
  if (const double waits = tests_.clocks.waits(); waits > 0) {
    grounds.clock_error =
        std::expm1((std::sqrt(2 * (needed(all) + std::log(18))) + 2) / std::sqrt(waits));
  }
  return grounds;
}

}  // namespace dispersal
