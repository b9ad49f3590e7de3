#pragma once

#include "spec/coupling.hpp"

namespace dispersal {

// The proof's t_n = 8 (1/(1-c) + n^(-1/3)) n.
double proof_bound(double n, double c);

// Far later than any run of the paper's model ends.
Time generous_time(const Setting& setting);

// Idle crashes can reopen slow vertices for ever, so such a run ends here at the latest.
Time horizon(const Setting& setting);

}  // namespace dispersal
