#include <algorithm>
#include <cmath>

#include "src/1_ground/support/interrupt.hpp"
#include "src/3_runs/theory/limit_laws.hpp"
#include "src/4_tools/paper/experiments.hpp"

namespace dispersal {
namespace {

constexpr double tracy_widom_mean = -1.7711;
constexpr double tracy_widom_variance = 0.8132;

// For each time, the samples of B_t.
std::vector<std::vector<double>> crossings(ExperimentRunner& runner, const std::vector<Time>& times,
                                           double runs) {
  std::vector<std::vector<double>> samples(times.size(), std::vector<double>(runner.scaled(runs)));
  const Seed seed = runner.next_seed();
  parallel_for(runner.scaled(runs), runner.jobs, [&](std::uint64_t run, unsigned /*thread*/) {
    throw_if_interrupted();
    Random random(derive(seed, run));
    const std::vector<Count> crossed = sample_crossings(times, random);
    for (std::size_t k = 0; k < times.size(); ++k) {
      samples[k][run] = static_cast<double>(crossed[k]);
    }
  });
  return samples;
}

// The scale of the fluctuations in equation (1).
double scale_at(Time t) { return std::cbrt(t / 16); }

// Half the width of the 95% interval for a variance, from the fourth moment.
double variance_margin(const std::vector<double>& values, double mean) {
  std::vector<double> squares;
  squares.reserve(values.size());
  for (const double value : values) squares.push_back((value - mean) * (value - mean));
  return summarize(squares).margin();
}

}  // namespace

Section tasep_growth(ExperimentRunner& runner) {
  const std::vector<Time> times{16, 64, 256, 1024, 4096};
  Section section{
      .title = "B_t: the rate 1/4, and fluctuations of order t^(1/3)",
      .paragraphs =
          {fmt::format(
               "{} runs of B. B_t / t should tend to 1/4, and sd / t^(1/3) to a constant, which "
               "equation (1) puts at {:.4f}. The variable X = (t/4 - B_t) / (2^(-4/3) t^(1/3)) "
               "should tend to the Tracy-Widom law, with mean {} and variance {}.",
               runner.scaled(4000), std::sqrt(tracy_widom_variance) * scale_at(1), tracy_widom_mean,
               tracy_widom_variance),
           "The mean of X comes slowly because B_t is a count: it is the whole part of the point "
           "at which the crossing times pass t, and so half a robot too low on average. That "
           "shifts X by 1.26 t^(-1/3). The column 'shifted' uses B_t + 1/2. Rounding also adds "
           "0.53 t^(-2/3) to the variance."},
      .rows = {{"t", "B_t/t", "margin", "sd/t^(1/3)", "mean X", "shifted", "X margin", "variance X",
                "variance margin"}},
      .plots = {{.x_label = "t",
                 .y_label = "mean of X",
                 .log_x = true,
                 .series = {{"from B_t"}, {"from B_t + 1/2"}},
                 .title = "B_t, scaled, approaches the Tracy-Widom mean",
                 .subtitle = "X = (t/4 - B_t) / (2^(-4/3) t^(1/3)), with 95% intervals"}}};
  const auto samples = crossings(runner, times, 4000);
  for (std::size_t k = 0; k < times.size(); ++k) {
    const Time t = times[k];
    const double scale = scale_at(t);
    const Summary b = summarize(samples[k]);
    const double sd = b.sd.value_or(0);
    const double x = (t / 4 - b.mean) / scale;
    section.rows.push_back({fixed(t), fixed(b.mean / t, 5), fixed(b.margin() / t, 5),
                            fixed(sd / std::cbrt(t), 4), fixed(x, 3), fixed(x - 0.5 / scale, 3),
                            fixed(b.margin() / scale, 3), fixed(sd * sd / scale / scale, 3),
                            fixed(variance_margin(samples[k], b.mean) / scale / scale, 3)});
    section.plots[0].series[0].points.push_back({t, x, b.margin() / scale});
    section.plots[0].series[1].points.push_back({t, x - 0.5 / scale, b.margin() / scale});
  }
  add_reference_line(section.plots[0], "Tracy-Widom", tracy_widom_mean);
  return section;
}

Section tasep_law(ExperimentRunner& runner) {
  constexpr Time t = 2000;
  const std::vector<double> samples = crossings(runner, {t}, 10'000).front();
  Section section{
      .title = "Equation (1) against the Tracy-Widom law",
      .paragraphs = {fmt::format(
          "The chance that B_t <= k at t = {}, from {} runs, beside 1 - F_2(-s). B_t <= k means "
          "that crossing k + 1 comes after t, so the law is taken at s = (k + 1 - t/4) / (2^(-4/3) "
          "t^(1/3)). The column 'unshifted' takes it at k, as equation (1) is printed; both have "
          "the same limit. F_2 is computed as the Fredholm determinant of the Airy kernel.",
          t, samples.size())},
      .rows = {{"k", "s", "measured", "low", "high", "1 - F_2(-s)", "unshifted"}},
      .plots = {{.x_label = "s",
                 .y_label = "chance that B_t <= k",
                 .series = {{.name = "measured", .style = Series::Style::points},
                            {.name = "1 - F_2(-s)", .style = Series::Style::reference}},
                 .title = "Equation (1): the law of B_t",
                 .subtitle = fmt::format("t = {}, with 95% intervals", t)}}};
  const double scale = scale_at(t);
  for (int above = -4; above <= 20; ++above) {
    const double k = t / 4 + above;
    const double s = (above + 1) / scale;
    const auto hits =
        std::count_if(samples.begin(), samples.end(), [&](double b) { return b <= k; });
    const double share = static_cast<double>(hits) / static_cast<double>(samples.size());
    const Interval chance = proportion_interval(hits, std::ssize(samples));
    section.plots[0].series[0].points.push_back({s, share, (chance.high - chance.low) / 2});
    section.plots[0].series[1].points.push_back({s, 1 - tracy_widom(-s)});
    if (above % 2 != 0) continue;
    section.rows.push_back({fixed(k), fixed(s, 2), fixed(share, 4), fixed(chance.low, 4),
                            fixed(chance.high, 4), fixed(1 - tracy_widom(-s), 4),
                            fixed(1 - tracy_widom(-above / scale), 4)});
  }
  return section;
}

}  // namespace dispersal
