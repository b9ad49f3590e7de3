#include "src/3_runs/theory/limit_laws.hpp"

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/airy.hpp>
#include <boost/random/exponential_distribution.hpp>

namespace dispersal {

// A_i makes its move j an exponential time after both its own move j - 1 and move j of A_(i-1).
// It crosses with its move i, so only a square of moves is needed, not t^2/2 activations.
std::vector<Count> sample_crossings(const std::vector<Time>& times, Random& random) {
  boost::random::exponential_distribution<double> wait;
  std::vector<Time> of_last_robot;  // The times of its moves.
  std::vector<Time> of_last_move;   // For each robot.
  std::vector<Count> crossed;
  while (crossed.size() < times.size()) {
    Time robot = 0;
    Time move = 0;
    for (std::size_t k = 0; k < of_last_robot.size(); ++k) {
      robot = of_last_robot[k] = std::max(robot, of_last_robot[k]) + wait(random);
      move = of_last_move[k] = std::max(move, of_last_move[k]) + wait(random);
    }
    const Time crossing = std::max(robot, move) + wait(random);
    while (crossed.size() < times.size() && times[crossed.size()] < crossing) {
      crossed.push_back(std::ssize(of_last_robot));
    }
    of_last_robot.push_back(crossing);
    of_last_move.push_back(crossing);
  }
  return crossed;
}

// The Fredholm determinant of the Airy kernel on (s, inf), by Gauss-Legendre quadrature.
double tracy_widom(double s) {
  using Gauss = boost::math::quadrature::gauss<double, 30>;
  const double half = (std::max(s, 0.0) + 8 - s) / 2;  // The kernel vanishes beyond.
  struct Node {
    double x, root_weight, ai, slope;
  };
  std::vector<Node> nodes;
  for (std::size_t k = 0; k < Gauss::abscissa().size(); ++k) {
    for (const double sign : {-1.0, 1.0}) {
      const double x = s + half * (1 + sign * Gauss::abscissa().at(k));
      nodes.push_back({x, std::sqrt(half * Gauss::weights().at(k)), boost::math::airy_ai(x),
                       boost::math::airy_ai_prime(x)});
    }
  }
  std::vector<std::vector<double>> matrix;
  for (const Node& a : nodes) {
    std::vector<double>& row = matrix.emplace_back();
    for (const Node& b : nodes) {
      const double kernel = &a == &b ? a.slope * a.slope - a.x * a.ai * a.ai
                                     : (a.ai * b.slope - a.slope * b.ai) / (a.x - b.x);
      row.push_back((&a == &b ? 1 : 0) - a.root_weight * kernel * b.root_weight);
    }
  }
  double determinant = 1;  // The matrix is positive definite, so elimination needs no pivoting.
  for (std::size_t k = 0; k < matrix.size(); ++k) {
    determinant *= matrix[k][k];
    for (std::size_t i = k + 1; i < matrix.size(); ++i) {
      const double factor = matrix[i][k] / matrix[k][k];
      for (std::size_t j = k; j < matrix.size(); ++j) matrix[i][j] -= factor * matrix[k][j];
    }
  }
  return determinant;
}

}  // namespace dispersal
