#include "src/3_runs/statistics/summary.hpp"

#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <numeric>

#include "src/1_ground/support/error.hpp"

namespace dispersal {

std::string Summary::text(int decimals) const {
  if (!interval) return fmt::format("{:.{}f}", mean, decimals);
  return fmt::format("{:.{}f} \u00b1 {:.{}f}", mean, decimals, margin(), decimals);
}

Summary summarize(const std::vector<double>& values) {
  const auto count = static_cast<double>(values.size());
  Summary summary{std::accumulate(values.begin(), values.end(), 0.0) / count};
  if (values.size() < 2) return summary;
  double squares = 0;
  for (const double value : values) squares += (value - summary.mean) * (value - summary.mean);
  const double sd = std::sqrt(squares / (count - 1));
  const double margin = quantile(boost::math::students_t(count - 1), 0.975) * sd / std::sqrt(count);
  return {summary.mean, sd, Interval{summary.mean - margin, summary.mean + margin}};
}

Interval proportion_interval(std::int64_t hits, std::int64_t trials) {
  const auto yes = static_cast<double>(hits);
  const auto no = static_cast<double>(trials - hits);
  return {hits == 0 ? 0 : boost::math::ibeta_inv(yes, no + 1, 0.025),
          hits == trials ? 1 : boost::math::ibeta_inv(yes + 1, no, 0.975)};
}

}  // namespace dispersal
