#include "src/3_runs/statistics/evidence.hpp"
#include "src/3_runs/theory/limit_laws.hpp"
#include "src/4_tools/paper/experiments.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

TEST(Intervals, MatchTheTables) {
  const Summary summary = summarize({1, 2, 3, 4, 5});
  EXPECT_DOUBLE_EQ(summary.mean, 3);
  EXPECT_NEAR(summary.margin(), 2.776 * std::sqrt(2.5 / 5), 1e-3);
  EXPECT_FALSE(summarize({7}).sd);
  EXPECT_NEAR(proportion_interval(0, 100).high, 1 - std::pow(0.025, 0.01), 1e-9);
  EXPECT_NEAR(proportion_interval(5, 10).low, 0.1871, 1e-4);
}

// Ville's inequality at the level 1/20, looking after every observation.
TEST(Evidence, UnderTheModelItRarelyGrows) {
  Random random(1);
  std::array<int, 4> alarms{};
  for (int trial = 0; trial < 400; ++trial) {
    RateTest rate;
    OddsTest odds;
    MeanTest mean;
    RateTest rare;
    std::array<double, 4> most{};
    for (int k = 0; k < 100; ++k) {
      rate.expose(random.exponential(1));
      rate.count();
      odds.observe(random.below(3) == 0, 1.0 / 3);
      mean.observe(random.exponential(0.5), 2, 2);
      rare.expose(0.01);
      if (random.chance(0.01)) rare.count();
      most = {std::max(most[0], rate.measure().evidence),
              std::max(most[1], odds.measure().evidence),
              std::max(most[2], mean.measure().evidence),
              std::max(most[3], rare.measure_excess().evidence)};
    }
    for (std::size_t k = 0; k < most.size(); ++k) {
      alarms.at(k) += most.at(k) >= std::log(20) ? 1 : 0;
    }
  }
  EXPECT_THAT(alarms, testing::Each(testing::Le(20)));
}

TEST(Evidence, AMeanThatIsOffEitherWayIsFound) {
  for (const double factor : {0.8, 1.2}) {
    Random random(1);
    MeanTest mean;
    for (int k = 0; k < 3000; ++k) mean.observe(factor * random.exponential(1), 1, 1);
    EXPECT_GT(mean.measure().evidence, std::log(1e6));
  }
}

TEST(LimitLaws, TracyWidomHasItsKnownMeanAndVariance) {
  double mean = 0;
  double square = 0;
  double below = tracy_widom(-6);
  for (int k = -59; k <= 40; ++k) {
    const double above = tracy_widom(k / 10.0);
    const double middle = (k - 0.5) / 10;
    mean += middle * (above - below);
    square += middle * middle * (above - below);
    below = above;
  }
  EXPECT_NEAR(mean, -1.7711, 1e-3);
  EXPECT_NEAR(square - mean * mean - 0.01 / 12, 0.8132, 1e-3);  // Sheppard's correction.
}

TEST(LimitLaws, TheFastSampleOfBHasTheLawOfTheSpecification) {
  constexpr Time t = 20;
  constexpr RobotId robots = 16;  // Those behind cannot hold up the ones that cross.
  Random random(1);
  std::vector<double> fast;
  std::vector<double> plain;
  for (int run = 0; run < 8000; ++run) {
    fast.push_back(static_cast<double>(sample_crossings({t / 2, t}, random).back()));
    Tasep b;
    Time now = 0;
    while ((now += random.exponential(robots)) <= t) b.activate(1 + random.below(robots));
    plain.push_back(static_cast<double>(b.crossed));
  }
  EXPECT_NEAR(summarize(fast).mean, summarize(plain).mean, 3 * summarize(fast).margin());
  EXPECT_NEAR(must(summarize(fast).sd), must(summarize(plain).sd), 0.05);
}

TEST(Paper, TheStandInsHaveThePapersSizes) {
  EXPECT_EQ(small_stand_in().graph->size(), 62);
  EXPECT_EQ(indoor_stand_in().graph->size(), 300);
}

TEST(Paper, TextStaysTextInCsvAndHtml) {
  const Section section{"s", "<b>", {}, {{"a,b", "n"}, {"=1+\"x\"", "-2"}}};
  EXPECT_EQ(section_csv(section), "\"a,b\",n\n\"'=1+\"\"x\"\"\",-2\n");
  EXPECT_THAT(sections_page("", {section}),
              testing::AllOf(HasSubstr("&lt;b&gt;"), Not(HasSubstr("<b>"))));
}

}  // namespace
}  // namespace dispersal
