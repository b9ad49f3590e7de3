#pragma once

#include "spec/coupling.hpp"

namespace dispersal {

// The proof's t_n = 8 (1/(1-c) + n^(-1/3)) n.
double proof_bound(double n, double c);

// Idle crashes can reopen slow vertices for ever, so such a run ends here at the latest.
Time horizon(const Setting& setting);

}  // namespace dispersal
