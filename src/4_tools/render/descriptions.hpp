#pragma once

#include <string>
#include <vector>

#include "dispersal/trace.hpp"

// What a picture says in words, as plain text for notation(). Environments are bits of `in`.
namespace dispersal {

// Each of these environments as a bit of its own, in the order in which they are drawn.
std::vector<unsigned> single_bits(unsigned environments);
// For any but B, which is no Environment.
const Environment& environment_with_bit(const Coupling& state, unsigned bit);
// The environments in which the last event moved or deleted a robot, or turned a vertex slow.
unsigned changed_by_event(const Coupling& before, const Coupling& after);

// "G: 5 robots; 4 of 4 vertices settled, 2 slow; A_6 at depth 2"
std::string describe_census(const Coupling& state, unsigned environment, RobotId highlighted);

// A sentence for each of these environments: what the event did there.
std::string describe_changes(const Header& header, const Coupling& before, const Coupling& after,
                             unsigned shown);

// What the paper defines after its Section II, as far as the picture needs it.
std::string glossary(const Setting& setting, unsigned shown, bool slow, bool covered);

}  // namespace dispersal
