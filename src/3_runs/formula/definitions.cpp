#include "src/3_runs/formula/definitions.hpp"

#include "src/1_ground/support/limits.hpp"
#include "src/3_runs/formula/names.hpp"

namespace dispersal {

const Definition* definition_named(std::span<const Definition> definitions, std::string_view name) {
  const auto found = std::ranges::find(definitions, name, &Definition::name);
  return found == definitions.end() ? nullptr : &*found;
}

bool has_free_i(const Syntax& syntax, std::span<const Definition> definitions) {
  if (syntax.kind == Syntax::Kind::binding && syntax.parts[1].text == "i") return false;
  if (syntax.kind == Syntax::Kind::word) {
    const Definition* definition = definition_named(definitions, syntax.text);
    return syntax.text == "i" || (definition != nullptr && definition->reads_i);
  }
  return std::ranges::any_of(syntax.parts,
                             [&](const Syntax& part) { return has_free_i(part, definitions); });
}

bool is_reserved(std::string_view name) {
  const BuiltinName* builtin = find_named(builtin_names, name);
  return (builtin != nullptr && builtin->arguments.empty()) ||
         find_named(environment_spellings, name) != nullptr;
}

bool has_word(const Syntax& syntax, std::string_view word) {
  return syntax.text == word || std::ranges::any_of(syntax.parts, [&](const Syntax& part) {
           return has_word(part, word);
         });
}

void add_definition(const FormulaSource& source, Syntax syntax, Definitions& definitions) {
  const std::span<const Syntax> names = std::span(syntax.parts).first(syntax.parts.size() - 1);
  for (const Syntax& name : names) {
    const bool own = &name == names.data();
    if (is_reserved(name.text) || definition_named(definitions, name.text) != nullptr ||
        std::ranges::count(names, name.text, &Syntax::text) > 1 ||
        (own && (name.text == "i" || find_named(builtin_names, name.text) != nullptr ||
                 find_named(binder_spellings, name.text) != nullptr))) {
      source.refuse(name.text, excerpt(name.text) + " has a meaning already; choose another name");
    }
  }
  if (has_word(syntax.parts.back(), names.front().text)) {
    source.refuse(names.front().text, "a definition cannot use itself");
  }
  if (definitions.size() == limits::definitions) {
    source.refuse(syntax.text,
                  fmt::format("more definitions than the limit of {}", limits::definitions));
  }
  const bool reads_i = std::ranges::count(names, "i", &Syntax::text) == 0 &&
                       has_free_i(syntax.parts.back(), definitions);
  definitions.push_back({source, std::move(syntax), reads_i});
}

}  // namespace dispersal
