#pragma once

#include "src/4_tools/render/notation.hpp"

// Graphviz cannot break lines or put a superscript above a subscript, so each span is
// placed as a label of its own.
namespace dispersal {

struct TextStyle {
  double size = 8.5;
  std::string_view colour = "black";
  Layer layer = Layer::text;
};

enum class Align : std::uint8_t { left, centre, right };

double width_of(const RichText& spans, double size);

// On one line, whose baseline goes through `at`.
void add_text(Scene& scene, const RichText& spans, Point at, TextStyle style,
              Align align = Align::left);

// Broken at spaces. Its first baseline starts at the origin.
Scene paragraph(const RichText& spans, double width, TextStyle style = {});

}  // namespace dispersal
