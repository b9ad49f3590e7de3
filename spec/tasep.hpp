#pragma once

#include <vector>

#include "environment.hpp"

namespace dispersal {

// The process B: A_i starts on v_(1-i) and steps right when the next vertex is free. That is
// what Algorithm 1 comes to on the paper's B, where every vertex has a dummy that marks to its
// left.
struct Tasep {
  std::vector<std::uint32_t> moves{};  // Of A_1, A_2, ... Those not listed have made none.
  Count crossed = 0;                   // B_t: the robots that have crossed (v_0, v_1).
  bool dropped = false;                // Ruling 7.

  [[nodiscard]] Count depth(RobotId i) const {
    return place_in_list(i) < moves.size() ? moves[i - 1] : 0;
  }
  // The k for which A_i is on v_k.
  [[nodiscard]] Count position(RobotId i) const { return depth(i) - Count{i} + 1; }

  void activate(RobotId i) {
    if (i > 1 && position(i - 1) == position(i) + 1) return;
    if (moves.size() < i) moves.resize(i);
    ++moves[i - 1];
    if (position(i) == 1) ++crossed;
  }
};

}  // namespace dispersal
