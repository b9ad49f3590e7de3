#pragma once

#include <string>
#include <string_view>

#include "spec/graph.hpp"
#include "src/4_tools/render/scene.hpp"

// The only calls to Graphviz's drawing library. Each runs in a child process.
namespace dispersal {

// A label that shows as typed: Graphviz would interpret backslashes and entities.
std::string literal_label(std::string_view text);

// "dot", "svg", "png" or "pdf". Edges may refer to the first node with an id; with `numbered`,
// element k gets the SVG id "e<k>".
std::string draw_scene(const Scene& scene, const std::string& format, bool numbered = false);

struct Arrangement {
  std::vector<Point> centres{};
  std::vector<Route> routes{};  // For each edge, from its first end. Only in layers.
};

// Left to right along the edges, for boxes of this size.
Arrangement arrange_in_layers(Vertex size, const std::vector<Edge>& edges, Point box);
// By forces, for dots of this diameter.
Arrangement arrange_by_forces(Vertex size, const std::vector<Edge>& edges, double dot);

}  // namespace dispersal
