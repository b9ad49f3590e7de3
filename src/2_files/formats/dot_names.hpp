#pragma once

#include <string>
#include <string_view>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/worker_protocol.hpp"

// DOT cannot spell every name as a node's id: one that ends in a backslash, for example. Such a
// node gets another id, and has its name in `exact_name_attribute`, with %XX for a byte.
namespace dispersal {

inline constexpr char exact_name_start =
    '=';  // An empty name is a name, and an empty attribute is none.

// The id, unless that attribute has a value. Throws Error if the value is malformed.
std::string name_of_node(std::string_view id, std::string_view value, Where where);

}  // namespace dispersal
