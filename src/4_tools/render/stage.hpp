#pragma once

#include <map>
#include <optional>

#include "src/4_tools/render/board.hpp"

// Where the vertices go. It is decided once, so that they keep their places from state to state.
namespace dispersal {

enum class Layout : std::uint8_t { tree, positions };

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

}  // namespace dispersal
