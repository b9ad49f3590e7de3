#pragma once

#include <string>

#include "src/1_ground/support/random.hpp"

namespace dispersal {

// A well-formed formula. Most are implications about G and P(n), as conjectures are.
std::string random_formula(Seed seed);

}  // namespace dispersal
