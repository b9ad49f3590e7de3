#pragma once

#include "src/3_runs/formula/term.hpp"

// A formula is put to the test only where a premise applies, and it may have several.
namespace dispersal {

// The left sides of a chain of implications. `A -> B -> C` has the premise of `A and B -> C`.
using Premise = std::vector<const Term*>;

// From left to right, those that stand below nothing but `forall`, `and` and right sides of `->`.
std::vector<Premise> premises_of(const Term& statement);

std::string text_of(const Premise& premise);

// Fills in Term::premises, here and in all that is within.
void count_premises(Term& term);

}  // namespace dispersal
