#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "src/1_ground/support/logarithm.hpp"

namespace dispersal {

using Seed = std::uint64_t;

// An independent seed for each part of a job, so that no result depends on who runs which part.
constexpr Seed derive(Seed seed, std::uint64_t part) {
  const auto scramble = [](std::uint64_t z) {  // SplitMix64
    z += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111eb;
    return z ^ (z >> 31U);
  };
  return scramble(scramble(seed) + part);
}

// xoshiro256++. The standard distributions differ between libraries, and a seed must not.
class Random {
 public:
  using result_type = std::uint64_t;
  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return ~result_type{0}; }

  explicit Random(Seed seed)
      : s_{derive(seed, 0), derive(seed, 1), derive(seed, 2), derive(seed, 3)} {}

  result_type operator()() {
    const result_type result = std::rotl(s_[0] + s_[3], 23) + s_[0];
    const result_type shifted = s_[1] << 17U;
    s_[2] ^= s_[0];
    s_[3] ^= s_[1];
    s_[1] ^= s_[2];
    s_[0] ^= s_[3];
    s_[2] ^= shifted;
    s_[3] = std::rotl(s_[3], 45);
    return result;
  }

  // Uniform on 0 to n - 1, up to a bias of n / 2^64.
  std::uint32_t below(std::size_t n) {
    return static_cast<std::uint32_t>((static_cast<__uint128_t>((*this)()) * n) >> 64U);
  }
  // Uniform on [0, 1).
  double uniform() { return static_cast<double>((*this)() >> 11U) * 0x1p-53; }
  bool chance(double p) { return uniform() < p; }
  double exponential(double rate) { return -portable_log(1 - uniform()) / rate; }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t k = items.size(); k > 1; --k) std::swap(items[k - 1], items[below(k)]);
  }

 private:
  std::array<std::uint64_t, 4> s_;
};

}  // namespace dispersal
