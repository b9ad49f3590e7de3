#pragma once

#include "src/4_tools/render/typeset.hpp"

// How each thing looks. White, black and red are the paper's; blue is what an event changed, and
// yellow what a claim fails for. Place, shape and lightness say the same as colour, so that a
// picture can be printed in grey.
namespace dispersal {

namespace colour {
inline constexpr std::string_view red = "#ff8a80", dark_red = "#d3261b", blue = "#0b57d0",
                                  yellow = "#ffe45c", grey = "#595959", faint = "#b8b8b8",
                                  shade = "#d2d2d2", band = "#f3f3f3", pale_blue = "#cddcf3",
                                  pale_yellow = "#fff8d6";
}  // namespace colour

// The radius of a vertex with room for a robot's name. A smaller one is a dot, and a mobile robot
// covers it.
inline constexpr double full_radius = 9;

inline constexpr TextStyle label_style{7, colour::grey};

struct SymbolStyle {
  Shape shape;  // In the legend.
  Layer layer;
  Paint paint;
  std::string_view meaning;
};
SymbolStyle style_of(Symbol symbol);
bool is_about_slowness(Symbol symbol);

// A_3, with its source as a superscript if there are several.
RichText robot_label(RobotId robot, RobotId queues);

// These three return the new element, which is valid until the scene grows again.
// A disc or a box. For a symbol about slowness, `radius` is that of the vertex.
Element& add_symbol(Scene& scene, Symbol symbol, Point centre, double radius);
Element& add_line(Scene& scene, Symbol symbol, std::vector<Point> points);
Element& add_box(Scene& scene, std::string_view fill, Bounds bounds,
                 Layer layer = Layer::background);

// Makes an edge that is in question darker and thicker.
void emphasize(Element& edge);

// A crash.
void add_cross(Scene& scene, Point centre, double radius, std::string_view colour);
// A robot's name, shrunk to fit the disc that was added last.
void add_robot_name(Scene& scene, const RichText& name);

// For a vertex of this radius: where its mobile robot is drawn, and how large.
Point mobile_offset(double radius);
double mobile_radius(double radius);

}  // namespace dispersal
