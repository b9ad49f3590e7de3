#include "src/4_tools/render/graphviz.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/process.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

using Attributes = DotGraph::Attributes;

// Describes a graph to the worker, which alone calls Graphviz. worker/tasks.hpp gives the letters.
class DrawingRequest {
 public:
  void add(std::string_view object, const Attributes& attributes, char kind = 'A') {
    fields_.append(object).push_back('\0');
    for (const auto& [name, value] : attributes) {
      fields_.append(1, kind).append(name).push_back('\0');
      fields_.append(value, 0, value.find('\0')).push_back('\0');
    }
  }
  [[nodiscard]] std::string answer(std::vector<std::string> task) const {
    return ask_worker("Graphviz", std::move(task), fields_);
  }

 private:
  std::string fields_;
};

class GraphvizGraph {
 public:
  GraphvizGraph() {
    // nop2 keeps the places of nodes and edges, also when the user runs `dot` on the file.
    request_.add("Ddispersal", {{"layout", "nop2"},
                                {"notranslate", "true"},
                                {"pad", "0"},
                                {"margin", "0"},
                                {"bgcolor", "white"}});
    request_.add("G",
                 {{"shape", "plaintext"},
                  {"label", "\\N"},  // As in `dot`, so that an empty one is written.
                  {"fixedsize", "true"},
                  {"margin", "0"},
                  {"labelloc", "t"}},
                 'F');
  }

  void set(const Attributes& attributes) { request_.add("G", attributes); }

  std::size_t node(const Attributes& attributes) {
    request_.add(fmt::format("Nn{}", nodes_), attributes);
    return nodes_++;
  }

  // Graphviz draws a node's loops right after it, which keeps the layers in order.
  void loop(std::size_t node, const Attributes& attributes) {
    request_.add(fmt::format("E{0} {0}", node), attributes);
  }

  [[nodiscard]] std::string output(const std::string& format) const {
    return request_.answer({"draw", "nop2", format});
  }
  [[nodiscard]] std::string label_widths() const {
    return request_.answer({"measure-labels", "nop2"});
  }

 private:
  DrawingRequest request_;
  std::size_t nodes_ = 0;
};

// The first two fonts have the same widths, so an SVG looks the same on a machine with either.
std::string font_for(Face face) {
  constexpr std::array styles{"", " Italic", " Bold"};
  return std::string("Liberation Serif,Times New Roman,serif") +
         styles.at(static_cast<std::size_t>(face));
}

// Graphviz would interpret backslashes and entities.
std::string literal_label(std::string_view text) {
  return replace_all(replace_all(std::string(text), "\\", "\\\\"), "&", "&amp;");
}

std::string points_text(double length) { return fmt::format("{:.3g}", magnification * length); }
std::string inches_text(double length) {
  return fmt::format("{:.3f}", magnification * length / 72);
}
std::string place_text(Point point) {
  return fmt::format("{:.1f},{:.1f}", magnification * point.x, 0 - magnification * point.y);
}

Attributes placed(Point centre, Point size) {
  return {{"label", ""},
          {"pos", place_text(centre)},
          {"width", inches_text(size.x)},
          {"height", inches_text(size.y)}};
}

Attributes node_attributes(const Element& element) {
  const Paint& paint = element.paint;
  if (element.shape == Shape::text) {
    // The baseline is 0.8 of the type size below the top, and the label must not fill its box.
    const double type = element.size.y;
    const Point box{element.size.x + type / 2, 1.6 * type};
    Attributes attributes = placed(element.at + Point{box.x / 2, 0}, box);
    attributes.insert(attributes.end(), {{"label", literal_label(element.text) + "\\l"},
                                         {"fontname", font_for(element.face)},
                                         {"fontsize", points_text(type)},
                                         {"fontcolor", std::string(paint.fill)}});
    return attributes;
  }
  Attributes attributes = placed(element.at, element.size);
  attributes.insert(attributes.end(),
                    {{"shape", element.shape == Shape::disc ? "ellipse" : "box"},
                     {"style", paint.fill.empty() ? "" : "filled"},
                     {"fillcolor", std::string(paint.fill)},
                     {"color", std::string(paint.stroke.empty() ? paint.fill : paint.stroke)},
                     {"penwidth", points_text(paint.stroke.empty() ? 0 : paint.pen)}});
  return attributes;
}

std::string segment_text(Point from, Point to) {
  return fmt::format(" {0} {1} {1}", place_text(from), place_text(to));
}

// Graphviz's own dashes do not grow with the magnification, so each is a spline of its own.
std::vector<std::string> splines_of(const Element& element) {
  const std::vector<Point>& points = element.points;
  const double dash = element.paint.dash;
  std::vector<std::string> splines;
  if (dash == 0) splines.push_back(place_text(points.front()));
  double start = 0;  // Of the next dash, along this segment.
  for (std::size_t k = 1; k < points.size(); ++k) {
    const Point from = points[k - 1];
    const Point to = points[k];
    if (dash == 0) {
      splines.back() +=
          element.shape == Shape::curve ? " " + place_text(to) : segment_text(from, to);
      continue;
    }
    const double length = (to - from).length();
    while (start < length) {
      const Point first = toward(from, to, start);
      splines.push_back(place_text(first) +
                        segment_text(first, toward(from, to, std::min(start + dash, length))));
      start += 1.8 * dash;
    }
    start -= length;
  }
  return splines;
}

Attributes edge_attributes(const Element& element) {
  std::vector<std::string> splines = splines_of(element);
  if (splines.empty()) splines = splines_of({.points = element.points});  // It has no length.
  if (element.paint.arrowhead > 0) {
    const Point last = element.points.back();
    const Point tip = toward(last, element.points.end()[-2], -element.paint.arrowhead);
    splines.back().insert(0, "e," + place_text(tip) + " ");
  }
  return {{"pos", join(splines, ";")},
          {"dir", element.paint.arrowhead > 0 ? "forward" : "none"},
          {"arrowsize", points_text(element.paint.arrowhead / 10)},
          {"color", std::string(element.paint.stroke)},
          {"penwidth", points_text(element.paint.pen)}};
}

// Pango takes the style from the font's name, and a browser does not. Comments and titles hold only
// generated ids, which would show as tooltips.
std::string for_browsers(std::string svg) {
  svg = replace_all(std::move(svg), R"( Bold" font-size)", R"(" font-weight="bold" font-size)");
  svg = replace_all(std::move(svg), R"( Italic" font-size)", R"(" font-style="italic" font-size)");
  std::string kept;
  for (const std::string_view line : split(svg, '\n')) {
    const bool comment = line.starts_with("<!--") && line.ends_with("-->");
    if (!comment && !line.starts_with("<title>")) kept.append(line).push_back('\n');
  }
  return kept;
}

std::string draw_with_graphviz(const Scene& scene, const std::string& format, bool numbered) {
  GraphvizGraph graph;
  const Bounds bounds = bounds_of(scene);
  const Point size = bounds.high - bounds.low + Point{12, 12};
  graph.node(placed((bounds.low + bounds.high) * 0.5, size));  // The frame.
  graph.set({{"size", fmt::format("{:.4f},{:.4f}", size.x / 72, size.y / 72)}});

  std::vector<std::size_t> order(scene.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t k) { return scene[k].layer; });
  for (const std::size_t k : order) {
    const Element& element = scene[k];
    if (element.shape == Shape::pin) continue;
    const bool is_node = element.points.empty();
    Attributes attributes = is_node ? node_attributes(element) : edge_attributes(element);
    if (numbered) attributes.emplace_back("id", fmt::format("e{}", k));
    if (is_node) {
      graph.node(attributes);
    } else {
      graph.loop(graph.node(placed(element.points.front(), {1, 1})), attributes);
    }
  }
  if (format == "png") {  // At most 6,000 pixels a side.
    graph.set({{"dpi", fmt::format("{}", std::min(300.0, 72 * 6000 / std::max(size.x, size.y)))}});
  }
  return format == "svg" ? for_browsers(graph.output(format)) : graph.output(format);
}

// Even the last line gets its end, since cgraph would write a label such as "-." without quotes,
// and fail to read it. Nor can it read a very long word.
Attributes with_literal_label(Attributes attributes, std::string_view line_end) {
  for (auto& [name, value] : attributes) {
    if (name != "label") continue;
    std::string label;
    for (const std::string_view line : split(value, '\n')) {
      label.append(literal_label(line.size() > 1000 ? excerpt(line) : line)).append(line_end);
    }
    value = std::move(label);
  }
  return attributes;
}

using CharacterWidths = std::map<std::pair<Face, std::string>, double>;

// Latin, Greek, Cyrillic, and the signs of the notation, each with width 0.
CharacterWidths characters_to_measure() {
  CharacterWidths all;
  for (const Face face : {Face::roman, Face::italic, Face::bold}) {
    for (const char* sign : {"\U0001D4AB", "∞", "≤", "≥", "≠", "→", "↔", "−", "×", "·", "…"}) {
      all[{face, sign}] = 0;
    }
    for (char c = ' '; c <= '~'; ++c) all[{face, {c}}] = 0;
  }
  for (const auto& [first, last] : {std::pair{0xA1, 0x17F}, {0x3B1, 0x3C9}, {0x410, 0x44F}}) {
    for (int code = first; code <= last; ++code) {
      const std::string utf8{static_cast<char>(0xC0 + code / 64),
                             static_cast<char>(0x80 + code % 64)};
      all[{Face::roman, utf8}] = 0;
    }
  }
  return all;
}

CharacterWidths measure_characters() {
  constexpr double size = 400;
  CharacterWidths widths = characters_to_measure();
  GraphvizGraph graph;
  for (const auto& [character, width] : widths) {
    graph.node({{"pos", "0,0"},
                {"label", literal_label(character.second)},
                {"fontname", font_for(character.first)},
                {"fontsize", fmt::format("{}", size)}});
  }
  const std::string answer = graph.label_widths();
  const std::vector<std::string_view> numbers = split(answer, ' ');
  std::size_t next = 0;
  for (auto& [character, width] : widths) {
    width = parse_real(numbers.at(next++)).value_or(size) / size;
  }
  return widths;
}

}  // namespace

std::vector<std::string> draw_scene(const Scene& scene, const std::vector<std::string>& formats,
                                    bool numbered) {
  std::vector<std::string> files;
  files.reserve(formats.size());
  for (const std::string& format : formats) {
    files.push_back(draw_with_graphviz(scene, format, numbered));
  }
  return files;
}

std::string draw_graph(const DotGraph& graph, const std::string& format) {
  DrawingRequest request;
  request.add("UG", with_literal_label(graph.attributes, "\\l"));
  // cgraph writes a subgraph first. Without one, it would write each node at its first edge.
  request.add("Svertices", {});
  for (const auto& [id, attributes] : graph.nodes) {
    request.add("N" + id, with_literal_label(attributes, "\\n"));
  }
  for (const auto& [ends, attributes] : graph.links) {
    request.add(fmt::format("E{} {}", ends.first, ends.second), attributes);
  }
  if (format == "png") request.add("G", {{"dpi", "150"}, {"size", "40,40"}});
  const std::string file = request.answer({"draw", "dot", format});
  return format == "svg" ? for_browsers(file) : file;
}

double text_width(std::string_view text, Face face) {
  static const CharacterWidths widths = measure_characters();
  double sum = 0;
  while (!text.empty()) {
    std::size_t size = 1;
    while (size < text.size() && (static_cast<unsigned char>(text[size]) & 0xC0U) == 0x80U) ++size;
    const auto found = widths.find({face, std::string(text.substr(0, size))});
    sum += found != widths.end() ? found->second : size > 2 ? 1.1 : 0.8;
    text.remove_prefix(size);
  }
  return sum;
}

}  // namespace dispersal
