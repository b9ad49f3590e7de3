#pragma once

#include "dispersal/guarantee.hpp"

// The guarantee of spec/proof/Probability.v, for a valid mission in continuous time.
namespace dispersal {

// Up to here a double counts crashes and rounds exactly.
inline constexpr Time latest_time = 1e15;

// Below 1 - c by more than any error in reading c, or in one more product or quotient.
double one_minus_c_rounded_down(const Mission& mission);

// k exp(-(2/3) s sqrt(s/t)) for k sources, where s = (1 - c) t - 8n is positive, and at most 1.
ProvedGuarantee proved_at(const Mission& mission, Time t);

// The first time with so small a failure, or else the latest time.
ProvedGuarantee first_proved(const Mission& mission, double allowed);

}  // namespace dispersal
