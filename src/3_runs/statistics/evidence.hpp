#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>

// Sequential tests. Each one's evidence is a non-negative supermartingale that starts at 1 if the
// model is right. By Ville's inequality it ever reaches x with probability at most 1/x, however
// often one looks and whenever one stops.
namespace dispersal {

// Events that should come at rate 1 for each unit of exposure.
class RateTest {
 public:
  void expose(double time) { exposure_ += time; }
  void count() { ++events_; }
  [[nodiscard]] double log_evidence() const;
  [[nodiscard]] std::string finding() const;

 private:
  double exposure_ = 0;
  double events_ = 0;
};

// Outcomes that should each have the probability favourable / total.
class OddsTest {
 public:
  void observe(bool hit, std::size_t favourable, std::size_t total);
  [[nodiscard]] double log_evidence() const;
  [[nodiscard]] std::string finding() const;

 private:
  std::map<double, double> trials_;  // By probability.
  double hits_ = 0;
};

// Non-negative values with a known mean and standard deviation.
class MeanTest {
 public:
  void observe(double value, double mean, double sd);
  [[nodiscard]] double log_evidence() const;
  [[nodiscard]] std::string finding() const;

 private:
  static constexpr std::array<double, 4> stakes{0.02, 0.05, 0.15, 0.5};
  std::array<double, 2 * stakes.size()> log_wealth_{};
  double count_ = 0;
  double ratios_ = 0;
};

}  // namespace dispersal
