#include "src/4_tools/oracle/test_group.hpp"

#include <algorithm>
#include <cmath>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"

namespace dispersal {
namespace {

Plot plot_of(const TestGroup& group, const TestReading& rejecting) {
  Plot plot{.x_label = group.axis,
            .y_label = "seen / expected",
            .title = group.topic + ": " + rejecting.name,
            .subtitle = rejecting.size};
  Series others{"seen, with 2 standard errors", {}, Series::Style::points};
  Series rejected{"the test that rejects", {}, Series::Style::points};
  for (const TestReading& reading : group.readings) {
    const auto [seen, expected, evidence] = reading.measured;
    // A point with little behind it would set the scale, and say nothing.
    if (&reading != &rejecting && (expected < 10 || !reading.plotted)) continue;
    const double base = std::max(expected, 1e-3);
    const double ratio = seen / base;
    (&reading == &rejecting ? rejected : others)
        .points.push_back({static_cast<double>(plot.x_names.size()), ratio,
                           std::min(ratio, 2 * std::sqrt(seen) / base)});
    plot.x_names.push_back(reading.label);
  }
  const double end = static_cast<double>(plot.x_names.size()) - 0.5;
  plot.series = {others, rejected, {"the model", {{-0.5, 1}, {end, 1}}, Series::Style::reference}};
  if (others.points.empty()) plot.series.erase(plot.series.begin());
  return plot;
}

std::string counts_of(const Measurement& measured) {
  return fmt::format("seen {}, expected {}", with_commas(std::llround(measured.seen)),
                     measured.expected < 100 ? fmt::format("{:.2g}", measured.expected)
                                             : with_commas(std::llround(measured.expected)));
}

std::string likely_cause(const TestGroup& group, const TestReading& reading, bool rounded_times) {
  const std::string& cause = reading.cause.empty() ? group.cause : reading.cause;
  if (!rounded_times || group.topic == "ties" || group.topic == "crashes") return cause;
  const bool explains = group.topic == "waiting times" || group.topic == "seeds";
  return fmt::format("{}its times are rounded. {}", explains ? "" : cause + ". Also, ",
                     advice_on_rounding);
}

}  // namespace

// A tenth of the rate is left for the limit on one wait in JobChecker.
double needed_evidence(std::size_t tests) {
  return std::log(static_cast<double>(tests) / (0.9 * false_alarm_rate));
}

std::optional<Failure> strongest(const std::vector<TestGroup>& groups, double needed,
                                 const std::string& only, bool rounded_times) {
  double most = 0;
  for (const TestGroup& group : groups) {
    for (const TestReading& reading : group.readings) {
      most = std::max(most, reading.measured.evidence);
    }
  }
  // CrashOpportunity alone lifts some part of the data above the whole, but hardly by this much.
  const double enough = only.empty() ? std::max(needed, most - 8) : needed;
  for (const TestGroup& group : groups) {
    for (const TestReading& reading : group.readings) {
      if (!(reading.measured.evidence >= enough)) continue;
      const std::string test = group.topic + ": " + reading.name;
      if (!only.empty() && test != only) continue;
      return Failure{
          "distribution",
          fmt::format("{}: {}, so {}. Likely cause: {}", test, counts_of(reading.measured),
                      reading.size, likely_cause(group, reading, rounded_times)),
          test, reading.measured.evidence / needed, plot_of(group, reading)};
    }
  }
  return std::nullopt;
}

std::string off_by(double ratio, std::string_view more, std::string_view less) {
  const std::string_view way = ratio > 1 ? more : less;
  const double factor = ratio > 1 ? ratio : 1 / ratio;
  if (!(factor < 100)) return fmt::format("far too {}", way);
  if (factor >= 1.8) return fmt::format("about {:.2g} times too {}", factor, way);
  const double percent = 100 * std::abs(ratio - 1);
  return fmt::format("about {:.{}f}% {}{}", percent, percent < 1.5 ? 1 : 0,
                     more == "fast" ? "" : "too ", way);
}

TestReading odds_reading(std::string name, std::string label, const Measurement& measured) {
  return {std::move(name), std::move(label), measured,
          "that is " + off_by(measured.seen / measured.expected, "common", "rare")};
}

}  // namespace dispersal
