#pragma once

#include <map>
#include <optional>

#include "dispersal/trace.hpp"
#include "src/4_tools/render/signs.hpp"

// Where the vertices go. It is decided once, so that they keep their places from state to state.
namespace dispersal {

enum class Layout : std::uint8_t { tree, positions };

// The places of one environment's vertices, below y = 0.
struct Board {
  std::map<Vertex, Point> at{};  // Of those that are drawn.
  std::vector<Point> doors{};    // Where the head of each queue waits.
  double radius = full_radius;
  double height = 0;
  bool in_columns = true;
  bool cells = false;            // Of a map.
  std::vector<Vertex> parent{};  // In columns: the tree. Empty for a path.
  Scene backdrop{};              // Walls and coordinates.
};

// The depths that are drawn. In B, v_k is in column k.
struct Columns {
  std::map<Count, double> x{};
  double pitch = 0;
  double radius = full_radius;
  double width = 0;
};

struct Stage {
  unsigned shown = 0;  // The environments, as bits.
  Columns columns{};
  Board g{};

  // For a path whose vertex 0 is in this column.
  [[nodiscard]] Board path(Count first_column, Count last_column) const;
  [[nodiscard]] double width() const;
};

struct Staging {
  unsigned shown = 0;
  std::optional<Layout> layout{};  // By default only a map keeps its positions.
  std::vector<RobotId> robots{};   // A long path is cut, but not around these.
  bool scrolls = false;            // On the page there is room for many more columns.
};

// G is laid out by the tree in `end`, and the columns are chosen for `state`. Throws Error if
// positions are asked for and there are none.
Stage stage_for(const Header& header, const Environment& end, const Coupling& state,
                const Staging& staging);

// A vertex's name, cut if it is very long.
Prose vertex_label(const Labels& labels, Vertex v);
inline constexpr Type label_type{7, colour::grey};

}  // namespace dispersal
