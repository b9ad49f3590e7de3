#include "src/3_runs/theory/limit_laws.hpp"

#include <boost/math/special_functions/airy.hpp>
#include <boost/random/exponential_distribution.hpp>

#include "src/3_runs/theory/fredholm.hpp"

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

// The Fredholm determinant of the Airy kernel on (s, inf).
double tracy_widom(double s) {
  const double end = std::max(s, 0.0) + 8;  // The kernel vanishes beyond.
  return 1 - chance_of_a_point(s, end, [](const NodeValues& x) {
           Kernel airy;
           for (std::size_t k = 0; k < x.size(); ++k) {
             const double ai = airy.f[k] = boost::math::airy_ai(x[k]);
             const double slope = airy.g[k] = boost::math::airy_ai_prime(x[k]);
             airy.diagonal[k] = slope * slope - x[k] * ai * ai;
           }
           return airy;
         });
}

}  // namespace dispersal
