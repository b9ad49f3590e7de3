#pragma once

#include <algorithm>

#include "environment.hpp"

// Ours, not the paper's: two rules without Algorithm 1's preference for a free child (ruling 11).
namespace dispersal {

inline std::vector<Vertex> targets_by_other_rule(Rule rule, const std::vector<Vertex>& children,
                                                 std::vector<Vertex> empty) {
  if (rule == Rule::empty_first && !empty.empty()) return empty;
  empty.insert(empty.end(), children.begin(), children.end());
  std::sort(empty.begin(), empty.end());
  return empty;
}

}  // namespace dispersal
