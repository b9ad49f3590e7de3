#pragma once

#include "src/4_tools/render/scene.hpp"

// The only uses of Graphviz's drawing library. Each runs in the worker process.
namespace dispersal {

// Graphviz rounds sizes to whole points and fits glyphs to pixels. So it gets everything this much
// larger, and scales the result down.
inline constexpr double magnification = 4;

// One file for each format: "dot", "svg", "png" or "pdf". With `numbered`, element k gets the SVG
// id "e<k>".
std::vector<std::string> draw_scene(const Scene& scene, const std::vector<std::string>& formats,
                                    bool numbered = false);

// A graph without places, which Graphviz lays out. Its labels are plain text, in lines.
struct DotGraph {
  using Attributes = std::vector<std::pair<std::string, std::string>>;
  struct Node {
    std::string id;
    Attributes attributes;
  };
  struct Link {
    Edge ends;  // Places in `nodes`.
    Attributes attributes;
  };
  Attributes attributes{};
  std::vector<Node> nodes{};
  std::vector<Link> links{};
};

// The file in one of those formats. In DOT the nodes keep their order.
std::string draw_graph(const DotGraph& graph, const std::string& format);

// For type of size 1, in the fonts that Graphviz finds on this machine.
double text_width(std::string_view text, Face face);

}  // namespace dispersal
