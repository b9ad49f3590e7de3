#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <random>
#include <string_view>

#include "src/1_ground/support/text.hpp"

namespace dispersal {

// The fault that a client was asked to have. Asking costs one comparison of numbers.
class Planted {
 public:
  struct Name {
    std::uint64_t hash = 0;
    constexpr Name(const char* text) {  // NOLINT(*-explicit-*): a literal is a template argument.
      for (const char c : std::string_view(text)) hash = hash * 131 + static_cast<unsigned char>(c);
    }
  };

  explicit Planted(const char* name) : hash_(Name(name).hash) {}
  template <Name name>
  [[nodiscard]] bool is() const {
    return hash_ == name.hash;
  }

 private:
  std::uint64_t hash_;
};

// A client's random numbers, from the generators that people reach for, seeded as the manual says.
class Draws {
 public:
  Draws(const Planted& fault, std::string_view generator)
      : fault_(fault), generator_(generator.front()) {
    const std::string_view parameter = std::getenv("SIZE") != nullptr ? std::getenv("SIZE") : "";
    size_ = parse_real(parameter).value_or(0);
  }

  void seed(std::uint64_t seed) {
    if (fault_.is<"ignores-seed">()) return;
    if (fault_.is<"few-seed-bits">()) seed %= static_cast<std::uint64_t>(std::exp2(size(16)));
    if (generator_ == 'm') twister_.seed(seed);
    standard_.seed(seed);
    srand48(static_cast<long>(seed));
    java_ = seed ^ 0x5deece66d;
  }

  double uniform() {
    switch (generator_) {
      case 's':
        return latest_ = std::uniform_real_distribution<>()(standard_);
      case 'd':
        return latest_ = drand48();
      case 'j': {
        const std::uint64_t high = java_bits(26);
        return latest_ = static_cast<double>((high << 27U) + java_bits(27)) * 0x1p-53;
      }
      default:
        return latest_ = std::uniform_real_distribution<>()(twister_);
    }
  }
  [[nodiscard]] double latest() const { return latest_; }

  double wait() {
    const double u = 1 - uniform();
    if (fault_.is<"table-of-logarithms">()) {
      const double entries = std::exp2(size(16));
      return -std::log((std::ceil(u * entries) - 0.5) / entries);
    }
    if (fault_.is<"logarithm-from-bits">()) {
      return (0x3f800000 - std::bit_cast<std::int32_t>(static_cast<float>(u))) * 0x1p-23 *
             std::log(2);
    }
    if (fault_.is<"uniform-waits">()) return 2 * u;
    if (fault_.is<"waits-cut-off">()) return std::min(-std::log(u), size(6));
    return -std::log(u) / (fault_.is<"fast-clocks">() ? 1 + size(3) / 100 : 1);
  }

 private:
  [[nodiscard]] double size(double usual) const { return size_ > 0 ? size_ : usual; }

  std::uint64_t java_bits(unsigned bits) {
    java_ = (java_ * 0x5deece66d + 11) & 0xffffffffffff;
    return java_ >> (48 - bits);
  }

  const Planted& fault_;
  char generator_;  // mt19937, standard, drand48 or java.
  double size_;     // Of the fault, from $SIZE.
  double latest_ = 0;
  std::mt19937_64 twister_;
  std::default_random_engine standard_;
  std::uint64_t java_ = 0;
};

}  // namespace dispersal
