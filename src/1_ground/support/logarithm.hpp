#pragma once

#include <bit>
#include <cstdint>
#include <numbers>

// The C library picks its logarithm by processor, and the variants differ in the last bit. These
// use only the four operations, which IEEE 754 fixes, so a seed gives the same run everywhere.
namespace dispersal {

// For a normal x > 0, to within a few units in the last place.
constexpr double portable_log(double x) {
  // x = m 2^e with m between 1/sqrt(2) and sqrt(2).
  const auto bits = std::bit_cast<std::int64_t>(x);
  const std::int64_t e = (bits - std::bit_cast<std::int64_t>(std::numbers::sqrt2 / 2)) >> 52;
  const auto m = std::bit_cast<double>(bits - e * (std::int64_t{1} << 52U));
  // log m = 2 artanh s = 2 (s + s^3/3 + s^5/5 + ...), where |s| < 0.172.
  const double s = (m - 1) / (m + 1);
  const double z = s * s;
  const double z2 = z * z;
  const double z4 = z2 * z2;
  const double tail = (1.0 / 3 + z * (1.0 / 5)) + z2 * (1.0 / 7 + z * (1.0 / 9)) +
                      z4 * ((1.0 / 11 + z * (1.0 / 13)) + z2 * (1.0 / 15 + z * (1.0 / 17)) +
                            z4 * (1.0 / 19 + z * (1.0 / 21)));
  return static_cast<double>(e) * std::numbers::ln2 + 2 * (s + s * z * tail);
}

// log(1 + x), also for a tiny x.
constexpr double portable_log1p(double x) {
  const double sum = 1 + x;
  return sum == 1 ? x : portable_log(sum) * x / (sum - 1);
}

}  // namespace dispersal
