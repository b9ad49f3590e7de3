#pragma once

#include <array>
#include <cstddef>
#include <functional>

// Johansson's law and the Tracy-Widom law each describe the last point of a determinantal point
// process with some kernel K, so each is a Fredholm determinant det(I - K).
namespace dispersal {

inline constexpr std::size_t quadrature_nodes = 30;
using NodeValues = std::array<double, quadrature_nodes>;

// K(x, y) = (f(x) g(y) - g(x) f(y)) / (x - y), and its limit K(x, x).
struct Kernel {
  NodeValues f{};
  NodeValues g{};
  NodeValues diagonal{};
};

// 1 - det(I - K) on (from, to), by Gauss-Legendre quadrature. A small result keeps its digits.
// `at` gets the nodes in descending order.
double chance_of_a_point(double from, double to,
                         const std::function<Kernel(const NodeValues&)>& at);

}  // namespace dispersal
