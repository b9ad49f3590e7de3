#include "src/4_tools/render/symbols.hpp"

#include <algorithm>

namespace dispersal {

SymbolStyle style_of(Symbol symbol) {
  using namespace colour;
  using enum Symbol;
  constexpr Shape disc = Shape::disc, box = Shape::box, line = Shape::line;
  // clang-format off
  switch (symbol) {
    case empty:         return {disc, Layer::vertex, {"white", "black"}, "empty"};
    case settled:       return {disc, Layer::vertex, {"black"}, "settled robot"};
    case mobile:        return {disc, Layer::mobile, {red, "black", 0.4}, "mobile robot"};
    case dummy_robot:   return {disc, Layer::vertex, {grey}, "dummy"};
    case source:        return {disc, Layer::edge, {"", "black"}, "source"};
    case wall:          return {box, Layer::background, {pale_blue}, "wall"};
    case tree_edge:     return {line, Layer::edge, {"", "black", 0.8, 0, 3.6}, "tree edge"};
    case tree_line:     return {line, Layer::edge, {"", "black", 0.5}, "tree edge"};
    case other_edge:    return {line, Layer::faint, {"", faint, 0.5}, "other edge"};
    case gap:           return {line, Layer::edge, {"", grey, 0.9, 1.1}, "vertices left out"};
    case crash:         return {disc, Layer::change, {"", "black", 0.7},
                                "a crash (blue: just now)"};
    case highlight:     return {disc, Layer::faint, {yellow, "black", 0.4}, "robot in question"};
    case vertex_highlight: return {box, Layer::glow, {yellow, "black", 0.4}, "vertex in question"};
    case edge_highlight: return {line, Layer::glow, {"", yellow, 6}, "edge in question"};
    case tag:           return {box, Layer::tag, {pale_yellow, "black", 0.3},
                                "name in the formula"};
    case activated:     return {disc, Layer::change, {"", blue, 1.2}, "acts in this event"};
    case former_place:  return {disc, Layer::edge, {"white", grey, 0.3}, "its former place"};
    case move:          return {line, Layer::change, {"", blue, 1, 0, 4}, "its move"};
    case attempt:       return {line, Layer::change, {"", blue, 1, 2, 4}, "its attempt"};
    case slow:          return {box, Layer::shade, {shade}, "slow vertex"};
    case turns_slow:    return {box, Layer::shade, {shade, blue, 1.2}, "turns slow"};
    case stops_slow:    return {box, Layer::shade, {"", blue, 1, 2.2}, "stops being slow"};
    case mobile_track:  return {line, Layer::edge, {"", dark_red, 0.7}, "mobile"};
    case settled_track: return {line, Layer::edge, {"", "black", 1}, "settled"};
    case slow_track:    return {line, Layer::faint, {"", faint, 3}, "slow robot"};
    case settling:      return {disc, Layer::vertex, {"black"}, "a robot settles"};
    case activation:    return {disc, Layer::mobile, {red, "black", 0.3},
                                "a turn of A_i (black if settled)"};
    case divergence:    return {disc, Layer::change, {"", blue, 0.9},
                                "copies first differ in depth"};
    case copied_track:  return {line, Layer::vertex, {"", blue, 0.8, 1.6},
                                "the yellow line from the left, for comparison"};
    case none:          break;
  }
  // clang-format on
  return {line, Layer::faint, {"", grey, 0.4}, ""};
}

bool is_about_slowness(Symbol symbol) {
  return symbol >= Symbol::slow && symbol <= Symbol::stops_slow;
}

RichText robot_label(RobotId robot, RobotId queues) {
  const RobotId index = queues > 1 ? index_of(robot, queues) : robot;  // B has no queue.
  RichText name{{"A", Face::italic}, {std::to_string(index), Face::roman, Script::sub}};
  if (queues > 1) {
    name.push_back({std::to_string(queue_of(robot, queues)), Face::roman, Script::super});
  }
  return name;
}

Point mobile_offset(double radius) { return radius < full_radius ? Point{} : Point{10.5, -10.5}; }
double mobile_radius(double radius) { return radius < full_radius ? radius : 7.8; }

Element& add_line(Scene& scene, Symbol symbol, std::vector<Point> points) {
  const SymbolStyle style = style_of(symbol);
  // The arrowhead ends where the line would have.
  if (style.paint.arrowhead > 0) {
    points.back() = toward(points.back(), points.end()[-2], style.paint.arrowhead + 0.8);
  }
  return scene.emplace_back(Element{.shape = Shape::line,
                                    .layer = style.layer,
                                    .symbol = symbol,
                                    .paint = style.paint,
                                    .points = std::move(points)});
}

Element& add_symbol(Scene& scene, Symbol symbol, Point centre, double radius) {
  if (is_about_slowness(symbol)) {
    centre = centre + mobile_offset(radius) * 0.4;
    radius *= radius < full_radius ? 1.52 : 1.9;
  }
  const auto at = [&](double x, double y) { return centre + Point{x, y} * radius; };
  if (symbol == Symbol::stops_slow) {  // Only a line can be dashed.
    return add_line(scene, symbol, {at(-1, -1), at(1, -1), at(1, 1), at(-1, 1), at(-1, -1)});
  }
  if (symbol == Symbol::divergence) {  // A diamond.
    return add_line(scene, symbol,
                    {at(-0.5, -0.5), at(0, -1), at(1, 0), at(0, 1), at(-1, 0), at(-0.5, -0.5)});
  }
  SymbolStyle style = style_of(symbol);
  style.paint.pen = std::min(style.paint.pen, radius / 6);
  return scene.emplace_back(Element{.shape = style.shape,
                                    .layer = style.layer,
                                    .symbol = symbol,
                                    .paint = style.paint,
                                    .at = centre,
                                    .size = {2 * radius, 2 * radius}});
}

Element& add_box(Scene& scene, std::string_view fill, Bounds bounds, Layer layer) {
  return scene.emplace_back(Element{.shape = Shape::box,
                                    .layer = layer,
                                    .paint = {fill},
                                    .at = (bounds.low + bounds.high) * 0.5,
                                    .size = bounds.high - bounds.low});
}

void emphasize(Element& edge) {
  if (edge.symbol == Symbol::other_edge) {
    edge.symbol = Symbol::none;  // The legend's "other edge" is faint.
    edge.paint.stroke = colour::grey;
  }
  edge.paint.pen = 1.2;
}

void add_cross(Scene& scene, Point centre, double radius, std::string_view colour) {
  for (const Point arm : {Point{radius, radius}, Point{radius, -radius}}) {
    Element& line = add_line(scene, Symbol::crash, {centre - arm, centre + arm});
    line.paint.stroke = colour;
    line.paint.pen = std::min(radius / 2.6, 1.3);
  }
}

void add_robot_name(Scene& scene, const RichText& name) {
  const Element disc = scene.back();
  const double size = std::min({8.5, 0.8 * disc.size.x, 0.84 * disc.size.x / width_of(name, 1)});
  const std::string_view ink = disc.paint.fill == "black"            ? "white"
                               : disc.symbol == Symbol::former_place ? "#8a8a8a"
                                                                     : "black";
  add_text(scene, name, disc.at + Point{0, (name.size() == 1 ? 0.33 : 0.26) * size},
           {size, ink, disc.layer == Layer::mobile ? Layer::mobile_text : Layer::text},
           Align::centre);
}

}  // namespace dispersal
