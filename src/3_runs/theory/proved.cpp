#include "src/3_runs/theory/proved.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "src/3_runs/theory/last_passage.hpp"

namespace dispersal {
namespace {

// Added to each chance, as a share of it. It is far above the rounding errors, and above the margin
// of last_passage_tail, so that this bound never looks the sharper one.
constexpr double proved_margin = 2e-7;

double proved_failure(const Mission& mission, Time t) {
  const double slack = one_minus_c_rounded_down(mission) * t - 8.0 * mission.vertices;
  if (slack <= 0) return 1;
  const double one = std::exp(-2.0 / 3 * slack * std::sqrt(slack / t)) * (1 + proved_margin);
  return std::min(1.0, static_cast<double>(mission.sources) * std::max(one, least_chance));
}

}  // namespace

double one_minus_c_rounded_down(const Mission& mission) {
  return 1 - (mission.c > 0 ? mission.c + 0x1p-50 : 0);
}

ProvedGuarantee proved_at(const Mission& mission, Time t) {
  return {t, proved_failure(mission, t),
          mission.slow          ? "slow_makespan_tail"
          : mission.sources > 1 ? "sources_tail"
                                : "makespan_tail"};
}

ProvedGuarantee first_proved(const Mission& mission, double allowed) {
  Time early = 0;
  Time late = latest_time;
  while (late - early > 1e-12 * late) {
    const Time middle = std::midpoint(early, late);
    (proved_failure(mission, middle) <= allowed ? late : early) = middle;
  }
  return proved_at(mission, late);
}

}  // namespace dispersal
