#pragma once

#include "src/3_runs/formula/term.hpp"

namespace dispersal {

// Gives each binder the best Guard among the conditions that its body or filter demands.
void choose_guards(Term& term);

}  // namespace dispersal
