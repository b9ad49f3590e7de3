#include "src/4_tools/render/legend.hpp"

#include <algorithm>
#include <set>

#include "src/4_tools/render/descriptions.hpp"
#include "src/4_tools/render/symbols.hpp"

namespace dispersal {
namespace {

// It is 11 points wide.
Scene icon_for(Symbol symbol) {
  const Point centre{5.5, -2.4};
  Scene icon;
  if (style_of(symbol).shape == Shape::line) {
    add_line(icon, symbol, {{0, centre.y}, {11, centre.y}});
  } else if (symbol == Symbol::crash) {
    add_cross(icon, centre, 2.2, "black");
  } else {
    const double radius = symbol == Symbol::settling ? 1.2 : is_about_slowness(symbol) ? 2.8 : 3.8;
    add_symbol(icon, symbol, centre, radius);
  }
  if (symbol == Symbol::source) add_symbol(icon, Symbol::empty, centre, 2.5);
  if (symbol == Symbol::activated) {
    icon.front().paint.pen = 1.2;
    add_symbol(icon, Symbol::mobile, centre, 3.4);
  }
  if (symbol == Symbol::highlight) add_symbol(icon, Symbol::mobile, centre, 2.3);
  if (symbol == Symbol::vertex_highlight) add_symbol(icon, Symbol::empty, centre, 2.3);
  if (symbol == Symbol::edge_highlight) {
    emphasize(add_line(icon, Symbol::other_edge, icon.front().points));
  }
  if (symbol == Symbol::tag) {
    add_text(icon, notation("x"), centre + Point{0, 1.7}, {7, "black", Layer::tag}, Align::centre);
  }
  if (symbol == Symbol::activation) add_robot_name(icon, notation("i"));
  if (symbol == Symbol::former_place) add_robot_name(icon, {{"A", Face::italic}});
  return icon;
}

// Whether the picture or the statement above it has this word.
bool mentions(const AnnotatedTrace& run, const Scene& scene, std::string_view word) {
  const auto has_word = [&](const auto& part) { return part.text.find(word) != std::string::npos; };
  return std::ranges::any_of(scene, has_word) ||
         (run.primary() != nullptr && std::ranges::any_of(run.primary()->statement, has_word));
}

}  // namespace

Scene draw_legend(const AnnotatedTrace& run, const Scene& scene, unsigned shown, double width) {
  constexpr TextStyle style{7.5};
  std::set<Symbol> used;
  for (const Element& element : scene) used.insert(element.symbol);
  used.erase(Symbol::none);
  // Without a move it is under the cross of a crash, which explains it.
  if (!used.contains(Symbol::move)) used.erase(Symbol::former_place);
  if (used.contains(Symbol::tree_edge)) used.erase(Symbol::tree_line);
  const RichText title = verbatim("Legend", Face::bold);
  Scene legend;
  add_text(legend, title, {}, style);
  Point next{width_of(title, style.size) + 6, 0};
  for (const Symbol symbol : used) {
    const RichText meaning = notation(style_of(symbol).meaning);
    const double own = 13 + width_of(meaning, style.size);
    if (next.x + own > width) next = {0, next.y + 11};
    add_shifted(legend, icon_for(symbol), next);
    add_text(legend, meaning, next + Point{13, 0}, style);
    next.x += own + 7;
  }
  const bool slow = used.contains(Symbol::slow_track) || mentions(run, scene, "slow");
  const std::string terms =
      glossary(run.trace.header.setting, shown, slow, mentions(run, scene, "covered"));
  stack(legend, paragraph(notation(terms), width, {7.5, colour::grey}), 5);
  return legend;
}

}  // namespace dispersal
