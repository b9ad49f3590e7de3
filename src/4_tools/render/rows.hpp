#pragma once

#include <functional>
#include <optional>

#include "spec/tasep.hpp"
#include "src/4_tools/render/shapes.hpp"

namespace dispersal {

inline constexpr double row_gap = 30;

// A path drawn from left to right. Its vertices are the places `first` to `last`.
struct PathRow {
  std::string id{};
  Count first = 0;
  Count last = 0;
  bool endless_left = false;
  bool endless_right = false;
  std::vector<Count> anchors{};  // What matters, most important first.
  std::optional<Count> highlight{};
  Point box = standard_box;
  std::function<Look(Count)> look{};
  std::function<Arrow(Count)> arrow{};  // Between this place and the next.
};

// At most `most` of the places: the anchors, and as much around them as fits.
std::vector<Count> places_shown(const PathRow& row, std::size_t most);

void draw_row(const PathRow& row, double centre_y, Scene& scene);

Look look_of(const Environment& env, Vertex v, std::string name);
// The mark along the edge from u to v, if there is one.
Arrow arrow_between(const Environment& env, Vertex u, Vertex v);

// Rows refer to the state that they were made from.
PathRow row_of(std::string id, const Environment& env, RobotId highlighted);
PathRow row_of(const Tasep& b, RobotId highlighted);

}  // namespace dispersal
