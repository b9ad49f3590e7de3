#include "src/2_files/formats/dot_names.hpp"

#include <charconv>

#include "src/1_ground/support/decoder.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {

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
