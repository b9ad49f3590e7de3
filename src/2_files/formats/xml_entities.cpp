// The entities that an XML document declares for itself. Expat expands them, within a limit.
#define XML_DTD  // So that its header declares that limit.
#include <expat.h>

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {

// Expat's handlers throw, as libpng's do: the parser is only freed afterwards.
std::string with_entities_expanded(const ReadContext& context) {
  const std::shared_ptr<XML_ParserStruct> owner(XML_ParserCreate("UTF-8"), XML_ParserFree);
  if (!owner) throw std::bad_alloc();
  struct Copy {
    XML_Parser parser;
    Where where;
    std::string text{};

    void add(std::string_view part) {
      const auto line = static_cast<std::int64_t>(XML_GetCurrentLineNumber(parser));
      for (; where.line < line; ++where.line) text += '\n';
      text += replace_all(std::string(part), "\n", "&#10;");
      if (text.size() > limits::graph_file_bytes)
        fail(where, "entities grow larger than the limit");
    }
  } copy{owner.get(), context.at(1)};
  XML_SetUserData(copy.parser, &copy);
  XML_SetBillionLaughsAttackProtectionMaximumAmplification(copy.parser, 11);
  XML_SetStartElementHandler(copy.parser, [](void* to, const char* name, const char** pairs) {
    std::string tag = fmt::format("<{}", name);
    for (; *pairs != nullptr; pairs += 2) {
      tag += fmt::format(" {}=\"{}\"", pairs[0], escape_html(pairs[1]));
    }
    static_cast<Copy*>(to)->add(tag + ">");
  });
  XML_SetEndElementHandler(copy.parser, [](void* to, const char* name) {
    static_cast<Copy*>(to)->add(fmt::format("</{}>", name));
  });
  XML_SetCharacterDataHandler(copy.parser, [](void* to, const char* text, int size) {
    static_cast<Copy*>(to)->add(escape_html({text, static_cast<std::size_t>(size)}));
  });
  XML_SetExternalEntityRefHandler(copy.parser, [](auto... /*entity*/) { return 0; });
  const std::string_view text = trim(context.text());
  if (XML_Parse(copy.parser, text.data(), static_cast<int>(text.size()), 1) != XML_STATUS_OK) {
    copy.add("");
    fail(copy.where, "not read as XML: {}", XML_ErrorString(XML_GetErrorCode(copy.parser)));
  }
  return std::move(copy.text);
}

}  // namespace dispersal
