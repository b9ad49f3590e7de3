#pragma once

#include "src/4_tools/render/notation.hpp"

// Graphviz cannot break lines or put a superscript above a subscript, so each run of one face is
// placed as a label of its own.
namespace dispersal {

struct Type {
  double size = 8.5;
  std::string_view colour = "black";
  Layer layer = Layer::name;
};

enum class Align : std::uint8_t { left, centre, right };

double width_of(const Prose& prose, double size);

// On one line, whose baseline goes through `at`.
void set_line(Scene& scene, const Prose& prose, Point at, Type type, Align align = Align::left);

// Broken at spaces. Its first baseline starts at the origin.
Scene paragraph(const Prose& prose, double width, Type type = {});

}  // namespace dispersal
