#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dispersal/trace.hpp"
#include "spec/graph.hpp"
#include "src/1_ground/support/error.hpp"

namespace dispersal {

// Where a ROS map lies in the world.
struct MapFrame {
  Position origin{};  // Of the image's lower left corner, in metres.
  double yaw = 0;
  double resolution = 1;  // Metres a pixel.
  std::size_t rows = 0;   // Of pixels.
  std::size_t pixels_a_cell = 1;
};

// A label that a file gives a vertex besides its name, or a mark on a map.
using Aliases = std::vector<std::pair<std::string, Vertex>>;

struct NamedGraph {
  std::shared_ptr<const Graph> graph{};
  Labels labels{};
  Aliases aliases{};
  std::optional<MapFrame> frame{};
};

inline std::shared_ptr<const Graph> share(Graph graph) {
  return std::make_shared<const Graph>(std::move(graph));
}

// Its name, or else its "x,y", or else its number.
std::string vertex_name(const Labels& labels, Vertex v);

// The vertex that a user means: by its name, its number, its label or its place, in that order.
Vertex find_vertex(const NamedGraph& named, std::string_view name);

// Refuse a size above the limits, before it is allocated.
void check_vertex_limit(Where where, std::uint64_t vertices);
void check_edge_limit(Where where, std::uint64_t edges);

using FreeCells = std::vector<std::vector<bool>>;  // Row by row.

// The 4-connected graph of a map's free cells, numbered row by row.
NamedGraph cell_graph(const FreeCells& free, Where where);

}  // namespace dispersal
