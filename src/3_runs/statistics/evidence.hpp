#pragma once

#include <array>
#include <map>

// Sequential tests. Each one's evidence is a non-negative supermartingale that starts at 1 if the
// model is right. By Ville's inequality it ever reaches x with probability at most 1/x, however
// often one looks and whenever one stops.
namespace dispersal {

struct Measurement {
  double seen = 0;
  double expected = 0;
  double evidence = 0;  // Its logarithm.
};

// Events that should come at rate 1 for each unit of exposure.
class RateTest {
 public:
  void expose(double time) { exposure_ += time; }
  void count(double events = 1) { events_ += events; }
  [[nodiscard]] Measurement measure() const;
  // If the exposure is only an upper bound, so that too few events are no evidence.
  [[nodiscard]] Measurement measure_excess() const;

 private:
  double exposure_ = 0;
  double events_ = 0;
};

// Outcomes with a known probability.
class OddsTest {
 public:
  void observe(bool hit, double probability) { observe(hit ? 1 : 0, 1, probability); }
  void observe(double hits, double trials, double probability);
  [[nodiscard]] Measurement measure() const;

 private:
  std::map<double, double> trials_;  // For each probability.
  double hits_ = 0;
};

// Non-negative values with a known mean and standard deviation. They are measured in means.
class MeanTest {
 public:
  void observe(double value, double mean, double sd);
  [[nodiscard]] Measurement measure() const;

 private:
  static constexpr std::array<double, 4> stakes{0.02, 0.05, 0.15, 0.5};
  std::array<double, 2 * stakes.size()> log_wealth_{};
  double count_ = 0;
  double ratios_ = 0;
};

}  // namespace dispersal
