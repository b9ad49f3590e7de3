#include "src/2_files/formats/dot_names.hpp"

#include <algorithm>
#include <charconv>

#include "src/1_ground/support/decoder.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

constexpr char exact_name_start = '=';  // An empty name is a name, and an empty attribute is none.

}  // namespace

bool is_safe_dot_id(std::string_view name) {
  // cgraph leaves out the quotes around what looks like a number, or like a byte order mark.
  const bool no_number = name.find_first_not_of("-.") == std::string_view::npos;
  return name.size() <= 80 && !no_number && printable(name) == name && !name.starts_with('%') &&
         name.find_first_of("\\&") == std::string_view::npos && !name.starts_with("\ufeff");
}

std::string exact_name_value(std::string_view name) {
  std::string value(1, exact_name_start);
  for (std::size_t k = 0; k < name.size(); ++k) {
    const auto byte = static_cast<unsigned char>(name[k]);
    // cgraph cannot read a very long line, and breaks one only after a sign.
    const bool plain = byte < 0x80 && std::isalnum(byte) != 0 && k % 64 != 63;
    value += plain ? std::string(1, name[k]) : fmt::format("%{:02X}", byte);
  }
  return value;
}

std::string name_of_node(std::string_view id, std::string_view value, Where where) {
  if (value.empty()) return std::string(id);
  std::string name;
  bool sound = value.front() == exact_name_start;
  for (std::size_t k = 1; sound && k < value.size(); ++k) {
    auto byte = static_cast<unsigned char>(value[k]);
    if (byte == '%') {
      const std::string_view hex = value.substr(k + 1, 2);
      sound = std::from_chars(hex.data(), hex.data() + hex.size(), byte, 16).ptr - hex.data() == 2;
      k += 2;
    }
    name += static_cast<char>(byte);
  }
  if (!sound || !is_utf8(name)) {
    fail(where, "the {} of {} must be '{}' and then UTF-8, with %XX for a byte, not {}",
         exact_name_attribute, excerpt(id), exact_name_start, excerpt(value));
  }
  return name;
}

}  // namespace dispersal
