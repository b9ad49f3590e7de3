#include "src/3_runs/statistics/evidence.hpp"

#include <algorithm>
#include <cmath>

namespace dispersal {
namespace {

template <std::size_t N>
double log_mean_exp(const std::array<double, N>& logs) {
  const double top = *std::ranges::max_element(logs);
  double sum = 0;
  for (const double value : logs) sum += std::exp(value - top);
  return top + std::log(sum / N);
}

// The mean likelihood ratio over the factors by which a rate or the odds may be off.
template <class LogRatio>
double mixture(LogRatio log_ratio) {
  constexpr std::array factors{1.003, 1.01, 1.02, 1.05, 1.1, 1.2, 1.5, 3.0, 10.0};
  std::array<double, 2 * factors.size()> logs{};
  for (std::size_t k = 0; k < factors.size(); ++k) {
    logs.at(2 * k) = log_ratio(factors.at(k));
    logs.at(2 * k + 1) = log_ratio(1 / factors.at(k));
  }
  return log_mean_exp(logs);
}

}  // namespace

Measurement RateTest::measure() const {
  return {events_, exposure_, mixture([&](double factor) {
            return events_ * std::log(factor) - (factor - 1) * exposure_;
          })};
}

void OddsTest::observe(double hits, double trials, double probability) {
  trials_[probability] += trials;
  hits_ += hits;
}

Measurement OddsTest::measure() const {
  double expected = 0;
  for (const auto& [p, count] : trials_) expected += p * count;
  return {hits_, expected, mixture([&](double factor) {
            double log_ratio = hits_ * std::log(factor);
            for (const auto& [p, count] : trials_) {
              log_ratio -= count * std::log1p(p * (factor - 1));
            }
            return log_ratio;
          })};
}

Measurement RateTest::measure_excess() const {
  std::array logs{4.0, 32.0, 1024.0};
  for (double& factor : logs) factor = events_ * std::log(factor) - (factor - 1) * exposure_;
  return {events_, exposure_, log_mean_exp(logs)};
}

// For each stake, one bet that the values are too large and one that they are too small. The
// evidence is the mean wealth of these bets.
void MeanTest::observe(double value, double mean, double sd) {
  const double ratio = value / mean;
  const double square = 1 + sd * sd / (mean * mean);
  for (std::size_t k = 0; k < stakes.size(); ++k) {
    const double stake = stakes.at(k);
    log_wealth_.at(2 * k) += std::log1p(stake * (ratio - 1));
    // exp(-x) <= 1 - x + x^2/2 for x >= 0, which bounds the bet on small values.
    log_wealth_.at(2 * k + 1) -= stake * (ratio - 1) + stake * stake * square / 2;
  }
  ++count_;
  ratios_ += ratio;
}

Measurement MeanTest::measure() const { return {ratios_, count_, log_mean_exp(log_wealth_)}; }

}  // namespace dispersal
