#include "src/4_tools/render/shapes.hpp"

#include <algorithm>
#include <cmath>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/4_tools/render/graphviz.hpp"

namespace dispersal {
namespace {

// With a fixed pitch, a text's width is known before it is drawn.
constexpr const char* font = "DejaVu Sans Mono,monospace";
constexpr const char* bold_font = "DejaVu Sans Mono,monospace Bold";
constexpr double pitch = 0.62;

double text_width(std::string_view text, double size) {
  const auto wide =
      std::count_if(text.begin(), text.end(), [](unsigned char c) { return c >= 0xE3; });
  return pitch * size *
         static_cast<double>(characters(printable(text)) + static_cast<std::size_t>(wide));
}

std::string place(Point point) { return fmt::format("{:.1f},{:.1f}", point.x, 0 - point.y); }

Element node(std::string id, Point centre, Point box, std::string label, Attributes attributes) {
  attributes.insert(attributes.end(), {{"pos", place(centre)},
                                       {"width", fmt::format("{:.3f}", box.x / 72)},
                                       {"height", fmt::format("{:.3f}", box.y / 72)},
                                       {"fixedsize", "true"},
                                       {"label", std::move(label)}});
  return {std::move(id), "", std::move(attributes)};
}

Attributes paint(const Look& look, const char* shape, const char* style, const char* font_size) {
  const bool black = look.mobile.empty() && !look.settled.empty();
  return {{"shape", shape},
          {"style", style},
          {"fillcolor", black                 ? "black"
                        : look.mobile.empty() ? "white"
                                              : "#ff8078"},
          {"fontcolor", black ? "white" : "black"},
          {"fontname", font},
          {"fontsize", font_size},
          {"peripheries", look.source ? "2" : "1"}};
}

}  // namespace

double box_width_for(std::string_view name) {
  return std::max(standard_box.x, text_width(std::string(name) + " slow", 10) + 12);
}

Element vertex_box(std::string id, Point centre, Point box, const Look& look) {
  std::string label = literal_label(look.name) + (look.slow ? " slow" : "");
  if (!look.mobile.empty()) label += "\\nm " + look.mobile;
  if (!look.settled.empty()) label += "\\ns " + look.settled;
  Attributes attributes = paint(look, "box", look.slow ? "filled" : "filled,rounded", "10");
  attributes.emplace_back("penwidth", look.slow ? "2.5" : "1");
  if (text_width("m " + look.mobile, 10) > box.x || text_width("s " + look.settled, 10) > box.x) {
    attributes.emplace_back("fontsize", "8");
  }
  return node(std::move(id), centre, box, std::move(label), std::move(attributes));
}

Element vertex_dot(std::string id, Point centre, const Look& look, std::string_view glyph) {
  Attributes attributes = paint(look, look.slow ? "box" : "ellipse", "filled", "11");
  attributes.emplace_back("peripheries", "1");
  attributes.emplace_back("color", look.settled.empty() ? "#777777" : "black");
  return node(std::move(id), centre, {dot_size, dot_size}, std::string(look.source ? "S" : glyph),
              std::move(attributes));
}

Element halo(std::string id, Point centre, Point box) {
  const bool small = box.x <= dot_size;
  const double margin = small ? 3 : 14;
  return node(std::move(id), centre, {box.x + margin, box.y + margin}, "",
              {{"shape", "box"},
               {"style", small ? "solid" : "dashed"},
               {"color", "#0b5fff"},
               {"penwidth", small ? "3" : "2.5"}});
}

Element text_line(std::string id, Point left, std::string_view text, bool bold) {
  const double width = text_width(text, 12) + 4;
  return node(std::move(id), {left.x + width / 2, left.y}, {width, line_height},
              literal_label(text) + "\\l",
              {{"shape", "plaintext"},
               {"margin", "0"},
               {"fontname", bold ? bold_font : font},
               {"fontsize", "12"}});
}

Element ellipsis(std::string id, Point centre, std::string_view text) {
  return node(std::move(id), centre, standard_box,
              text.empty() ? "\u2026" : "\u2026\\n" + literal_label(text),
              {{"shape", "plaintext"}, {"fontname", font}, {"fontsize", "10"}});
}

Route straight_route(Point from, Point to, Point box) {
  const Point along{to.x - from.x, to.y - from.y};
  const double length = std::max(std::hypot(along.x, along.y), 1.0);
  const double border = 0.5 / std::max({std::abs(along.x) / box.x, std::abs(along.y) / box.y, 1.0});
  const double head = std::min(border + (box.x > 2 * dot_size ? 10 : 6) / length, 0.5);
  const auto at = [&](double share) {
    return Point{from.x + share * along.x, from.y + share * along.y};
  };
  return {at(border), {at(head), at(head), at(1 - head), at(1 - head)}, at(1 - border)};
}

Element edge_line(std::string tail, std::string head, Route route, Arrow arrow, bool small) {
  if (arrow == Arrow::backward) {
    std::swap(tail, head);
    std::swap(route.start, route.end);
    std::reverse(route.spline.begin(), route.spline.end());
  }
  // An end without an arrowhead goes on straight to its vertex.
  std::vector<Point> points{route.start, route.start, route.spline.front()};
  points.insert(points.end(), route.spline.begin(), route.spline.end());
  if (arrow == Arrow::none) {
    points.insert(points.end(), {route.spline.back(), route.end, route.end});
  }
  std::string pos = arrow == Arrow::none ? "" : "e," + place(route.end);
  for (const Point point : points) pos += (pos.empty() ? "" : " ") + place(point);
  const bool plain = arrow == Arrow::none;
  return {std::move(tail),
          std::move(head),
          {{"pos", pos},
           {"dir", plain ? "none" : "forward"},
           {"color", plain ? "#999999" : "black"},
           {"penwidth", plain || small ? "1" : "1.6"},
           {"arrowsize", small ? "0.6" : "1"}}};
}

}  // namespace dispersal
