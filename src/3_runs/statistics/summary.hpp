#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace dispersal {

// At 95% confidence.
struct Interval {
  double low = 0;
  double high = 0;
};

struct Summary {
  double mean = 0;
  // These need two values.
  std::optional<double> sd{};
  std::optional<Interval> interval{};  // For the mean, by Student's t.

  [[nodiscard]] double margin() const { return interval ? interval->high - mean : 0; }
  // "1672.3 ± 1.2"
  [[nodiscard]] std::string text(int decimals) const;
};

Summary summarize(const std::vector<double>& values);

// For a probability, by Clopper and Pearson, whose interval is also valid for 0 hits.
Interval proportion_interval(std::int64_t hits, std::int64_t trials);

}  // namespace dispersal
