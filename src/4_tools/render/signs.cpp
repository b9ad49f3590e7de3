#include "src/4_tools/render/signs.hpp"

#include <algorithm>

#include "src/1_ground/support/error.hpp"

namespace dispersal {
namespace {

struct Look {
  Layer layer;
  Paint paint;
  double arrowhead = 0;
};

Look look_of(Sign sign) {
  using namespace colour;
  // clang-format off
  switch (sign) {
    case Sign::empty:         return {Layer::vertex, {"white", "black"}};
    case Sign::settled:
    case Sign::front:         return {Layer::vertex, {"black"}};
    case Sign::mobile:        return {Layer::token, {red, "black", 0.4}};
    case Sign::dummy_robot:         return {Layer::vertex, {grey}};
    case Sign::source:        return {Layer::edge, {"", "black"}};
    case Sign::wall:          return {Layer::ground, {wall}};
    case Sign::tree_edge:     return {Layer::edge, {"", "black", 0.8}, 3.6};
    case Sign::tree_line:     return {Layer::edge, {"", "black", 0.5}};
    case Sign::other_edge:    return {Layer::faint, {"", faint, 0.5}};
    case Sign::gap:           return {Layer::edge, {"", grey, 0.9, 1.1}};
    case Sign::crash:         return {Layer::change, {"", "black", 0.7}};
    case Sign::question:      return {Layer::faint, {yellow, "black", 0.4}};
    case Sign::activated:     return {Layer::change, {"", blue, 1.2}};
    case Sign::ghost:         return {Layer::edge, {"white", grey, 0.3}};
    case Sign::move:          return {Layer::change, {"", blue, 1}, 4};
    case Sign::attempt:       return {Layer::change, {"", blue, 1, 2}, 4};
    case Sign::slow:          return {Layer::shade, {shade}};
    case Sign::turns_slow:    return {Layer::shade, {shade, blue, 1.2}};
    case Sign::stops_slow:    return {Layer::shade, {"", blue, 1, 2.2}};
    case Sign::mobile_track:  return {Layer::edge, {"", dark_red, 0.7}};
    case Sign::settled_track: return {Layer::edge, {"", "black", 1}};
    case Sign::slow_track:    return {Layer::faint, {"", faint, 3}};
    case Sign::turn:          return {Layer::token, {red, "black", 0.3}};
    case Sign::parting:       return {Layer::change, {"", blue, 0.9}};
    case Sign::twin:          return {Layer::vertex, {"", blue, 0.8, 1.6}};
    case Sign::none:          break;
  }
  // clang-format on
  return {Layer::faint, {"", grey, 0.4}};
}

}  // namespace

Prose robot_prose(RobotId robot, RobotId queues) {
  const RobotId index = queues > 1 ? index_of(robot, queues) : robot;  // B has no queue.
  Prose name{{"A", Face::italic}, {std::to_string(index), Face::roman, Level::sub}};
  if (queues > 1) {
    name.push_back({std::to_string(queue_of(robot, queues)), Face::roman, Level::super});
  }
  return name;
}

Point token_offset(double radius) { return radius < full_radius ? Point{} : Point{10.5, -10.5}; }
double token_radius(double radius) { return radius < full_radius ? radius : 7.8; }

Element stroke(Sign sign, std::vector<Point> points) {
  const Look look = look_of(sign);
  // The arrowhead ends where the line would have.
  if (look.arrowhead > 0) {
    points.back() = toward(points.back(), points.end()[-2], look.arrowhead + 0.8);
  }
  return {.shape = Shape::line,
          .layer = look.layer,
          .sign = sign,
          .paint = look.paint,
          .points = std::move(points),
          .arrowhead = look.arrowhead};
}

Element spot(Sign sign, Point centre, double radius) {
  const bool about_slow = sign >= Sign::slow && sign <= Sign::stops_slow;
  if (about_slow) {
    centre = centre + token_offset(radius) * 0.4;
    radius *= radius < full_radius ? 1.52 : 1.9;
  }
  const auto at = [&](double x, double y) { return centre + Point{x, y} * radius; };
  if (sign == Sign::stops_slow) {
    return stroke(sign, {at(-1, -1), at(1, -1), at(1, 1), at(-1, 1), at(-1, -1)});
  }
  if (sign == Sign::parting) {
    return stroke(sign, {at(-0.5, -0.5), at(0, -1), at(1, 0), at(0, 1), at(-1, 0), at(-0.5, -0.5)});
  }
  Look look = look_of(sign);
  look.paint.pen = std::min(look.paint.pen, radius / 6);
  return {.shape = about_slow || sign == Sign::wall ? Shape::box : Shape::disc,
          .layer = look.layer,
          .sign = sign,
          .paint = look.paint,
          .at = centre,
          .size = {2 * radius, 2 * radius}};
}

Element shading(std::string_view fill, Bounds bounds, Layer layer) {
  return {.shape = Shape::box,
          .layer = layer,
          .paint = {fill},
          .at = (bounds.low + bounds.high) * 0.5,
          .size = bounds.high - bounds.low};
}

void add_cross(Scene& scene, Point centre, double radius, std::string_view colour) {
  for (const Point arm : {Point{radius, radius}, Point{radius, -radius}}) {
    Element& line = scene.emplace_back(stroke(Sign::crash, {centre - arm, centre + arm}));
    line.paint.stroke = colour;
    line.paint.pen = std::min(radius / 2.6, 1.3);
  }
}

void add_name(Scene& scene, const Prose& name, const Element& disc) {
  const double size = std::min({8.5, 0.8 * disc.size.x, 0.84 * disc.size.x / width_of(name, 1)});
  const std::string_view ink = disc.paint.fill == "black" ? "white"
                               : disc.sign == Sign::ghost ? "#8a8a8a"
                                                          : "black";
  set_line(scene, name, disc.at + Point{0, (name.size() == 1 ? 0.33 : 0.26) * size},
           {size, ink, disc.layer == Layer::token ? Layer::index : Layer::name}, Align::centre);
}

}  // namespace dispersal
