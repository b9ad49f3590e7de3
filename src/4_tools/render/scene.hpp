#pragma once

#include <compare>
#include <string>
#include <utility>
#include <vector>

namespace dispersal {

// In points, with y growing downwards.
struct Point {
  double x = 0;
  double y = 0;
};

using Attributes = std::vector<std::pair<std::string, std::string>>;

// A Graphviz node, or with `head` an edge, that already has its place. Ids are generated: a
// user's text appears only in labels.
struct Element {
  std::string id{};
  std::string head{};
  Attributes attributes{};
  auto operator<=>(const Element&) const = default;  // NOLINT(*-use-nullptr): a false alarm.
};

using Scene = std::vector<Element>;

// An edge's course: the points where it meets its two vertices, and a cubic spline between them
// that leaves room for an arrowhead at each end.
struct Route {
  Point start{};
  std::vector<Point> spline{};
  Point end{};
};

}  // namespace dispersal
