#pragma once

#include "spec/environment.hpp"

namespace dispersal {

// G's vertices in the cells of a table, a column for each depth. No two edges of the tree cross.
struct TreeLayout {
  std::vector<Vertex> parent{};  // A root is its own.
  std::vector<Count> depth{};    // From 1.
  std::vector<Count> row{};      // From 0. A vertex shares it with its tallest child.
  Count columns = 0;
  Count rows = 0;
};

// By the marks of `g`. A vertex that is still empty hangs on the tree by a shortest way.
TreeLayout lay_out_tree(const Environment& g);

}  // namespace dispersal
