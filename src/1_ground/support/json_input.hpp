#pragma once

#include <string>
#include <string_view>

// JSON as other languages write it.
namespace dispersal {

// Respells what simdjson refuses. NaN, Infinity and numbers beyond a double become strings, whole
// numbers beyond 64 bits become reals, and half a surrogate pair becomes U+FFFD.
std::string as_strict_json(std::string_view text);

// Throws an Error with the line at which the text stops being JSON, which simdjson does not give.
[[noreturn]] void refuse_json(std::string_view text, std::string_view file);

}  // namespace dispersal
