#pragma once

#include <string>
#include <vector>

#include "dispersal/trace.hpp"

// What a picture says in words, as plain text for notation(). Environments are bits of `in`.
namespace dispersal {

// "G: 5 robots; 4 of 4 vertices settled, 2 slow; A_6 at depth 2"
std::string census_of(const Coupling& state, unsigned environment, RobotId question);

// A sentence for each of these environments: what the event did there.
std::string changes_of(const Header& header, const Coupling& before, const Coupling& after,
                       unsigned shown);

// The environments in which the last event moved or deleted a robot, or turned a vertex slow.
unsigned changed_by_event(const Coupling& before, const Coupling& after);

// What the paper defines after its Section II, as far as the picture needs it.
std::string glossary(const Setting& setting, unsigned shown, bool slow, bool covered);

}  // namespace dispersal
