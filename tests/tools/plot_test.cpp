#include "src/4_tools/compare/plots.hpp"
#include "src/4_tools/paper/experiments.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

TEST(Plots, TextStaysText) {
  EXPECT_THAT(
      plot_svg({"<x>", "<x>", false, {{"<x>\x01", {{1, 2}}}}, "<x>", "<x>"}),
      testing::AllOf(HasSubstr("&lt;x&gt;"), Not(HasSubstr("<x>")), Not(HasSubstr("\x01"))));
}

TEST(Plots, OnePointOrNoneStillHasAScale) {
  for (const Series& series :
       {Series{}, {"", {{0, 0}}}, {"", {{1e12, 7}}}, {"", {{5}}, Series::Style::upright}}) {
    const std::string svg = plot_svg({.series = {series}});
    EXPECT_THAT(svg, testing::AllOf(Not(HasSubstr("nan")), Not(HasSubstr("inf"))));
    EXPECT_LT(svg.size(), 10'000);
  }
}

TEST(Plots, ADistributionHoldsEveryRunThatGotThereAndMarksTheGuarantee) {
  Sample sample{{10}};
  for (const Time t : {20.0, 21.0, 21.5, 90.0}) sample.runs.push_back({{0, t, t + 1}});
  sample.runs.push_back({{0, 30, std::nullopt}});
  const Comparison found = compare_with_guarantee(sample, 0.9);
  EXPECT_EQ(found.covered.late, 1);
  EXPECT_EQ(found.slow.late, 2);
  const Plot plot = distribution_plot(found, "", "");
  for (const auto& [k, percent] : {std::pair{0U, 100}, {1U, 80}}) {
    double sum = 0;
    for (const Series::Point& bar : plot.series.at(k).points) sum += bar.y;
    EXPECT_NEAR(sum, percent, 1e-9);
  }
  EXPECT_THAT(plot.series.at(1).name, HasSubstr("not reached in 1 run"));
  EXPECT_EQ(plot.series.at(2).points.at(0).x, guarantee({10}, 0.9).time);
}

TEST(LongPlots, OfTheTheoremGiveEachScenarioAColour) {
  ExperimentRunner runner{1, 1, 0};
  std::size_t scenarios = 0;
  const Section section = theorem_bound(runner);
  for (const Plot& plot : section.plots) {
    EXPECT_LE(plot.series.size() - 1, plot_colours);  // The last is t_n.
    scenarios += plot.series.size() - 1;
  }
  EXPECT_EQ(4 * scenarios + 1, section.rows.size());
}

}  // namespace
}  // namespace dispersal
