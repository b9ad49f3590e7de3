#include "src/4_tools/render/fonts.hpp"

#include <fontconfig/fontconfig.h>
#include <utf8proc.h>

#include "src/1_ground/support/process.hpp"

namespace dispersal {
namespace {

bool can_be_drawn(std::string_view text, const FcCharSet* known) {
  while (!text.empty()) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length = utf8proc_iterate(
        reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
    if (length < 0) return false;
    const bool invisible = utf8proc_get_property(code)->ignorable != 0;
    if (!invisible && FcCharSetHasChar(known, static_cast<FcChar32>(code)) == 0) return false;
    text.remove_prefix(static_cast<std::size_t>(length));
  }
  return true;
}

}  // namespace

// In a child, since Fontconfig keeps state that the program around the library may have set.
std::string text_without_font(const Scene& scene) {
  return in_child("Fontconfig", [&]() -> std::string {
    FcCharSet* known = nullptr;  // By any font, since Graphviz falls back on all of them.
    FcResult result{};
    FcFontSort(nullptr, FcPatternCreate(), FcTrue, &known, &result);
    for (const Element& element : scene) {
      if (known != nullptr && !can_be_drawn(element.text, known)) return element.text;
    }
    return "";
  });
}

}  // namespace dispersal
