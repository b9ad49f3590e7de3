#pragma once

#include "src/4_tools/render/typeset.hpp"

// How each thing looks. White, black and red are the paper's; blue is what an event changed. Place,
// shape and lightness repeat what colour says, for greyscale.
namespace dispersal {

namespace colour {
inline constexpr std::string_view red = "#ff8a80", dark_red = "#d3261b", blue = "#0b57d0",
                                  yellow = "#ffe45c", grey = "#595959", faint = "#b8b8b8",
                                  shade = "#d2d2d2", band = "#f3f3f3", wall = "#cddcf3";
}  // namespace colour

// The radius of a vertex with room for a robot's name. A smaller one is a dot, and a mobile robot
// covers it.
inline constexpr double full_radius = 9;

// A_3, with its source as a superscript if there are several.
Prose robot_prose(RobotId robot, RobotId queues);

// A disc or a box. For the signs about slow vertices, `radius` is that of the vertex.
Element spot(Sign sign, Point centre, double radius);
Element stroke(Sign sign, std::vector<Point> points);
Element shading(std::string_view fill, Bounds bounds, Layer layer = Layer::ground);

// A crash.
void add_cross(Scene& scene, Point centre, double radius, std::string_view colour);
// A robot's name, shrunk to fit this disc.
void add_name(Scene& scene, const Prose& name, const Element& disc);

// Where the mobile robot of a vertex is, and its radius.
Point token_offset(double radius);
double token_radius(double radius);

}  // namespace dispersal
