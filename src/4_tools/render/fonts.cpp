#include "src/4_tools/render/fonts.hpp"

#include <utf8proc.h>

#include <map>

#include "src/1_ground/support/process.hpp"

namespace dispersal {

// The worker asks Fontconfig, which keeps state that the program around the library may have set.
std::string character_without_font(const Scene& scene) {
  std::map<std::string, std::string_view> characters;  // By their code points.
  std::string request;
  for (const Element& element : scene) {
    for (std::string_view text = element.text; !text.empty();) {
      utf8proc_int32_t code = 0;
      const utf8proc_ssize_t length = utf8proc_iterate(
          reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
      const std::string_view character =
          text.substr(0, length > 0 ? static_cast<std::size_t>(length) : 1);
      const bool visible = length > 0 && utf8proc_get_property(code)->ignorable == 0;
      if (visible && characters.emplace(std::to_string(code), character).second) {
        request += std::to_string(code) + ' ';
      }
      text.remove_prefix(character.size());
    }
  }
  return std::string(characters[ask_worker("Fontconfig", {"first-without-font"}, request)]);
}

}  // namespace dispersal
