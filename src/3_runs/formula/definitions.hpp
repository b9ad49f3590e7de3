#pragma once

#include <span>

#include "src/3_runs/formula/syntax.hpp"

namespace dispersal {

// A `let`. Its text must outlive it.
struct Definition {
  FormulaSource source{};
  Syntax syntax{};
  bool reads_i = false;

  [[nodiscard]] std::string_view name() const { return syntax.parts.front().text; }
};
using Definitions = std::vector<Definition>;

// Throws Error if its name is taken, or if it uses itself.
void add_definition(const FormulaSource& source, Syntax syntax, Definitions& definitions);

// Null if there is none.
const Definition* definition_named(std::span<const Definition> definitions, std::string_view name);

// Whether the variable i occurs in it unbound, itself or through a definition.
bool has_free_i(const Syntax& syntax, std::span<const Definition> definitions);
bool has_word(const Syntax& syntax, std::string_view word);
// Whether no variable may have this name. It may have that of a function, since the brackets tell
// them apart.
bool is_reserved(std::string_view name);

}  // namespace dispersal
