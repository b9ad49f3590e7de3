#include "src/3_runs/theory/fredholm.hpp"

#include <Eigen/Cholesky>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>

namespace dispersal {

double chance_of_a_point(double from, double to,
                         const std::function<Kernel(const NodeValues&)>& at) {
  using Gauss = boost::math::quadrature::gauss<double, quadrature_nodes>;
  const double half = (to - from) / 2;
  NodeValues x{};
  NodeValues root_weight{};
  for (std::size_t k = 0; k < quadrature_nodes / 2; ++k) {  // Boost lists the positive half.
    const std::size_t above = quadrature_nodes / 2 - 1 - k;
    const std::size_t below = quadrature_nodes / 2 + k;
    x[above] = from + half * (1 + Gauss::abscissa().at(k));
    x[below] = from + half * (1 - Gauss::abscissa().at(k));
    root_weight[above] = root_weight[below] = std::sqrt(half * Gauss::weights().at(k));
  }
  const auto [f, g, diagonal] = at(x);
  constexpr auto size = Eigen::Index{quadrature_nodes};
  Eigen::MatrixXd kernel(size, size);
  for (std::size_t i = 0; i < quadrature_nodes; ++i) {
    for (std::size_t j = 0; j < quadrature_nodes; ++j) {
      kernel(static_cast<Eigen::Index>(i), static_cast<Eigen::Index>(j)) =
          root_weight[i] * root_weight[j] *
          (i == j ? diagonal[i] : (f[i] * g[j] - g[i] * f[j]) / (x[i] - x[j]));
    }
  }
  const Eigen::LLT<Eigen::MatrixXd> cholesky(Eigen::MatrixXd::Identity(size, size) - kernel);
  if (cholesky.info() != Eigen::Success) return 1;  // The determinant is 0 within rounding.
  // Each pivot is 1 - x for a small x. The factor's diagonal has rounded x away, so recompute it.
  double log_determinant = 0;
  for (Eigen::Index i = 0; i < size; ++i) {
    const double less = kernel(i, i) + cholesky.matrixLLT().row(i).head(i).squaredNorm();
    log_determinant += std::log1p(-std::min(less, 1.0));
  }
  return -std::expm1(log_determinant);
}

}  // namespace dispersal
