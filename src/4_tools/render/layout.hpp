#pragma once

#include <functional>
#include <map>
#include <optional>

#include "src/4_tools/render/annotated_trace.hpp"
#include "src/4_tools/render/symbols.hpp"

// Where the vertices go. It is decided once, so that they keep their places from state to state.
namespace dispersal {

inline constexpr double full_pitch = 44;    // Between vertices of full size.
inline constexpr double room_above = 24.5;  // The centre of such a vertex.
inline constexpr double room_below = 22;
inline constexpr double page_width = 460;  // What dots may fill: about both columns of a paper.

enum class Layout : std::uint8_t { tree, positions };

// The room for the robots that are drawn in each queue.
struct QueuePlaces {
  std::size_t count = 2;
  double pitch = 19;
  // To the left of the head.
  [[nodiscard]] double room() const { return pitch * (static_cast<double>(count) - 0.5) - 0.5; }
};

// The places of one environment's vertices, below y = 0.
struct EnvironmentLayout {
  std::map<Vertex, Point> at{};  // Of those that are drawn.
  std::function<RichText(Vertex)> label{};
  std::vector<Point> queue_heads{};
  QueuePlaces queue{};
  double radius = full_radius;
  double height = 0;
  bool in_columns = true;  // Each depth has a column.
  bool cells = false;      // The vertices are the cells of a map.
  bool edges_cross_labels = false;
  Count first_column = 1;        // For a path: the column of vertex 0.
  std::vector<Vertex> parent{};  // In columns: the tree. Empty for a path.
  Scene background{};  // What never changes: walls, coordinates, edges outside the final tree.
};

// The environments share a column for each depth that is drawn. In B, v_k is in column k.
struct Columns {
  std::map<Count, double> x{};
  double pitch = full_pitch;
  double radius = full_radius;
  double width = 0;
};

struct StateLayout {
  unsigned shown = 0;    // The environments, as bits.
  bool scrolls = false;  // A page does, and so has room for many more columns.
  QueuePlaces queue{};
  Columns columns{};
  EnvironmentLayout g{};

  [[nodiscard]] EnvironmentLayout of(unsigned environment, const Coupling& state) const;
  [[nodiscard]] double width() const;
};

// G's tree is the one at the end of the run, and the columns are chosen for `state`: a long path is
// cut, but not around the annotation's witnesses. Without `wanted`, only a map keeps its positions.
StateLayout lay_out_state(const AnnotatedTrace& run, const Coupling& state, unsigned shown,
                          const Annotation* annotation, std::optional<Layout> wanted, bool scrolls);

// A vertex's name, cut if it is very long.
RichText vertex_label(const Labels& labels, Vertex v);

// Whether the positions are cells, and the edges just those between cells side by side.
bool is_cell_map(const Header& header);
// G where its file puts it. Throws Error if the trace has no positions.
EnvironmentLayout lay_out_by_positions(const Header& header, bool cells, double queue_room);

// G's vertices in the cells of a table, a column for each depth. No two edges of the tree cross.
struct TreeTable {
  std::vector<Vertex> parent{};  // A root is its own.
  std::vector<Count> depth{};    // From 1.
  std::vector<Count> row{};      // From 0. A vertex shares it with its tallest child.
  Count columns = 0;
  Count rows = 0;
};
// By the marks of `g`. A vertex that is still empty joins the tree by a shortest way.
TreeTable tabulate_tree(const Environment& g);
EnvironmentLayout lay_out_by_tree(const Setting& setting, TreeTable tree, const Columns& columns,
                                  double row_pitch);
// In that layout, an edge outside the tree: the controls of an arc that avoids the vertices.
std::vector<Point> arc_between(const EnvironmentLayout& layout, Edge edge);

}  // namespace dispersal
