#pragma once

#include <string>

#include "dispersal/verdict.hpp"
#include "properties/claim.hpp"

namespace dispersal {

// "Lemma III.2", or "conjecture".
std::string place_of(const Claim& claim);

// "It fails", or the like.
const char* what_happens(const Claim& claim, const Violation& violation);

// The two sides of what failed, with the robot's name filled in.
std::string reason_of(const Violation& violation, const Setting& setting);

// A formula knows a vertex only by its number. This adds the name by which its user knows it.
std::string with_vertex_names(const Claim& claim, std::string_view reason, const Labels& labels);

// Several lines: the statement, the event, the reason, and where the robot is in each environment
// that the claim speaks of. `state` is the one after the event.
std::string explain(const Claim& claim, const Violation& violation, const Header& header,
                    const Coupling& state);

}  // namespace dispersal
