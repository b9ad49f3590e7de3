#include "src/3_runs/theory/bound.hpp"

#include <cmath>
#include <limits>

namespace dispersal {

double proof_bound(double n, double c) { return 8 * (1 / (1 - c) + 1 / std::cbrt(n)) * n; }

Time generous_time(const Setting& setting) {
  return 4 * proof_bound(setting.graph->size(), setting.c.value_or(0)) + 1000;
}

Time horizon(const Setting& setting) {
  if (setting.variant != Variant::idle_crash) return std::numeric_limits<Time>::infinity();
  return generous_time(setting);
}

}  // namespace dispersal
