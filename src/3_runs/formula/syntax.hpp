#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "src/1_ground/support/error.hpp"

namespace dispersal {

// A formula as the user wrote it, so that an error can point into it.
struct FormulaSource {
  std::string_view text;  // Whole lines.
  std::size_t start = 0;  // What comes before, such as an id, is only shown.
  Where where{};          // Of the first line.

  // Throws Error with the line, the column and a caret. `at` lies within the text.
  [[noreturn]] void refuse(std::string_view at, std::string_view cause) const;
};

// The parse tree, before any name has a meaning.
struct Syntax {
  enum class Kind : std::uint8_t {
    number,
    word,        // A name, a keyword or an operator.
    call,        // The name, then the arguments.
    binding,     // The sort, the variable, perhaps a filter, and the body.
    definition,  // The name, the parameters and the body.
    quantified,  // The keyword and a binding.
    prefixed,    // The operator and its operand.
    chain,       // Operands, with operators of one strength between them.
    brackets
  };
  Kind kind = Kind::word;
  std::string_view text{};
  std::vector<Syntax> parts{};
};

struct FormulaSyntax {
  std::vector<Syntax> definitions{};  // Each stands in front, and ends in a semicolon.
  bool sometimes = false;
  Syntax formula{};
};

FormulaSyntax parse_syntax(const FormulaSource& source);
// Of one `let` that stands alone.
Syntax parse_definition(const FormulaSource& source);

// On one line, without comments, and with each symbol in its plain spelling.
std::string tidy_formula(std::string_view text);

}  // namespace dispersal
