#include "src/4_tools/render/typeset.hpp"

#include <algorithm>

#include "src/4_tools/render/graphviz.hpp"

namespace dispersal {
namespace {

// Calls visit(span, x, size) for each span, and returns the width.
template <class Visit>
double walk_spans(const RichText& spans, double size, Visit visit) {
  double end = 0;
  double sub = 0;  // Where the next subscript starts, and the next superscript.
  double super = 0;
  for (const Span& span : spans) {
    const double own = span.script == Script::normal ? size : 0.72 * size;
    double& x = span.script == Script::normal ? end : span.script == Script::sub ? sub : super;
    visit(span, x, own);
    x += own * text_width(span.text, span.face);
    if (span.script == Script::normal) {
      sub = end;
      super = end + 0.05 * size;
    }
    end = std::max(end, x);
  }
  return end;
}

bool is_relation(const RichText& word) {
  const std::string& text = word.front().text;
  return text == "= " || text == "≤ " || text == "≥ ";
}

// Where a line may break. A word ends with its space, and "a = b" counts as one.
std::vector<RichText> words_of(const RichText& spans) {
  std::vector<RichText> words(1);
  for (const Span& span : spans) {
    for (std::string_view rest = span.text; !rest.empty();) {
      const std::string_view piece = rest.substr(0, std::min(rest.find(' '), rest.size()) + 1);
      words.back().push_back({std::string(piece), span.face, span.script});
      rest.remove_prefix(piece.size());
      if (!piece.ends_with(' ')) continue;
      if (words.size() > 1 && is_relation(words.back())) {
        words.end()[-2] = std::move(words.end()[-2]) + words.back();
        words.pop_back();
      } else {
        words.emplace_back();
      }
    }
  }
  return words;
}

}  // namespace

double width_of(const RichText& spans, double size) {
  return walk_spans(spans, size, [](const Span&, double, double) {});
}

void add_text(Scene& scene, const RichText& spans, Point at, TextStyle style, Align align) {
  if (align != Align::left) at.x -= width_of(spans, style.size) / (align == Align::centre ? 2 : 1);
  walk_spans(spans, style.size, [&](const Span& span, double x, double size) {
    // A browser drops the spaces at both ends of a label.
    const std::size_t first = span.text.find_first_not_of(' ');
    if (first == std::string::npos) return;
    const std::string text = span.text.substr(first, span.text.find_last_not_of(' ') + 1 - first);
    x += size * text_width(span.text.substr(0, first), span.face);
    const double drop = span.script == Script::sub     ? 0.22
                        : span.script == Script::super ? -0.43
                                                       : 0;
    scene.push_back({.shape = Shape::text,
                     .layer = style.layer,
                     .paint = {style.colour},
                     .at = at + Point{x, drop * style.size},
                     .size = {size * text_width(text, span.face), size},
                     .text = text,
                     .face = span.face});
  });
}

Scene paragraph(const RichText& spans, double width, TextStyle style) {
  std::vector<RichText> lines(1);
  for (const RichText& word : words_of(spans)) {
    if (!lines.back().empty() && width_of(lines.back() + word, style.size) > width) {
      lines.emplace_back();
    }
    RichText& line = lines.back();
    for (const Span& span : word) {
      // Widths ignore kerning, so a long span would leave a gap after it.
      if (!line.empty() && line.back().face == span.face && line.back().script == span.script &&
          line.back().text.size() < 32) {
        line.back().text += span.text;
      } else {
        line.push_back(span);
      }
    }
  }
  Scene scene;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    add_text(scene, lines[k], {0, 1.32 * style.size * static_cast<double>(k)}, style);
  }
  return scene;
}

}  // namespace dispersal
