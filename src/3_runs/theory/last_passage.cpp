#include "src/3_runs/theory/last_passage.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "src/3_runs/theory/fredholm.hpp"

namespace dispersal {
namespace {

// Added to each chance, as a share of it. It is far above the errors that the tests measure.
constexpr double safety_margin = 1e-7;
// Below this the kernel's products come near underflow.
constexpr double least_by_determinant = 1e-200;

// The function (-1)^N Lag_N(x) exp(-x/2) and its slope, at one x.
struct Laguerre {
  double x = 0;
  double value = 0;
  double slope = 0;
};

// With a_j = (-1)^j Lag_j(x) and d_j = j (a_j - a_(j-1)), the recurrence is a sum of small steps.
// Its usual form cancels near x = 4j, just where it is needed.
Laguerre by_recurrence(Count order, double x) {
  double a = 1;
  double d = 0;
  long double doublings = 0;
  for (Count j = 0; j < order; ++j) {
    const double beyond = x - static_cast<double>(4 * j + 2);
    const double share = 1 / static_cast<double>(j + 1);
    const double step = d * share + a * (beyond * share);  // d_(j+1) / (j + 1)
    d += a * beyond;
    a += step;
    if (a > 0x1p100) {
      a *= 0x1p-100;
      d *= 0x1p-100;
      doublings += 100;
    }
  }
  const auto scale =
      static_cast<double>(std::exp(doublings * std::numbers::ln2_v<long double> - x / 2));
  return {x, a * scale, ((2 * static_cast<double>(order) - x / 2) * a - d) / x * scale};
}

// By the Taylor series of x y'' + y' + (N + 1/2 - x/4) y = 0, which spares N steps at each node.
// Toward smaller x the function grows, so errors fade.
Laguerre step_back(double order, const Laguerre& from, double x) {
  const double h = x - from.x;
  double earlier = 0;  // Three terms in a row.
  double term = from.value;
  double next = from.slope * h;
  Laguerre to{x, term + next, from.slope};
  for (int power = 2; power < 50; ++power) {
    const double k = power;
    const double sum =
        (k - 1) * (k - 1) * next + h * ((order + 0.5 - from.x / 4) * term - h * earlier / 4);
    earlier = std::exchange(term, std::exchange(next, -h * sum / (from.x * k * (k - 1))));
    to.value += next;
    to.slope += k * next / h;
  }
  return to;
}

// The sum over j < N of Lag_j(x) Lag_j(y) exp(-(x + y)/2), by the Christoffel-Darboux formula.
Kernel laguerre_kernel(Count crossings, const NodeValues& nodes) {
  const auto order = static_cast<double>(crossings);
  Kernel kernel;
  Laguerre at = by_recurrence(crossings, nodes.front());
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    const double x = nodes[k];
    if (k > 0) at = step_back(order, at, x);
    const double g = kernel.g[k] = at.value;
    kernel.f[k] = (2 * order - x / 2) * g - x * at.slope;
    kernel.diagonal[k] = x * at.slope * at.slope + (order - x / 4) * g * g;
  }
  return kernel;
}

}  // namespace

double closed_form_tail(Count crossings, Time t) {
  const auto edge = static_cast<double>(4 * (crossings - 1));
  if (t <= edge) return 1;
  const double square = (t - edge) / t;
  const double u = std::sqrt(square);
  // For a small u the two terms cancel. Their series has positive terms, so it is safe to cut.
  const double exponent = crossings == 1 ? t
                          : u < 0.02     ? t * u * square * (2.0 / 3 + square * (2.0 / 15))
                                         : t * u - edge * std::log((1 + u) * std::sqrt(t / edge));
  return std::clamp(std::exp(-exponent) * (1 + safety_margin), least_chance, 1.0);
}

TailBound last_passage_tail(Count crossings, Time t) {
  const auto order = static_cast<double>(crossings);
  const double spread = std::cbrt(16 * order);  // Of L_N around 4N.
  if (t <= std::max(4 * order - 6 * spread, 1e-9)) return {};
  const double closed = closed_form_tail(crossings, t);
  if (crossings > most_crossings_by_determinant || closed < least_by_determinant) {
    return {closed, true};
  }
  // The quadrature stops at `end`, and the closed form answers for all that lies beyond.
  Time end = t;
  while (closed_form_tail(crossings, end) > 1e-14 * closed) end += spread / 4;
  const double before_end =
      chance_of_a_point(t, end, [&](const NodeValues& x) { return laguerre_kernel(crossings, x); });
  const double chance = (before_end + closed_form_tail(crossings, end)) * (1 + safety_margin);
  return {std::min(chance, closed), false};
}

}  // namespace dispersal
