#pragma once

#include <vector>

#include "src/4_tools/explore/digits.hpp"
#include "src/4_tools/explore/space.hpp"

namespace dispersal {

// What the run so far has revealed about a settled vertex of an open graph.
enum class Surroundings : std::uint8_t {
  unknown,
  closed,  // What a robot did here shows that it has no empty neighbour.
  owing    // A robot crashed on its way to an empty neighbour, and no vertex was settled since.
};

struct Node {
  Coupling state{};
  std::vector<Surroundings> surroundings{};  // Only for Graphs::exact.
};

Node initial_node(const Space& space);

// Nodes as bytes, which last until the next call. For one thread.
class Packer {
 public:
  explicit Packer(const Space& space) : space_(space) {}

  // In a finite space the robots are numbered by rank on the way.
  std::string_view pack(const Node& node);
  // Into a node that began as initial_node(). Returns how many numbers it has.
  std::size_t unpack(std::string_view bytes, Node& node);
  // Equal for two nodes that the space does not tell apart. For Reads::ranks it is the packed node.
  std::string_view key(const Node& node);

 private:
  const Space& space_;
  Digits digits_;
};

// Writes the key for Reads::frontier, and returns its end.
Digit* reduced_key(const Space& space, const Node& node, Digit* out);

}  // namespace dispersal
