#include "src/4_tools/oracle/clock_tests.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <span>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/random.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

// Sorts a value into groups, each with a rate test. The last group is open.
struct Grouping {
  std::string_view subject;  // With {} for the group.
  std::string_view axis;
  std::string_view cause;
  std::size_t groups;
  std::string_view words{};  // For the values 0, 1, ... Without them: 0, 1, 2 to 3, 4 to 7, ...

  [[nodiscard]] std::size_t group_of(std::uint64_t value) const {
    return std::min<std::size_t>(words.empty() ? std::bit_width(value) : value, groups - 1);
  }

  [[nodiscard]] std::string name_of(std::size_t k) const {
    if (!words.empty()) return std::string(split(words, '|').at(k));
    const std::int64_t low = (std::int64_t{1} << k) / 2;
    if (k + 1 == groups) return with_commas(low) + " or more";
    return k < 2 ? std::to_string(low) : with_commas(low) + " to " + with_commas(2 * low - 1);
  }

  [[nodiscard]] std::string label_of(std::size_t k) const {
    if (!words.empty()) return name_of(k);
    const std::int64_t low = (std::int64_t{1} << k) / 2;
    return low < 1024 ? std::to_string(low) : fmt::format("{}k", low / 1024);
  }
};

constexpr std::string_view narrow_field = "a narrow integer or a table that ends at this size";

struct ByRobot {
  Grouping grouping;
  std::uint64_t (*value)(const Mover&, RobotId queues);
};
constexpr std::array<ByRobot, 8> robot_groupings = {{
    {{"robots that are about to {}", "what the robot is about to do",
      "one kind of step has a clock of its own, or is taken without waiting", 4,
      "enter|move|settle|turn slow"},
     [](const Mover& m, RobotId) -> std::uint64_t {
       return m.depth == 0 ? 0 : m.targets == 0 ? 3 : m.settles ? 2 : 1;
     }},
    {{"A_{}", "the robot's index", "this robot is in a list twice, or is passed over", 25,
      "1|2|3|4|5|6|7|8|9|10|11|12|13|14|15|16|17|18|19|20|21|22|23|24|25+"},
     [](const Mover& m, RobotId queues) -> std::uint64_t { return index_of(m.robot, queues) - 1; }},
    {{"robots with an {} index", "the robot's index", "the low bits of the generator are weak", 2,
      "even|odd"},
     [](const Mover& m, RobotId queues) -> std::uint64_t { return index_of(m.robot, queues) % 2; }},
    {{"the robots of source {}", "the robot's source",
      "the sources share a clock, where each queue needs its own", 4, "0|1|2|3+"},
     [](const Mover& m, RobotId queues) -> std::uint64_t { return queue_of(m.robot, queues); }},
    {{"robots whose number of targets is {}", "number of targets, from",
      "there is a clock for each target or edge, where each robot has just one", 12},
     [](const Mover& m, RobotId) -> std::uint64_t { return m.targets; }},
    {{"robots at depth {}", "the robot's depth, from", narrow_field, 14},
     [](const Mover& m, RobotId) -> std::uint64_t { return m.depth; }},
    {{"robots with an index of {}", "the robot's index, from", narrow_field, 20},
     [](const Mover& m, RobotId queues) -> std::uint64_t { return index_of(m.robot, queues); }},
    {{"robots on vertex {}", "the robot's vertex, from", narrow_field, 20},
     [](const Mover& m, RobotId) -> std::uint64_t { return m.at; }},
}};

// A group must be known when the wait begins, so no stay since then may decide it.
struct ByMoment {
  Grouping grouping;
  std::uint64_t (*value)(const Coupling&, const Movers&, Time);
};
constexpr std::array<ByMoment, 5> moment_groupings = {{
    {{"robots {} the makespan", "the part of the run",
      "the code that runs on after the makespan keeps time differently", 2, "before|after"},
     [](const Coupling& state, const Movers&, Time) -> std::uint64_t {
       return state.makespan ? 1 : 0;
     }},
    {{"robots while the number that can move is {}", "robots that can move, from",
      "the total rate is not the number of robots, or a queue of alarms is full", 14},
     [](const Coupling&, const Movers& movers, Time) -> std::uint64_t { return movers.size(); }},
    {{"robots while the number of crashes is {}", "crashes so far, from",
      "a crashed robot keeps its clock, or takes another's with it", 20},
     [](const Coupling& state, const Movers&, Time) {
       return static_cast<std::uint64_t>(state.crashes);
     }},
    {{"robots in graphs of {} vertices", "vertices, from", narrow_field, 20},
     [](const Coupling& state, const Movers&, Time) -> std::uint64_t {
       return state.g.graph->size();
     }},
    {{"robots at time {}", "time, from", "time is kept in a float or in fixed point", 22},
     [](const Coupling&, const Movers&, Time began) {
       return static_cast<std::uint64_t>(std::min(began, 1e9));
     }},
}};

constexpr Grouping freshness{
    "a robot that {}", "a robot that",
    "a stale alarm: a robot needs a new one after each step and when it is freed, and only one", 3,
    "has just acted|was just freed|was already free"};

// Waits are sorted by these quantiles of the exponential law.
constexpr std::array wait_quantiles{0.0,  0x1p-14, 0x1p-10,    0x1p-6,      0.125,       0.25, 0.5,
                                    0.75, 0.875,   1 - 0x1p-6, 1 - 0x1p-10, 1 - 0x1p-14, 1.0};

double wait_at(std::size_t k) { return -std::log1p(-wait_quantiles.at(k)); }

TestReading rate_reading(std::string_view who, std::string label, const RateTest& test,
                         std::string_view clocks = "these clocks") {
  const Measurement measured = test.measure();
  return {
      fmt::format("the rate of {}", who), std::move(label), measured,
      fmt::format("{} are {}", clocks, off_by(measured.seen / measured.expected, "fast", "slow"))};
}

TestGroup readings_of(const Grouping& grouping, std::span<const RateTest> tests) {
  TestGroup group{"clocks", std::string(grouping.axis), std::string(grouping.cause)};
  for (std::size_t k = 0; k < tests.size(); ++k) {
    group.readings.push_back(
        rate_reading(fmt::format(fmt::runtime(grouping.subject), grouping.name_of(k)),
                     grouping.label_of(k), tests[k]));
  }
  // Something that is too small fails from some size on, which no one group shows whole.
  RateTest tail;
  for (std::size_t k = tests.size(); grouping.words.empty() && k-- > 1;) {
    const Measurement part = tests[k].measure();
    tail.count(part.seen);
    tail.expose(part.expected);
    if (k + 1 == tests.size()) continue;
    const std::string from = with_commas((std::int64_t{1} << k) / 2) + " or more";
    group.readings.push_back(rate_reading(fmt::format(fmt::runtime(grouping.subject), from),
                                          grouping.label_of(k) + "+", tail));
    group.readings.back().plotted = false;
  }
  return group;
}

}  // namespace

ClockTests::ClockTests() {
  static_assert(wait_quantiles.size() == wait_ranges + 1);
  for (const ByRobot& by : robot_groupings) by_robot_.emplace_back(by.grouping.groups);
  for (const ByMoment& by : moment_groupings) by_moment_.emplace_back(by.grouping.groups);
}

void ClockTests::begin_run() {
  start_ = waits_in_run_ = 0;
  scaled_wait_ = 0;
}

void ClockTests::watch(const Mover& mover, RobotId queues, bool comes, Time now) {
  for (std::size_t k = 0; k < robot_groupings.size(); ++k) {
    const auto& [grouping, value] = robot_groupings[k];
    by_robot_[k][grouping.group_of(value(mover, queues))].expose(comes ? -now : now);
  }
}

void ClockTests::pass(const Coupling& state, const Movers& movers, const Event& last_change,
                      Time now, const Mover* acting) {
  const Time time = now - last_change.time;
  const RobotId last_actor = last_change.robot;
  const double exposure = time * static_cast<double>(movers.size());
  scaled_wait_ += exposure;
  all_.expose(exposure);
  for (std::size_t k = 0; k < moment_groupings.size(); ++k) {
    const auto& [grouping, value] = moment_groupings[k];
    RateTest& test = by_moment_[k][grouping.group_of(value(state, movers, last_change.time))];
    test.expose(exposure);
    if (acting != nullptr) test.count();
  }
  const double again = last_actor != nobody && movers.place_of(last_actor) ? 1 : 0;
  const auto fresh = static_cast<double>(movers.fresh());
  by_freshness_[0].expose(time * again);
  by_freshness_[1].expose(time * (fresh - again));
  by_freshness_[2].expose(time * (static_cast<double>(movers.size()) - fresh));
  if (acting == nullptr) return;

  all_.count();
  const bool is_fresh = acting->since_change == movers.changes();
  by_freshness_[acting->robot == last_actor ? 0 : is_fresh ? 1 : 2].count();
  for (std::size_t k = 0; k < robot_groupings.size(); ++k) {
    const auto& [grouping, value] = robot_groupings[k];
    by_robot_[k][grouping.group_of(value(*acting, state.g.queues()))].count();
  }
  observe_wait(std::exchange(scaled_wait_, 0));
}

void ClockTests::observe_wait(double scaled) {
  const double quantile = -std::expm1(-scaled);
  const auto* const above =
      std::upper_bound(wait_quantiles.begin(), wait_quantiles.end() - 1, quantile);
  ++waits_in_.at(static_cast<std::size_t>(above - wait_quantiles.begin()) - 1);
  ++waits_;
  const bool is_short = quantile < 0.5;
  next_wait_.observe(is_short == std::exchange(last_wait_short_, is_short), 0.5);
  if (waits_in_run_ == 0) {
    next_run_.observe(is_short == std::exchange(last_first_wait_short_, is_short), 0.5);
  }
  if (waits_in_run_ < starts_.size()) observe_start(scaled);
  ++waits_in_run_;
}

// In the model no two runs begin alike. A real generator is allowed 20 bits for one wait, and for
// two nearly all that a seed has.
void ClockTests::observe_start(double scaled) {
  constexpr std::array values{0x1p20, 0x1p30};
  constexpr std::size_t most_kept = 1U << 17U;
  std::unordered_set<std::uint64_t>& known = starts_.at(waits_in_run_);
  start_ = derive(start_, std::bit_cast<std::uint64_t>(scaled));
  RateTest& repeats = repeats_.at(waits_in_run_);
  repeats.expose(static_cast<double>(known.size()) / values.at(waits_in_run_));
  if (known.contains(start_)) repeats.count();
  if (known.size() < most_kept) known.insert(start_);
}

void ClockTests::report(std::vector<TestGroup>& groups) const {
  // Beside the first robots, a plot shows that the error is the same for all.
  TestGroup all = readings_of(robot_groupings[1].grouping, by_robot_[1]);
  all.cause =
      "a wrong unit of time, an approximate logarithm, or a total rate that miscounts the robots";
  for (TestReading& reading : all.readings) reading.measured.evidence = 0;
  all.readings.insert(all.readings.begin(), rate_reading("all robots", "all", all_, "clocks"));
  groups.push_back(std::move(all));
  for (std::size_t k = 0; k < by_moment_.size(); ++k) {
    groups.push_back(readings_of(moment_groupings.at(k).grouping, by_moment_[k]));
  }
  for (std::size_t k = 0; k < by_robot_.size(); ++k) {
    groups.push_back(readings_of(robot_groupings.at(k).grouping, by_robot_[k]));
  }
  groups.push_back(readings_of(freshness, by_freshness_));

  TestGroup& waits = groups.emplace_back(TestGroup{
      "waiting times", "the wait in means, from",
      "waits are not exponential: a table or a cut-off in the logarithm, few random bits, "
      "or fixed steps of time"});
  for (std::size_t k = 0; k < wait_ranges; ++k) {
    OddsTest test;
    test.observe(waits_in_.at(k), waits_, wait_quantiles.at(k + 1) - wait_quantiles.at(k));
    waits.readings.push_back(odds_reading(
        k + 1 < wait_ranges ? fmt::format("one lasts from {:.2g} to {:.2g} times its mean",
                                          wait_at(k), wait_at(k + 1))
                            : fmt::format("one lasts over {:.2g} times its mean", wait_at(k)),
        fmt::format("{:.2g}", wait_at(k)), test.measure()));
  }
  if (TestReading& instant = waits.readings.front();
      instant.measured.seen > instant.measured.expected) {
    instant.cause =
        "an alarm that fell due while its robot was blocked goes off at once, or time is kept in a "
        "float";
  }
  groups.push_back(
      {"waiting times",
       "on one side of the median",
       "a random number is used twice, or the generator is seeded from the time or not mixed",
       {odds_reading("two in a row are on one side of the median", "two waits in a row",
                     next_wait_.measure()),
        odds_reading("the first of two runs in a row are on one side of the median",
                     "the first waits of two runs", next_run_.measure())}});

  const auto repeat = [&](std::size_t k, std::string name, std::string label) {
    const Measurement measured = repeats_.at(k).measure_excess();
    // Among v values, about s^2 / 2v of s runs repeat an earlier one.
    const auto kept = static_cast<double>(starts_.at(k).size());
    const double bits = std::log2(std::max(kept, kept * kept / (2 * measured.seen)));
    return TestReading{std::move(name), std::move(label), measured,
                       fmt::format("only about {:.0f} random bits decide it", bits)};
  };
  groups.push_back(
      {"seeds",
       "runs that begin alike",
       "only part of the seed is used, or the same seed for several runs",
       {repeat(1, "a run begins with the same two waits as an earlier one", "in two waits")}});
  groups.push_back(
      {"seeds",
       "runs that begin alike",
       "a table of logarithms or few random bits, or only part of the seed is used",
       {repeat(0, "a run begins with the same wait as an earlier one", "in one wait")}});
}

}  // namespace dispersal
