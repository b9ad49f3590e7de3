#include "src/4_tools/render/graphviz.hpp"

#include <graphviz/gvc.h>

#include <map>
#include <span>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/process.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

// Made only in a child process, which need not free it.
class Drawing {
 public:
  Drawing() : graph_(agopen(std::string("dispersal").data(), Agdirected, nullptr)) {}

  void set(const Attributes& attributes) { set(graph_, attributes); }

  Agnode_t* node(std::string id, const Attributes& attributes) {
    return set(agnode(graph_, id.data(), 1), attributes);
  }

  Agedge_t* edge(Agnode_t* tail, Agnode_t* head, const Attributes& attributes) {
    return set(agedge(graph_, tail, head, nullptr, 1), attributes);
  }

  void lay_out(const char* engine) {
    if (gvLayout(context(), graph_, engine) != 0) fail("Graphviz cannot lay out with {}", engine);
  }

  // Without a format, as cgraph writes it.
  std::string output(const char* format) {
    char* bytes = nullptr;
    std::size_t size = 0;
    FILE* stream = open_memstream(&bytes, &size);
    if (stream == nullptr) throw std::bad_alloc();
    const int status =
        format == nullptr ? agwrite(graph_, stream) : gvRender(context(), graph_, format, stream);
    std::fclose(stream);
    if (status != 0 || size == 0) {
      fail("Graphviz cannot write {}", format == nullptr ? "DOT" : format);
    }
    return {bytes, size};
  }

  [[nodiscard]] Point size() const { return {GD_bb(graph_).UR.x, GD_bb(graph_).UR.y}; }
  [[nodiscard]] Point from_top(pointf point) const { return {point.x, size().y - point.y}; }

 private:
  static GVC_t* context() {
    static GVC_t* const one = gvContext();
    agseterr(AGERR);
    return one;
  }

  template <class Object>
  static Object* set(Object* object, const Attributes& attributes) {
    std::string unset;
    for (auto [name, value] : attributes) {
      agsafeset(object, name.data(), value.data(), unset.data());
    }
    return object;
  }

  Agraph_t* graph_;
};

// The centres, and then for each route its two ends, the size of its spline, and the spline.
std::vector<Point> lay_out(Vertex size, const std::vector<Edge>& edges, Point box,
                           const char* engine, const Attributes& options, bool routed) {
  Drawing drawing;
  drawing.set(options);
  std::vector<Agnode_t*> nodes;
  for (Vertex v = 0; v < size; ++v) {
    nodes.push_back(drawing.node(std::to_string(v), {{"shape", "box"},
                                                     {"fixedsize", "true"},
                                                     {"label", ""},
                                                     {"width", fmt::format("{}", box.x / 72)},
                                                     {"height", fmt::format("{}", box.y / 72)}}));
  }
  std::vector<Agedge_t*> lines;
  lines.reserve(edges.size());
  for (const auto& [u, v] : edges) {
    lines.push_back(drawing.edge(nodes[u], nodes[v], {{"dir", "both"}}));
  }
  drawing.lay_out(engine);

  std::vector<Point> points;
  points.reserve(nodes.size());
  for (Agnode_t* node : nodes) points.push_back(drawing.from_top(ND_coord(node)));
  for (std::size_t k = 0; routed && k < lines.size(); ++k) {
    if (ED_spl(lines[k]) == nullptr) fail("Graphviz could not route an edge");
    const bezier& curve = ED_spl(lines[k])->list[0];
    points.insert(points.end(), {drawing.from_top(curve.sp),
                                 drawing.from_top(curve.ep),
                                 {static_cast<double>(curve.size)}});
    for (const pointf point : std::span(curve.list, curve.list + curve.size)) {
      points.push_back(drawing.from_top(point));
    }
  }
  return points;
}

Arrangement arrange(Vertex size, const std::vector<Edge>& edges, Point box, const char* engine,
                    const Attributes& options, bool routed) {
  const std::string bytes = in_child("Graphviz", [&] {
    const std::vector<Point> points = lay_out(size, edges, box, engine, options, routed);
    return std::string(reinterpret_cast<const char*>(points.data()), points.size() * sizeof(Point));
  });
  std::vector<Point> points(bytes.size() / sizeof(Point));
  bytes.copy(reinterpret_cast<char*>(points.data()), bytes.size());
  auto next = points.begin() + size;
  Arrangement result{{points.begin(), next}};
  while (next != points.end()) {
    const auto spline = next + 3;
    const auto end = spline + static_cast<std::ptrdiff_t>(next[2].x);
    result.routes.push_back({next[0], {spline, end}, next[1]});
    next = end;
  }
  return result;
}

std::string draw(const Scene& scene, const std::string& format, bool numbered) {
  Drawing drawing;
  // nop2 keeps the places of nodes and edges, also when the user runs `dot` on the file.
  drawing.set(
      {{"layout", "nop2"}, {"pad", "0.2"}, {"bgcolor", "white"}, {"outputorder", "nodesfirst"}});
  std::map<std::string, Agnode_t*> nodes;
  for (const bool edges : {false, true}) {
    for (std::size_t k = 0; k < scene.size(); ++k) {
      const Element& element = scene[k];
      if (element.head.empty() == edges) continue;
      Attributes attributes = element.attributes;
      if (numbered) attributes.emplace_back("id", fmt::format("e{}", k));
      if (edges) {
        drawing.edge(nodes.at(element.id), nodes.at(element.head), attributes);
      } else {
        nodes.emplace(element.id,
                      drawing.node(numbered ? std::to_string(k) : element.id, attributes));
      }
    }
  }
  if (format == "dot") return drawing.output(nullptr);
  if (format == "png") drawing.set({{"size", "80,80"}});  // Inches: a huge map is scaled to fit.
  drawing.lay_out("nop2");
  // Pango takes the weight from the font's name, and a browser does not.
  const std::string output = drawing.output(format.c_str());
  return format == "svg"
             ? replace_all(output, R"( Bold" font-size)", R"(" font-weight="bold" font-size)")
             : output;
}

}  // namespace

std::string literal_label(std::string_view text) {
  return replace_all(replace_all(printable(text), "\\", "\\\\"), "&", "&amp;");
}

std::string draw_scene(const Scene& scene, const std::string& format, bool numbered) {
  return in_child("Graphviz", [&] { return draw(scene, format, numbered); });
}

Arrangement arrange_in_layers(Vertex size, const std::vector<Edge>& edges, Point box) {
  return arrange(size, edges, box, "dot",
                 {{"rankdir", "LR"}, {"ranksep", "0.7"}, {"nodesep", "0.3"}}, true);
}

Arrangement arrange_by_forces(Vertex size, const std::vector<Edge>& edges, double dot) {
  return arrange(size, edges, {dot, dot}, size <= 1000 ? "neato" : "sfdp",
                 {{"overlap", "prism"}, {"overlap_scaling", "-3"}, {"splines", "none"}}, false);
}

}  // namespace dispersal
