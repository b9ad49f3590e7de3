#pragma once

#include "src/4_tools/explore/breadth_first.hpp"

namespace dispersal {

// The search of each connected graph of the space's size in turn, for a claim that may read any
// edge. The limit on states is for all together.
Search search_each_graph(Space space, const Claim& claim, const SearchLimits& limits);

}  // namespace dispersal
