#include "src/4_tools/render/scene.hpp"

#include <algorithm>

namespace dispersal {
namespace {

void widen(Bounds& bounds, Point point) {
  bounds.low = {std::min(bounds.low.x, point.x), std::min(bounds.low.y, point.y)};
  bounds.high = {std::max(bounds.high.x, point.x), std::max(bounds.high.y, point.y)};
}

}  // namespace

Point toward(Point from, Point to, double distance) {
  return from + (to - from) * (distance / std::max((to - from).length(), 1e-9));
}

Bounds bounds_of(const Element& element) {
  const Point at = element.at;
  const Point size = element.size;
  if (element.shape == Shape::text) {
    return {{at.x, at.y - 0.7 * size.y}, {at.x + size.x, at.y + 0.2 * size.y}};
  }
  if (element.points.empty()) return {at - size * 0.5, at + size * 0.5};
  Bounds bounds{element.points.front(), element.points.front()};
  for (const Point point : element.points) widen(bounds, point);
  return bounds;
}

Bounds bounds_of(const Scene& scene) {
  Bounds all;
  for (const Element& element : scene) {
    if (element.shape == Shape::pin) continue;
    const Bounds own = bounds_of(element);
    widen(all, own.low);
    widen(all, own.high);
  }
  return all;
}

void add_shifted(Scene& scene, Scene part, Point by) {
  for (Element& element : part) {
    element.at = element.at + by;
    for (Point& point : element.points) point = point + by;
    scene.push_back(std::move(element));
  }
}

double stack(Scene& scene, Scene part, double distance) {
  const double down =
      (scene.empty() ? 0 : bounds_of(scene).high.y + distance) - bounds_of(part).low.y;
  add_shifted(scene, std::move(part), {0, down});
  return down;
}

}  // namespace dispersal
