#pragma once

#include <array>
#include <cstddef>
#include <functional>

// Both laws that we need are of the last point of a determinantal process, so both are det(I - K).
namespace dispersal {

inline constexpr std::size_t quadrature_nodes = 30;
using AtNodes = std::array<double, quadrature_nodes>;

// K(x, y) = (f(x) g(y) - g(x) f(y)) / (x - y), and its limit K(x, x).
struct Kernel {
  AtNodes f{};
  AtNodes g{};
  AtNodes diagonal{};
};

// 1 - det(I - K) on (from, to), by Gauss-Legendre quadrature. A small result keeps its digits.
// `at` gets the nodes in descending order.
double chance_of_a_point(double from, double to, const std::function<Kernel(const AtNodes&)>& at);

}  // namespace dispersal
