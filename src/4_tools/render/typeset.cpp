#include "src/4_tools/render/typeset.hpp"

#include <algorithm>

#include "src/4_tools/render/graphviz.hpp"

namespace dispersal {
namespace {

// Calls visit(span, x, size) for each span, and returns the width.
template <class Visit>
double walk_spans(const Prose& prose, double size, Visit visit) {
  double end = 0;
  double sub = 0;  // Where the next subscript starts, and the next superscript.
  double super = 0;
  for (const Span& span : prose) {
    const double own = span.level == Level::base ? size : 0.72 * size;
    double& x = span.level == Level::base ? end : span.level == Level::sub ? sub : super;
    visit(span, x, own);
    x += own * text_width(span.text, span.face);
    if (span.level == Level::base) {
      sub = end;
      super = end + 0.05 * size;
    }
    end = std::max(end, x);
  }
  return end;
}

bool is_relation(const Prose& word) {
  const std::string& text = word.front().text;
  return text == "= " || text == "≤ " || text == "≥ ";
}

// Each ends with its space. A relation stays with both its sides.
std::vector<Prose> words_of(const Prose& prose) {
  std::vector<Prose> words(1);
  for (const Span& span : prose) {
    for (std::string_view rest = span.text; !rest.empty();) {
      const std::string_view piece = rest.substr(0, std::min(rest.find(' '), rest.size()) + 1);
      words.back().push_back({std::string(piece), span.face, span.level});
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

double width_of(const Prose& prose, double size) {
  return walk_spans(prose, size, [](const Span&, double, double) {});
}

void set_line(Scene& scene, const Prose& prose, Point at, Type type, Align align) {
  if (align != Align::left) at.x -= width_of(prose, type.size) / (align == Align::centre ? 2 : 1);
  walk_spans(prose, type.size, [&](const Span& span, double x, double size) {
    // A browser drops the spaces at both ends of a label.
    const std::size_t first = span.text.find_first_not_of(' ');
    if (first == std::string::npos) return;
    const std::string text = span.text.substr(first, span.text.find_last_not_of(' ') + 1 - first);
    x += size * text_width(span.text.substr(0, first), span.face);
    const double drop = span.level == Level::sub ? 0.22 : span.level == Level::super ? -0.43 : 0;
    scene.push_back({.shape = Shape::text,
                     .layer = type.layer,
                     .paint = {type.colour},
                     .at = at + Point{x, drop * type.size},
                     .size = {size * text_width(text, span.face), size},
                     .text = text,
                     .face = span.face});
  });
}

Scene paragraph(const Prose& prose, double width, Type type) {
  std::vector<Prose> lines(1);
  for (const Prose& word : words_of(prose)) {
    if (!lines.back().empty() && width_of(lines.back() + word, type.size) > width) {
      lines.emplace_back();
    }
    Prose& line = lines.back();
    for (const Span& span : word) {
      // Widths ignore kerning, so a long run would leave a gap behind it.
      if (!line.empty() && line.back().face == span.face && line.back().level == span.level &&
          line.back().text.size() < 32) {
        line.back().text += span.text;
      } else {
        line.push_back(span);
      }
    }
  }
  Scene scene;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    set_line(scene, lines[k], {0, 1.32 * type.size * static_cast<double>(k)}, type);
  }
  return scene;
}

}  // namespace dispersal
