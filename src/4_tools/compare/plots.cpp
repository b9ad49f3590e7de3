#include "src/4_tools/compare/plots.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/theory/bound.hpp"

namespace dispersal {
namespace {

std::string makespan_name(bool slow) { return slow ? "slow makespan" : "makespan"; }

std::string time_axis(const Mission& mission) {
  return mission.clock == Clock::sync ? "rounds" : "time, in mean waits of a robot";
}

std::string plot_title(std::string_view what, const Mission& mission) {
  return fmt::format("{} on {}{}", what, counted(mission.vertices, "vertex", "vertices"),
                     mission.sources > 1 ? " with " + counted(mission.sources, "source") : "");
}

std::string crashes_text(const Mission& mission, const std::string& adversary) {
  return fmt::format("the {} adversary{}", adversary,
                     mission.variant == Variant::idle_crash ? " and idle crashes" : "");
}

// The times must be in ascending order.
std::vector<Series::Point> histogram(const std::vector<Time>& times, double width, double runs) {
  std::vector<Series::Point> bars;
  if (times.empty()) return bars;
  const auto bin = [&](Time time) { return std::floor(time / width); };
  const double first = bin(times.front());
  bars.resize(static_cast<std::size_t>(bin(times.back()) - first) + 2);  // The last closes it.
  for (const Time time : times) bars[static_cast<std::size_t>(bin(time) - first)].y += 100 / runs;
  for (std::size_t k = 0; k < bars.size(); ++k) {
    bars[k].x = (first + static_cast<double>(k)) * width;
  }
  return bars;
}

}  // namespace

Plot distribution_plot(const Comparison& one, const std::string& guarantee,
                       const std::string& adversary) {
  const auto& [mission, runs] = *one.sample;
  const auto count = static_cast<double>(runs.size());
  std::array<std::vector<Time>, 2> reached;
  std::vector<Time> ends{};  // The first and last times, and the guarantees.
  double width = 0;
  for (const bool slow : {false, true}) {
    std::vector<Time>& times = reached.at(slow ? 1 : 0) = times_of(runs, slow);
    std::erase_if(times, [](Time time) { return std::isinf(time); });
    std::sort(times.begin(), times.end());
    if (const auto& guaranteed = (slow ? one.slow : one.covered).guarantee) {
      ends.push_back(guaranteed->time);
    }
    if (times.empty()) continue;
    ends.insert(ends.end(), {times.front(), times.back()});
    // Freedman and Diaconis's rule.
    const Time quartiles = times[times.size() * 3 / 4] - times[times.size() / 4];
    width = std::max(width, 2 * quartiles / std::cbrt(count));
  }
  // A bar must be wide enough to see, however far away the guarantee is.
  const auto [low, high] = std::minmax_element(ends.begin(), ends.end());
  width = std::max({width, ends.empty() ? 0 : (*high - *low) / 200, 1e-3});
  const bool rounds = mission.clock == Clock::sync;
  if (rounds) width = std::ceil(width);

  Plot plot{.x_label = time_axis(mission),
            .y_label = "% of runs",
            .title = plot_title("Makespans", mission),
            .subtitle = fmt::format("{}, {}", counted(std::ssize(runs), "run"),
                                    mission.c > 0 ? fmt::format("c = {}, with {}", mission.c,
                                                                crashes_text(mission, adversary))
                                                  : "no crashes")};
  for (const bool slow : {false, true}) {
    const std::vector<Time>& times = reached.at(slow ? 1 : 0);
    Series bars{makespan_name(slow), histogram(times, width, count), Series::Style::bars};
    // So that a round is in the middle of its bar.
    for (Series::Point& point : bars.points) point.x -= rounds ? 0.5 : 0;
    if (times.size() < runs.size()) {
      bars.name += ", not reached in " + counted(std::ssize(runs) - std::ssize(times), "run");
    }
    plot.series.push_back(std::move(bars));
  }
  for (const bool slow : {false, true}) {
    if (const auto& guaranteed = (slow ? one.slow : one.covered).guarantee) {
      plot.series.push_back({fmt::format("{}{}: {}", guarantee, slow ? ", slow" : "",
                                         time_rounded_up(guaranteed->time)),
                             {{guaranteed->time}},
                             Series::Style::upright,
                             slow ? 1 : 0});
    }
  }
  return plot;
}

Plot sweep_plot(std::vector<Comparison> all, const std::string& guarantee,
                const std::string& adversary) {
  std::sort(all.begin(), all.end(), [](const Comparison& a, const Comparison& b) {
    return a.sample->mission.c < b.sample->mission.c;
  });
  const auto& [mission, runs] = *all.front().sample;
  Plot plot{.x_label = "c",
            .y_label = time_axis(mission),
            .title = plot_title("Mean makespans", mission),
            .subtitle = fmt::format("{} for each c, with {}{}", counted(std::ssize(runs), "run"),
                                    crashes_text(mission, adversary),
                                    runs.size() > 1 ? "; 95% intervals" : "")};
  std::vector<Series> bounds;
  for (const bool slow : {false, true}) {
    Series means{makespan_name(slow)};
    Series bound{guarantee + (slow ? ", slow" : ""), {}, Series::Style::reference, slow ? 1 : 0};
    for (const Comparison& each : all) {
      const double c = each.sample->mission.c;
      if (const auto& time = slow ? each.measured.slow_makespan : each.measured.makespan) {
        means.points.push_back({c, time->mean, time->margin()});
      }
      if (const auto& guaranteed = (slow ? each.slow : each.covered).guarantee) {
        bound.points.push_back({c, guaranteed->time});
      }
    }
    if (means.points.size() < all.size()) means.name += ", where every run reached it";
    plot.series.push_back(std::move(means));
    if (!bound.points.empty()) bounds.push_back(std::move(bound));
  }
  plot.series.insert(plot.series.end(), bounds.begin(), bounds.end());
  return plot;
}

}  // namespace dispersal
