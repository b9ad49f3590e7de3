#include "src/4_tools/render/legend.hpp"

#include <map>
#include <set>

#include "src/4_tools/render/signs.hpp"

namespace dispersal {
namespace {

struct LegendEntry {
  std::string_view meaning;
  bool line = false;
};

const std::map<Sign, LegendEntry>& legend_entries() {
  static const std::map<Sign, LegendEntry> entries = {
      {Sign::empty, {"empty"}},
      {Sign::settled, {"settled robot"}},
      {Sign::mobile, {"mobile robot"}},
      {Sign::dummy_robot, {"dummy"}},
      {Sign::source, {"source"}},
      {Sign::wall, {"wall"}},
      {Sign::tree_edge, {"tree edge", true}},
      {Sign::tree_line, {"tree edge", true}},
      {Sign::other_edge, {"other edge", true}},
      {Sign::gap, {"vertices left out", true}},
      {Sign::crash, {"a crash (blue: just now)"}},
      {Sign::question, {"robot in question"}},
      {Sign::activated, {"acts in this event"}},
      {Sign::ghost, {"its former place"}},
      {Sign::move, {"its move", true}},
      {Sign::attempt, {"its attempt", true}},
      {Sign::slow, {"slow vertex"}},
      {Sign::turns_slow, {"turns slow"}},
      {Sign::stops_slow, {"stops being slow"}},
      {Sign::mobile_track, {"mobile", true}},
      {Sign::settled_track, {"settled", true}},
      {Sign::slow_track, {"slow robot", true}},
      {Sign::front, {"a robot settles"}},
      {Sign::turn, {"a turn of A_i (black if settled)"}},
      {Sign::parting, {"copies first differ in depth"}},
      {Sign::twin, {"the yellow line from the left, for comparison", true}}};
  return entries;
}

// It is 11 points wide.
Scene icon_for(Sign sign, bool line) {
  const Point centre{5.5, -2.4};
  if (line) return {stroke(sign, {{0, centre.y}, {11, centre.y}})};
  Scene icon;
  if (sign == Sign::crash) {
    add_cross(icon, centre, 2.2, "black");
  } else {
    const bool boxed = sign >= Sign::slow && sign <= Sign::stops_slow;
    icon.push_back(spot(sign, centre, sign == Sign::front ? 1.2 : boxed ? 2.8 : 3.8));
  }
  if (sign == Sign::source) icon.push_back(spot(Sign::empty, centre, 2.5));
  if (sign == Sign::activated) {
    icon.front().paint.pen = 1.2;
    icon.push_back(spot(Sign::mobile, centre, 3.4));
  }
  if (sign == Sign::question) icon.push_back(spot(Sign::mobile, centre, 2.3));
  if (sign == Sign::turn) add_name(icon, notation("i"), Element(icon.front()));
  if (sign == Sign::ghost) add_name(icon, {{"A", Face::italic}}, Element(icon.front()));
  return icon;
}

}  // namespace

Scene legend_for(const Scene& scene, double width) {
  constexpr Type type{7.5};
  std::set<Sign> used;
  for (const Element& element : scene) used.insert(element.sign);
  if (!used.contains(Sign::move)) used.erase(Sign::ghost);  // Under a cross it needs no words.
  if (used.contains(Sign::tree_edge)) used.erase(Sign::tree_line);
  const Prose title = verbatim("Legend", Face::bold);
  Scene legend;
  set_line(legend, title, {}, type);
  Point next{width_of(title, type.size) + 6, 0};
  for (const auto& [sign, entry] : legend_entries()) {
    if (!used.contains(sign)) continue;
    const Prose meaning = notation(entry.meaning);
    const double own = 13 + width_of(meaning, type.size);
    if (next.x + own > width) next = {0, next.y + 11};
    add_shifted(legend, icon_for(sign, entry.line), next);
    set_line(legend, meaning, next + Point{13, 0}, type);
    next.x += own + 7;
  }
  return legend;
}

}  // namespace dispersal
