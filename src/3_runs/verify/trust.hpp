#pragma once

#include "dispersal/trace.hpp"
#include "src/3_runs/formula/inference.hpp"

// How far the tools may believe what a claim says of itself.
namespace dispersal {

Origin origin_of(const Claim& claim);

// Inferred for a formula. Otherwise from its fields, which for Origin::declared are yet to be
// tested.
Traits traits_of(const Claim& claim);

// Makes the header that of a counterexample to the claim.
void blame(Header& header, const Claim& claim);

}  // namespace dispersal
