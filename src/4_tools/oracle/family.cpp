#include "src/4_tools/oracle/family.hpp"

#include <algorithm>
#include <cmath>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

Plot plot_of(const Family& family, const Gauge& culprit) {
  Plot plot{.x_label = family.axis,
            .y_label = "seen / expected",
            .title = family.topic + ": " + culprit.name,
            .subtitle = culprit.size};
  Series others{"seen, with 2 standard errors", {}, Series::Style::points};
  Series rejected{"the test that rejects", {}, Series::Style::points};
  for (const Gauge& gauge : family.gauges) {
    const auto [seen, expected, evidence] = gauge.measured;
    // A point with little behind it would set the scale, and say nothing.
    if (&gauge != &culprit && (expected < 10 || !gauge.plotted)) continue;
    const double base = std::max(expected, 1e-3);
    const double ratio = seen / base;
    (&gauge == &culprit ? rejected : others)
        .points.push_back({static_cast<double>(plot.x_names.size()), ratio,
                           std::min(ratio, 2 * std::sqrt(seen) / base)});
    plot.x_names.push_back(gauge.label);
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

}  // namespace

// A tenth of the rate is left for the referee's limit on one wait.
double needed_evidence(std::size_t tests) {
  return std::log(static_cast<double>(tests) / (0.9 * false_alarm_rate));
}

std::optional<Rejection> strongest(const std::vector<Family>& families, double needed,
                                   const std::string& only) {
  double most = 0;
  for (const Family& family : families) {
    for (const Gauge& gauge : family.gauges) {
      most = std::max(most, gauge.measured.evidence);
    }
  }
  // Chance alone lifts some part of the data above the whole, but hardly by this much.
  const double enough = only.empty() ? std::max(needed, most - 8) : needed;
  for (const Family& family : families) {
    for (const Gauge& gauge : family.gauges) {
      if (!(gauge.measured.evidence >= enough)) continue;
      const std::string test = family.topic + ": " + gauge.name;
      if (!only.empty() && test != only) continue;
      return Rejection{family.topic,
                       test,
                       fmt::format("{}, so {}", counts_of(gauge.measured), gauge.size),
                       gauge.cause.empty() ? family.cause : gauge.cause,
                       gauge.measured.evidence / needed,
                       plot_of(family, gauge)};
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

Gauge odds_gauge(std::string name, std::string label, const Measurement& measured) {
  return {std::move(name), std::move(label), measured,
          "that is " + off_by(measured.seen / measured.expected, "common", "rare")};
}

}  // namespace dispersal
