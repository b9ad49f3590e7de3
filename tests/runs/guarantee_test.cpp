#include "dispersal/guarantee.hpp"

#include <boost/math/distributions/binomial.hpp>

#include "src/2_files/graph/components.hpp"
#include "src/3_runs/theory/bound.hpp"
#include "src/3_runs/theory/last_passage.hpp"
#include "src/3_runs/theory/limit_laws.hpp"
#include "src/4_tools/compare/comparison.hpp"
#include "src/4_tools/paper/experiments.hpp"
#include "src/4_tools/search/generators.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

// Never below the truth, and above it by little more than the margin.
void expect_just_above(double found, double truth) {
  EXPECT_GE(found, truth);
  EXPECT_LE(found, truth * (1 + 2e-7));
}

// The chance of so many hits or more.
double binomial_tail(Count hits, Count trials, double chance) {
  if (hits == 0) return 1;
  return cdf(complement(boost::math::binomial(static_cast<double>(trials), chance),
                        static_cast<double>(hits - 1)));
}

TEST(LastPassage, HasTheLawsOfOneAndTwoCrossings) {
  for (const double t : {0.01, 0.5, 2.0, 7.0, 30.0, 400.0}) {
    expect_just_above(last_passage_tail(1, t).chance, std::exp(-t));
    expect_just_above(last_passage_tail(2, t).chance,
                      (t * t + 2) * std::exp(-t) - std::exp(-2 * t));
  }
}

// Up to N = 40 from the Hankel determinant of incomplete gamma functions, in over 100 digits.
// Beyond, from the usual recurrence at 44 nodes, in quadruple precision.
TEST(LastPassage, MatchesValuesInHigherPrecision) {
  for (const auto& [crossings, t, truth] :
       std::vector<std::tuple<Count, Time, double>>{{19, 70, 0.162572202026853},
                                                    {19, 80, 0.0068003645403551},
                                                    {40, 150, 0.244289493302697},
                                                    {40, 400, 1.12815638832346e-67},
                                                    {802, 3100, 0.99983640691243},
                                                    {802, 3250, 0.000222858340121146},
                                                    {20'000, 80'500, 3.53295354741575e-15},
                                                    {4'200'000, 16'800'300, 0.00511188518351423}}) {
    SCOPED_TRACE(crossings);
    const TailBound tail = last_passage_tail(crossings, t);
    expect_just_above(tail.chance, truth);
    EXPECT_FALSE(tail.closed_form);
  }
}

TEST(LastPassage, AgreesWithSamplesOfB) {
  constexpr Count samples = 20'000;
  const std::vector<Time> times{4, 16, 62, 70, 80};
  const std::vector<Count> crossings{1, 5, 19, 19, 19};
  std::vector<Count> late(times.size());
  Random random(1);
  for (Count run = 0; run < samples; ++run) {
    const std::vector<Count> crossed = sample_crossings(times, random);
    for (std::size_t k = 0; k < times.size(); ++k) late[k] += crossed[k] < crossings[k] ? 1 : 0;
  }
  for (std::size_t k = 0; k < times.size(); ++k) {
    const double p = last_passage_tail(crossings[k], times[k]).chance;
    EXPECT_NEAR(static_cast<double>(late[k]), samples * p, 3.5 * std::sqrt(samples * p * (1 - p)));
  }
}

TEST(LastPassage, TheClosedFormIsAboveTheDeterminantAndTakesOverFromIt) {
  for (const Count crossings : {1, 2, 7, 100, 30'000}) {
    const auto order = static_cast<double>(crossings);
    double before = 1;
    for (double s = -7; s < 45; s += 0.5) {
      const Time t = std::max(4 * order + s * std::cbrt(16 * order), 0.0);
      const double chance = last_passage_tail(crossings, t).chance;
      EXPECT_LE(chance, before);
      EXPECT_LE(before = chance, closed_form_tail(crossings, t));
      if (s <= 0) continue;
      const long double u = std::sqrt(1 - 4.0L * (order - 1) / t);
      const auto plain = static_cast<double>(
          std::exp(-u * t + (crossings > 1 ? 4 * (order - 1) * std::atanh(u) : 0)));
      EXPECT_GE(closed_form_tail(crossings, t), plain);
      EXPECT_LE(closed_form_tail(crossings, t), plain * 1.0001);
    }
  }
  EXPECT_TRUE(last_passage_tail(19, 900).closed_form);
  EXPECT_GT(last_passage_tail(19, 1e15).chance, 0);
  EXPECT_TRUE(last_passage_tail(5'000'000, 20'001'000).closed_form);
}

TEST(Guarantees, CountTheCrossingsThatTheCertificatesNeed) {
  EXPECT_NEAR(guarantee({300}).time, 2406.07, 0.005);
  const double one = last_passage_tail(19, 80).chance;
  EXPECT_EQ(guarantee_at({10}, 80).failure, one);
  EXPECT_EQ(guarantee_at({.vertices = 10, .variant = Variant::idle_crash}, 80).failure, one);
  EXPECT_EQ(guarantee_at({.vertices = 9, .slow = true}, 80).failure, one);
  EXPECT_EQ(guarantee_at({.vertices = 10, .sources = 3}, 80).failure, 3 * one);
  EXPECT_EQ(guarantee_at({.vertices = 8, .c = 0.249}, 80).failure, one);  // Four crashes.
  EXPECT_EQ(guarantee_at({.vertices = 10, .sources = 10}, 70).failure, 1);
}

TEST(Guarantees, AreExactOnOneVertex) {
  for (const double confidence : {0.01, 0.5, 0.9, 0.999999}) {
    EXPECT_GE(guarantee({1}, confidence).time, -std::log1p(-confidence));
    EXPECT_NEAR(guarantee({1}, confidence).time, -std::log1p(-confidence), 1e-6);
  }
  // The first crash is allowed at time 8.
  expect_just_above(guarantee_at({1, 0.5}, 7.9).failure, std::exp(-7.9));
}

TEST(Guarantees, TakeTheBestOfAllEarlierTimes) {
  for (const Mission& mission : {Mission{1, 0.5}, {1, 0.99}, {2, 0.9}, {5, 0.3}}) {
    double best = 1;
    for (int crashes = 0; crashes < 25; ++crashes) {
      for (const double part : {1e-9, 0.5, 1 - 1e-9}) {
        const Time t = 4 * (crashes + part) / mission.c;
        best = std::min(best, last_passage_tail(2 * mission.vertices - 1 + crashes, t).chance);
        EXPECT_NEAR(guarantee_at(mission, t).failure / best, 1, 1e-6) << mission.c << " " << t;
      }
    }
  }
}

TEST(Guarantees, GiveTheFirstTimeThatIsEnough) {
  for (const Vertex n : {3U, 40U, 1000U}) {
    for (const double c : {0.0, 0.3, 0.9, 0.999999}) {
      for (const double confidence : {0.05, 0.9, 1 - 1e-12}) {
        const Mission mission{n, c, 2};
        const Guarantee found = guarantee(mission, confidence);
        EXPECT_LE(found.failure, 1 - confidence);
        EXPECT_EQ(guarantee_at(mission, found.time).failure, found.failure);
        EXPECT_GT(guarantee_at(mission, found.time * (1 - 1e-7)).failure, (1 - confidence) * 0.999);
      }
    }
  }
}

// (4n - 4)/(1 - c) is often whole, and a double often lands just below it.
TEST(Guarantees, InRoundsAreNeverARoundEarly) {
  for (Vertex n = 1; n <= 40; ++n) {
    for (Vertex percent = 0; percent < 100; ++percent) {
      for (const bool slow : {false, true}) {
        const Mission mission{n, percent / 100.0, 1, Clock::sync, Variant::standard, slow};
        const Vertex round = (4 * n - (slow ? 0 : 4)) * 100 / (100 - percent) + 1;
        const Guarantee found = guarantee(mission, 1);
        ASSERT_EQ(found.time, round) << n << " " << percent;
        ASSERT_EQ(found.failure, 0);
        ASSERT_EQ(guarantee_at(mission, round - 0.5).failure, 1);
      }
    }
  }
}

TEST(Guarantees, RefuseWhatIsNotProved) {
  for (const auto& [mission, message] : std::vector<std::pair<Mission, std::string>>{
           {{0}, "at least one vertex"},
           {{3, 1}, "below 1"},
           {{3, std::nan("")}, "below 1"},
           {{3, 0, 4}, "1 to 3, not 4"},
           {{.vertices = 3, .sources = 2, .slow = true}, "one source only"},
           {{.vertices = 3, .variant = Variant::idle_crash, .slow = true}, "idle crashes"},
           {{3, 1 - 1e-15}, "beyond 10^15"},
           {{3, 1 - 1e-15, 1, Clock::sync}, "beyond 10^15"}}) {
    EXPECT_THAT(error_of([&, &mission = mission] { guarantee(mission); }), HasSubstr(message));
  }
  EXPECT_THAT(error_of([] { guarantee({3}, 1); }), HasSubstr("only rounds are certain"));
  EXPECT_THAT(error_of([] { guarantee({3}, std::nan("")); }), HasSubstr("a probability"));
  EXPECT_THAT(error_of([] { guarantee_at({3}, -1); }), HasSubstr("from 0 to"));
}

TEST(Guarantees, AreShownRoundedTowardSafety) {
  EXPECT_EQ(time_rounded_up(2406.0601), "2406.07");
  EXPECT_EQ(time_rounded_up(41), "41");
  EXPECT_EQ(time_rounded_up(8000147.1), "8000148");
  EXPECT_EQ(chance_rounded_up(0.1234561), "0.123457");
  EXPECT_EQ(chance_rounded_up(9.9999999e-9), "1e-08");
  EXPECT_EQ(percent_text(0.07), "7%");
  EXPECT_EQ(percent_text(1 - 0x1p-53), "99.9999999999999%");
}

// Small graphs, where the guarantee has least to spare, in each combination of the variants.
TEST(LongGuarantee, NoSettingIsLateSignificantlyOften) {
  constexpr Count runs = 150;
  Count settings = 0;
  double least = 1;
  for (const char* family : {"path:1", "path:2", "star:3", "cycle:4", "comb:7"}) {
    for (unsigned way = 0; way < 3 * 3 * 2 * 2; ++way) {
      Setting setting = setting_of(family);
      setting.rule = static_cast<Rule>(way % 3);
      setting.entry = way / 3 % 3 == 1 ? Entry::first_come : Entry::ordered;
      setting.clock = way / 3 % 3 == 2 ? Clock::sync : Clock::async;
      setting.variant = static_cast<Variant>(way / 9 % 2);
      if (way >= 18 && setting.graph->size() > 1) setting.sources = {1, 0};
      for (const Adversary& adversary : adversaries()) {
        setting.c = adversary.name == "none" ? 0 : way % 2 == 0 ? 0.3 : 0.8;
        const Mission mission = mission_of(setting);
        const Policy policy{&adversary, static_cast<Ties>(settings % 3)};
        const Time until = guarantee(mission, 0.9).time + 100;
        const Sample sample{
            mission,
            simulate_runs({setting, policy, static_cast<Seed>(++settings), runs, until}, 1)};
        const Comparison found = compare_with_guarantee(sample, 0.9);
        const Count late = std::max(must(found.covered.late), found.slow.late.value_or(0));
        if (setting.clock == Clock::sync) {
          ASSERT_EQ(late, 0) << family << " " << way;
        }
        least = std::min(least, binomial_tail(late, runs, 0.1));
      }
    }
  }
  EXPECT_GT(least, 0.01 / static_cast<double>(settings));  // Bonferroni.
  EXPECT_LT(least, 0.1);  // One vertex is late as often as allowed, so lateness is seen.
}

TEST(LongGuarantee, HoldsInEveryFamily) {
  ExperimentRunner runner{1, 1, 0.05};
  const Section section = finite_guarantee(runner);
  ASSERT_THAT(section.rows.front(), testing::IsSupersetOf({"runs", "late"}));
  ASSERT_GT(section.rows.size(), 40);
  for (const auto& row : std::span(section.rows).subspan(1)) {
    const Count late = std::stoi(row.at(6));
    EXPECT_GT(binomial_tail(late, std::stoi(row.at(5)), row[0].starts_with("rounds") ? 0 : 0.1),
              1e-4)
        << row[0] << " " << row[3];
  }
}

TEST(Comb, IsATreeOfEverySize) {
  for (Vertex n = 1; n < 400; ++n) {
    const Graph comb = comb_graph(n);
    ASSERT_EQ(comb.edges().size() + 1, n);
    ASSERT_TRUE(reaches_all(comb, {0}));
    for (Vertex v = 0; v < n; ++v) ASSERT_LE(comb.neighbours(v).size(), 3);
  }
}

TEST(Comb, IsAmongTheGraphsThatCheckDraws) {
  int combs = 0;
  for (std::uint64_t k = 0; k < 2000; ++k) {
    const auto graph = nth_case({}, 1, k).header.setting.graph;
    combs += graph->size() > 11 && graph->edges() == comb_graph(graph->size()).edges() ? 1 : 0;
  }
  EXPECT_GT(combs, 0);
}

TEST(LongComb, ComesNearTheBound) {
  for (const auto& [c, share] : {std::pair{0.0, 0.95}, {0.5, 0.92}}) {
    ExperimentRunner runner{1, 1, 1};
    const Summary makespan =
        runner.measure({setting_of("comb:3000").graph, {0}, c}, {&adversary_named("settling")}, 4)
            .makespan;
    EXPECT_GT(must(makespan.interval).low, share * 8 * 3000 / (1 - c));
    EXPECT_LT(makespan.mean, guarantee({3000, c}).time);
  }
}

}  // namespace
}  // namespace dispersal
