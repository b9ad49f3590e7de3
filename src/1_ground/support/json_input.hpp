#pragma once

#include <string>
#include <string_view>

// JSON as other languages write it.
namespace dispersal {

// Respells what simdjson refuses. NaN, Infinity, numbers beyond a double and whole numbers beyond
// 64 bits become strings, and half a surrogate pair becomes U+FFFD.
std::string as_strict_json(std::string_view text);

// The length of the list that the outermost object has under this key, or 0. It takes no memory, so
// a limit can be checked before the text is parsed, which takes many times its size.
std::size_t json_list_length(std::string_view text, std::string_view key);

// Throws an Error with the line at which the text stops being JSON, which simdjson does not give.
[[noreturn]] void refuse_json(std::string_view text, std::string_view file);

}  // namespace dispersal
