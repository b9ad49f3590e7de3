#pragma once

#include "dispersal/trace.hpp"
#include "src/4_tools/render/graphviz.hpp"
#include "src/4_tools/render/rows.hpp"

namespace dispersal {

// Draws G. It is laid out once, so that every state of a run has its vertices in the same places.
class GraphPanel {
 public:
  explicit GraphPanel(const Header& header);

  void draw(const Environment& g, RobotId highlighted, double top, Scene& scene) const;
  [[nodiscard]] double height() const { return height_; }
  // Too large for boxes with text.
  [[nodiscard]] bool dots() const { return dots_; }

 private:
  [[nodiscard]] std::string name(Vertex v) const;
  void arrange_as_map();
  void arrange_with_graphviz();
  void draw_as_row(const Environment& g, RobotId highlighted, double top, Scene& scene) const;
  [[nodiscard]] std::string_view mark_glyph(const Environment& g, Vertex v) const;

  const Header& header_;
  std::vector<Edge> edges_;
  std::vector<Vertex> along_path_;  // If G is a path: its vertices from end to end.
  Arrangement arrangement_;
  Point box_ = standard_box;
  double width_ = 0;
  double height_ = standard_box.y;
  bool map_;
  bool dots_ = false;
};

}  // namespace dispersal
