#pragma once

#include <string>
#include <string_view>

// What to write instead of a notation that the language lacks. Each text starts with "; ", or is
// empty.
namespace dispersal {

std::string advice_on_word(std::string_view word);

// For a syntax error between these two parts of the formula.
std::string advice_at(std::string_view before, std::string_view rest);

}  // namespace dispersal
