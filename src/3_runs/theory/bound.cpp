#include "src/3_runs/theory/bound.hpp"

#include <cmath>
#include <limits>

#include "src/1_ground/support/error.hpp"

namespace dispersal {

double proof_bound(double n, double c) { return 8 * (1 / (1 - c) + 1 / std::cbrt(n)) * n; }

Time generous_time(const Setting& setting) {
  return 4 * proof_bound(setting.graph->size(), setting.c.value_or(0)) + 1000;
}

Time horizon(const Setting& setting) {
  if (setting.variant != Variant::idle_crash) return std::numeric_limits<Time>::infinity();
  return generous_time(setting);
}

Mission mission_of(const Setting& setting) {
  if (!setting.c) fail("without a budget for crashes there is no guarantee");
  return {setting.graph->size(), *setting.c, setting.queues(), setting.clock, setting.variant};
}

void require_confidence(double confidence, Clock clock) {
  if (!(confidence > 0 && confidence <= 1)) {
    fail("the confidence must be a probability, such as 0.99, not {}", confidence);
  }
  if (confidence == 1 && clock == Clock::async) {
    fail("only rounds are certain; in continuous time the confidence must be below 1");
  }
}

std::string time_rounded_up(Time time) {
  double units = 1;  // Six digits, or all the whole ones.
  while (time > 0 && time * units < 1e5) units *= 10;
  double shown = std::ceil(time * units);
  if (shown / units < time) ++shown;
  return fmt::format("{}", shown / units);
}

std::string chance_rounded_up(double chance) {
  if (chance <= 0) return "0";
  const double unit = std::pow(10, std::floor(std::log10(chance)) - 5);
  return fmt::format("{:.6g}", std::min(1.0, std::ceil(chance / unit * (1 + 1e-14)) * unit));
}

std::string percent_text(double confidence) {
  // Fifteen digits hide the rounding of the product, but must not make it look certain.
  return fmt::format("{:.15g}%", confidence < 1 ? std::min(100 * confidence, 100 - 1e-13) : 100);
}

}  // namespace dispersal
