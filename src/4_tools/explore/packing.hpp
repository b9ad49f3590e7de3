#pragma once

#include <vector>

#include "src/4_tools/explore/digits.hpp"
#include "src/4_tools/explore/state_space.hpp"

namespace dispersal {

// When the graph is left open: what the run so far has shown of a settled vertex's empty
// neighbours.
enum class EmptyNeighbour : std::uint8_t {
  unknown,
  none,  // What a robot did here shows that there is none.
  some   // A robot crashed on its way to one, and no vertex was settled since.
};

struct Node {
  Coupling state{};
  std::vector<EmptyNeighbour> empty_neighbours{};  // Only for Graphs::exact.
};

Node initial_node(const StateSpace& space);

// Nodes as bytes, which last until the next call. For one thread.
class StatePacker {
 public:
  explicit StatePacker(const StateSpace& space) : space_(space) {}

  // In a finite space the robots are numbered by rank on the way.
  std::string_view pack(const Node& node);
  // Into a node that began as initial_node(). Returns how many numbers it has.
  std::size_t unpack(std::string_view bytes, Node& node);
  // Equal for two nodes that the space does not tell apart. For Reads::ranks it is the packed node.
  std::string_view key(const Node& node);

 private:
  const StateSpace& space_;
  DigitBuffer digits_;
};

// Writes the key for Reads::frontier, and returns its end.
Digit* reduced_key(const StateSpace& space, const Node& node, Digit* out);

}  // namespace dispersal
