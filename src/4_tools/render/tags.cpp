#include "src/4_tools/render/tags.hpp"

#include <algorithm>
#include <numbers>

#include "src/4_tools/render/symbols.hpp"

namespace dispersal {
namespace {

constexpr TextStyle tag_style{7.5, "black", Layer::tag};

// The variables among the names, or else the first term.
template <class Spell>
RichText joined_names(Witnesses::Names names, const Spell& spell) {
  const auto is_term = [](const std::string& name) {
    return name.find_first_of("(+-*") != std::string::npos;
  };
  if (std::ranges::all_of(names, is_term)) {
    names.resize(1);
  } else {
    std::erase_if(names, is_term);
  }
  RichText text;
  for (const std::string& name : names) {
    text = std::move(text) + verbatim(&name == names.data() ? "" : " = ") + spell(name);
  }
  return text;
}

double shared_area(Bounds a, Bounds b) {
  return std::max(std::min(a.high.x, b.high.x) - std::max(a.low.x, b.low.x), 0.0) *
         std::max(std::min(a.high.y, b.high.y) - std::max(a.low.y, b.low.y), 0.0);
}

// How much is lost if the box covers this element. Text matters most.
double cost_of_hiding(const Element& element, Bounds box) {
  if (element.shape == Shape::line || element.shape == Shape::curve) {
    double cost = 0;
    for (std::size_t k = 1; k < element.points.size(); ++k) {
      for (int step = 0; step < 16; ++step) {
        const Point at = element.points[k - 1] +
                         (element.points[k] - element.points[k - 1]) * ((step + 0.5) / 16);
        cost += shared_area({at - Point{1, 1}, at + Point{1, 1}}, box) * element.paint.pen / 2;
      }
    }
    return cost;
  }
  const bool marks = element.symbol >= Symbol::highlight && element.symbol <= Symbol::tag;
  double weight = element.shape == Shape::disc ? 3 : 0;
  if (marks) weight = 1.5;
  if (element.shape == Shape::text || element.symbol == Symbol::tag) weight = 10;
  return weight * shared_area(bounds_of(element), box);
}

Point place_for(const Scene& scene, Circle mark, Point half, double height) {
  const Point reach = half * 2 + Point{1, 1} * (mark.radius + 30);
  std::vector<const Element*> near;
  for (const Element& element : scene) {
    const Bounds own = bounds_of(element);
    if (shared_area({own.low - Point{1, 1}, own.high}, {mark.at - reach, mark.at + reach}) > 0) {
      near.push_back(&element);
    }
  }
  Point best = mark.at;
  double least = HUGE_VAL;
  for (const double gap : {1, 6, 14, 22}) {
    if (gap < 6 && mark.radius < full_radius) continue;  // Among dots, a line must point at it.
    for (int turn = 0; turn < 16; ++turn) {
      const double angle = std::numbers::pi * (1.25 + turn / 8.0);  // From the upper left.
      const Point way{std::cos(angle), std::sin(angle)};
      const Point at = mark.at + Point{way.x * (mark.radius + gap + half.x),
                                       way.y * (mark.radius + gap + half.y)};
      const Bounds box{at - half, at + half};
      const double outside = 4 * half.x * half.y - shared_area(box, {{0, -1}, {HUGE_VAL, height}});
      double cost = 3 * gap + 10 * outside + 0.01 * turn;
      for (const Element* element : near) cost += cost_of_hiding(*element, box);
      if (cost < least) best = at;
      least = std::min(least, cost);
    }
  }
  return best;
}

}  // namespace

RichText robot_tag(const Witnesses::Names& names) {
  return joined_names(names, [](const std::string& name) {
    RichText index = notation(name);
    for (Span& span : index) span.script = Script::sub;
    return verbatim("A", Face::italic) + index;
  });
}

RichText vertex_tag(const Witnesses::Names& names) {
  return joined_names(names,
                      [](const std::string& name) { return notation(formula_notation(name, "")); });
}

void add_tags(Scene& scene, const std::vector<Tag>& tags, double height) {
  for (const auto& [text, mark] : tags) {
    const bool scripts =
        std::ranges::any_of(text, [](const Span& span) { return span.script != Script::normal; });
    const Point half{width_of(text, tag_style.size) / 2 + 1.8, scripts ? 5 : 4.2};
    const Point at = place_for(scene, mark, half, height);
    Element& leader = add_line(scene, Symbol::none, {toward(mark.at, at, mark.radius), at});
    leader.layer = Layer::change;
    leader.paint = {"", "black", 0.5};
    add_symbol(scene, Symbol::tag, at, half.y).size = half * 2;
    add_text(scene, text, at + Point{0, 1.9}, tag_style, Align::centre);
  }
}

}  // namespace dispersal
