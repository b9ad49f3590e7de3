#pragma once

#include <vector>

#include "claim.hpp"

// The paper's claims, a file for each part of the argument.
namespace dispersal {

std::vector<Claim> model_claims();  // model.cpp: Section II to Lemma III.7
std::vector<Claim> path_claims();   // path.cpp: G against P(n)
std::vector<Claim> tasep_claims();  // tasep.cpp: from P(n) to B, and the theorem
std::vector<Claim> round_claims();  // rounds.cpp: synchronous time

// The claim with what the tools need to know about it.
inline Claim asked(Claim claim, Over over, unsigned about, Reads reads = Reads::anything) {
  claim.over = over;
  claim.about = about;
  claim.reads = reads;
  return claim;
}

// Robot i is where it was, and is not deleted. If it was slow it still is.
inline Finding stays_for_good(const Environment& before, const Environment& after, RobotId i) {
  return expect(!after.deleted(i), "A_i was slow or settled, and is deleted") &
         expect(after.robot(i) == before.robot(i), "A_i was slow or settled, and has moved") &
         expect(after.slow(i) || !before.slow(i), "A_i was slow, and no longer is");
}

}  // namespace dispersal
