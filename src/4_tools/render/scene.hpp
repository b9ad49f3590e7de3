#pragma once

#include <cmath>
#include <string>
#include <string_view>
#include <vector>

#include "spec/environment.hpp"

// A drawing in which everything already has its place.
namespace dispersal {

// In points, with y growing downwards.
struct Point {
  double x = 0;
  double y = 0;
  bool operator==(const Point&) const = default;
  Point operator+(Point other) const { return {x + other.x, y + other.y}; }
  Point operator-(Point other) const { return {x - other.x, y - other.y}; }
  Point operator*(double factor) const { return {x * factor, y * factor}; }
  [[nodiscard]] double length() const { return std::hypot(x, y); }
};

struct Circle {
  Point at{};
  double radius = 0;
};

// The point at this distance from `from`, on the way to `to`.
Point toward(Point from, Point to, double distance);

enum class Face : std::uint8_t { roman, italic, bold };

// From the back to the front.
// clang-format off
enum class Layer : std::uint8_t {
  background, shade, glow, faint, edge, vertex, text, mobile, mobile_text, change, tag
};

// What an element means, in the order of the legend.
enum class Symbol : std::uint8_t {
  none, empty, settled, mobile, dummy_robot, source, wall, tree_edge, tree_line, other_edge, gap,
  crash, highlight, vertex_highlight, edge_highlight, tag, activated, former_place, move, attempt,
  slow, turns_slow, stops_slow,
  mobile_track, settled_track, slow_track, settling, activation, divergence, copied_track
};
// clang-format on

struct Paint {
  std::string_view fill{};  // Colours. Empty for none.
  std::string_view stroke{};
  double pen = 0.5;
  double dash = 0;       // Only for a line.
  double arrowhead = 0;  // Its length, beyond the last point.
  bool operator==(const Paint&) const = default;
};

enum class Shape : std::uint8_t {
  disc,
  box,
  text,   // `at` is the left end of its baseline, and `size` its width and type size.
  line,   // Through `points`.
  curve,  // A cubic spline, with `points` for its controls.
  pin     // Not drawn: it tells the page where a robot is in one environment.
};

struct Element {
  Shape shape = Shape::disc;
  Layer layer = Layer::background;
  Symbol symbol = Symbol::none;
  Paint paint{};
  Point at{};  // The centre.
  Point size{};
  std::vector<Point> points{};
  std::string text{};
  Face face = Face::roman;
  RobotId robot = nobody;    // Whose line or pin it is.
  unsigned environment = 0;  // As a bit: the one that a pin is in, or that a text is the title of.
  bool operator==(const Element&) const = default;
};

using Scene = std::vector<Element>;

struct Bounds {
  Point low{};
  Point high{};
};
Bounds bounds_of(const Element& element);
// The origin is always inside.
Bounds bounds_of(const Scene& scene);

// Adds `part` below what the scene holds, at this distance. Returns how far down it moved.
double stack(Scene& scene, Scene part, double distance);
void add_shifted(Scene& scene, Scene part, Point by);

}  // namespace dispersal
