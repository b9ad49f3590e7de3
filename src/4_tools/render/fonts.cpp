#include "src/4_tools/render/fonts.hpp"

#include <fontconfig/fontconfig.h>
#include <utf8proc.h>

#include "src/1_ground/support/process.hpp"

namespace dispersal {
namespace {

std::string_view first_unknown(std::string_view text, const FcCharSet* known) {
  while (!text.empty()) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length = utf8proc_iterate(
        reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
    const std::string_view character =
        text.substr(0, length > 0 ? static_cast<std::size_t>(length) : 1);
    const bool invisible = utf8proc_get_property(code)->ignorable != 0;
    if (!invisible && FcCharSetHasChar(known, static_cast<FcChar32>(code)) == 0) return character;
    text.remove_prefix(character.size());
  }
  return "";
}

}  // namespace

// In a child, since Fontconfig keeps state that the program around the library may have set.
std::string character_without_font(const Scene& scene) {
  return in_child("Fontconfig", [&]() -> std::string {
    FcCharSet* known = nullptr;  // By any font, since Graphviz falls back on all of them.
    FcResult result{};
    FcFontSort(nullptr, FcPatternCreate(), FcTrue, &known, &result);
    for (const Element& element : scene) {
      const std::string_view lost = first_unknown(element.text, known);
      if (!lost.empty()) return std::string(lost);
    }
    return "";
  });
}

}  // namespace dispersal
