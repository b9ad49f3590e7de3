#pragma once

#include "src/3_runs/formula/inference.hpp"
#include "src/3_runs/formula/witnesses.hpp"

// Formulas as claims.
namespace dispersal {

// Throws Error, which points into the source.
Claim claim_of(std::string id, const FormulaSource& source, const Definitions& definitions = {});
// The term must have its queues planned. Tests pass traits of their own.
Claim claim_of(std::string id, Term term, Traits traits, std::string text = "");

// Null unless the claim is a formula, with its fields as they were inferred.
const Traits* formula_traits(const Claim& claim);
// Whether it is a `sometimes` formula, even if its fields have been changed.
bool asks_for_example(const Claim& claim);
// It must be a formula.
struct Formula;
const Formula& formula_in(const Claim& claim);
// Its text, with its definitions. Empty unless it is such a formula.
std::string formula_of(const Claim& claim);

// Asks a formula about robot i, and sets the flag of each premise that applies.
void note_premises(const Claim& claim, const Transition& transition, RobotId i,
                   std::vector<bool>& met);

// For a formula that fails at this event, with the robot of its violation.
Witnesses witnesses_of(const Claim& claim, const Transition& transition, RobotId robot);

class LineReader;
// A claims file: an id, a colon and a formula, or a definition. Indented lines continue them.
std::vector<Claim> read_claims(LineReader& input);

}  // namespace dispersal
