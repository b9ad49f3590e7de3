#pragma once

#include "dispersal/trace.hpp"
#include "src/4_tools/render/scene.hpp"

// From the plain text of messages to the paper's notation.
namespace dispersal {

enum class Script : std::uint8_t { normal, sub, super };

struct Span {
  std::string text{};
  Face face = Face::roman;
  Script script = Script::normal;
};
// Text with italics, bold, subscripts and superscripts.
using RichText = std::vector<Span>;

RichText operator+(RichText first, const RichText& second);

// A user's text, as it is.
RichText verbatim(std::string_view text, Face face = Face::roman);

// Reads A_i^G, P(inf), <= and single letters as mathematics. A vertex's name stays as it is.
RichText notation(std::string_view text, const Labels& labels = {});

// Text that quotes this formula, with depth(P, i) spelled d(A_i^P(n)), and so on.
std::string formula_notation(std::string_view text, std::string_view formula);

std::string html_of(const RichText& spans);
// With _ before a subscript, and ^ before a superscript.
std::string plain_text_of(const RichText& spans);

}  // namespace dispersal
