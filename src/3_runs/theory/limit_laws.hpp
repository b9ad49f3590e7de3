#pragma once

#include <vector>

#include "spec/coupling.hpp"
#include "src/1_ground/support/random.hpp"

namespace dispersal {

// One sample of B_t at each of the ascending times.
std::vector<Count> sample_crossings(const std::vector<Time>& times, Random& random);

// F_2(s), the Tracy-Widom distribution of equation (1).
double tracy_widom(double s);

}  // namespace dispersal
