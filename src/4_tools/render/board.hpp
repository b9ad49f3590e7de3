#pragma once

#include <map>

#include "dispersal/trace.hpp"
#include "src/4_tools/render/signs.hpp"

namespace dispersal {

inline constexpr double full_pitch = 44;  // Between vertices of full size.
inline constexpr double headroom = 24.5;  // Above the centre of such a vertex.
inline constexpr double footroom = 22;
inline constexpr double queue_room = 28;   // To the left of the head of a queue.
inline constexpr double page_width = 460;  // What dots may fill: about both columns of a paper.

// The places of one environment's vertices, below y = 0.
struct Board {
  std::map<Vertex, Point> at{};  // Of those that are drawn.
  std::vector<Point> doors{};    // Where the head of each queue waits.
  double radius = full_radius;
  double height = 0;
  bool in_columns = true;
  bool cells = false;            // Of a map.
  bool tangled = false;          // Edges may run anywhere.
  std::vector<Vertex> parent{};  // In columns: the tree. Empty for a path.
  Scene backdrop{};  // What never changes: walls, coordinates, edges outside the final tree.
};

// A vertex's name, cut if it is very long.
Prose vertex_label(const Labels& labels, Vertex v);
inline constexpr Type label_type{7, colour::grey};

// Whether the positions are cells, and the edges just those between cells side by side.
bool is_cell_map(const Header& header);

// G where its file puts it. Throws Error if the trace has no positions.
Board board_by_positions(const Header& header, bool cells);

// For a board in columns: the edges that are not in its tree, as faint arcs.
void add_other_edges(Board& board, const Graph& graph);

}  // namespace dispersal
