#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// JSON as other languages write it.
namespace dispersal {

// Respells what simdjson refuses. NaN, Infinity and numbers beyond a double become strings, whole
// numbers beyond 64 bits become reals, and half a surrogate pair becomes U+FFFD.
std::string as_strict_json(std::string_view text);

struct JsonFault {
  std::int64_t line = 0;
  std::string cause = "it is malformed";
};

// For text that simdjson refused, which does not say where.
JsonFault first_json_fault(std::string_view text);

}  // namespace dispersal
