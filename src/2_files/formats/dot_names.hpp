#pragma once

#include <string>
#include <string_view>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/worker_protocol.hpp"

// DOT cannot spell every name as a node's id: one that ends in a backslash, for example. Such a
// node gets another id, and has its name in `exact_name_attribute`, with %XX for a byte.
namespace dispersal {

// Whether Graphviz writes, reads and draws this id as it is.
bool is_safe_dot_id(std::string_view name);

// The value of that attribute. It is never empty.
std::string exact_name_value(std::string_view name);

// The id, unless that attribute has a value. Throws Error if the value is malformed.
std::string name_of_node(std::string_view id, std::string_view value, Where where);

}  // namespace dispersal
