#include "dispersal/guarantee.hpp"

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>

#include "spec/legality.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/3_runs/theory/bound.hpp"
#include "src/3_runs/theory/last_passage.hpp"
#include "src/3_runs/theory/proved.hpp"

namespace dispersal {
namespace {

void require_theorem(const Mission& mission) {
  if (mission.vertices < 1) fail("a guarantee needs at least one vertex");
  if (!(mission.c >= 0 && mission.c < 1)) {
    fail("c must be at least 0 and below 1, not {}", mission.c);
  }
  if (mission.sources < 1 || mission.sources > Count{mission.vertices}) {
    fail("the sources are different vertices, so there are 1 to {}, not {}", mission.vertices,
         mission.sources);
  }
  if (mission.slow && mission.variant == Variant::idle_crash) {
    throw NoGuarantee(
        "idle crashes can keep G from ever being all slow, so only the makespan has a bound");
  }
  if (mission.slow && mission.sources > 1) {
    throw NoGuarantee("a bound on the slow makespan is proved for one source only");
  }
}

// G is certain to be covered, or all slow, once B_t - crashes exceeds this.
Count certificate_threshold(const Mission& mission) {
  return 2 * Count{mission.vertices} - (mission.slow ? 0 : 2);
}

// The first round after (4n - 4)/(1 - c), or 4n/(1 - c). Where that is whole, as for c = 0.7 and
// n = 4, rounding must not put it a round early.
Time certain_round(const Mission& mission) {
  const auto needed = static_cast<double>(2 * certificate_threshold(mission));
  return std::floor(needed / std::max(one_minus_c_rounded_down(mission), 0x1p-100)) + 1;
}

// N, for an adversary that has spent all of its budget.
Count crossings_needed(const Mission& mission, Time t) {
  return certificate_threshold(mission) + 1 + static_cast<Count>(crash_budget({.c = mission.c}, t));
}

// The chance that one B has not given the certificate by t. A certificate at an earlier time will
// do, and each crash that the budget adds raises the crossings needed. So the bound may be better
// just before the latest such crash, or on a single vertex just before the first.
TailBound best_tail(const Mission& mission, Time t) {
  TailBound best = last_passage_tail(crossings_needed(mission, t), t);
  const double crashes = std::floor(crash_budget({.c = mission.c}, t));
  for (const double crash : {crashes, 1.0}) {
    if (crashes == 0) break;
    const Time just_before = std::min(t, 4 * crash / mission.c) * (1 - 0x1p-50);
    const TailBound earlier =
        last_passage_tail(crossings_needed(mission, just_before), just_before);
    if (earlier.chance < best.chance) best = earlier;
  }
  return best;
}

Guarantee in_rounds(const Mission& mission, Time t) {
  const double failure = t >= certain_round(mission) ? 0 : 1;
  const std::string theorem = mission.slow ? "sync_bound" : "rounds_bound";
  return {t,
          failure,
          fmt::format("It rests on the Coq theorem {}: G is {}/(1 - c).", theorem,
                      mission.slow ? "all slow once t > 4n" : "covered once t > (4n - 4)"),
          {t, failure, theorem}};
}

std::string basis_of_tail(const Mission& mission, TailBound tail) {
  return fmt::format(
      "It rests on the Coq theorem {}, and on {}.{}",
      mission.slow ? "makespan_certificate" : "covering_lemma",
      tail.closed_form ? "a closed form for the TASEP that follows from the theorem late_orders"
                       : "Johansson's exact law for the TASEP, which is not in Coq",
      mission.sources > 1
          ? " With several sources the adversary and the ties must not see future clocks. Our "
            "argument that each source then has a TASEP of its own is not in Coq."
          : "");
}

Guarantee in_continuous_time(const Mission& mission, Time t) {
  const TailBound tail = best_tail(mission, t);
  return {t, std::min(1.0, static_cast<double>(mission.sources) * tail.chance),
          basis_of_tail(mission, tail), proved_at(mission, t)};
}

[[noreturn]] void refuse_as_too_late() {
  throw NoGuarantee("c is so near 1 that the time is beyond 10^15");
}

}  // namespace

Guarantee guarantee_at(const Mission& mission, Time time) {
  require_theorem(mission);
  if (!(time >= 0 && time <= latest_time)) fail("the time must be from 0 to 10^15, not {}", time);
  return mission.clock == Clock::sync ? in_rounds(mission, time)
                                      : in_continuous_time(mission, time);
}

Guarantee guarantee(const Mission& mission, double confidence) {
  require_theorem(mission);
  require_confidence(confidence, mission.clock);
  if (mission.clock == Clock::sync) {
    if (certain_round(mission) > latest_time) refuse_as_too_late();
    return guarantee_at(mission, certain_round(mission));
  }
  // The chance of failure that is allowed, less the rounding error in the confidence.
  const double allowed = std::min(1 - confidence - 0x1p-54, 1 - 0x1p-50);
  const ProvedGuarantee proved = first_proved(mission, allowed);
  // The answer is the earliest time that was seen to be enough, so the search cannot make it
  // unsafe.
  Guarantee best = in_continuous_time(mission, proved.time);
  if (best.failure > allowed) refuse_as_too_late();
  const auto excess = [&](Time t) {
    const Guarantee tried = in_continuous_time(mission, t);
    if (tried.failure <= allowed && t < best.time) best = tried;
    return std::log(tried.failure / allowed);
  };
  // Step back until the time is too early, as 0 is.
  const Time spread = std::cbrt(4 * best.time) / (1 - mission.c);
  Time early = best.time;
  double above = 0;
  for (Time step = 2 * spread; above <= 0; step *= 2) {
    above = excess(early = std::max(early - step, 0.0));
  }
  std::uintmax_t most_tries = 100;
  boost::math::tools::toms748_solve(
      excess, early, Time{best.time}, above, std::log(best.failure / allowed),
      [](Time low, Time high) { return high - low <= 1e-8 * high; }, most_tries);
  best.proved = proved;
  return best;
}

}  // namespace dispersal
