#pragma once

#include <span>
#include <string_view>

#include "src/3_runs/verify/probe.hpp"

// Changes to a transition that a claim with finite states must not notice, since the search's key
// does not. Each is made as the search would show it, and blown up.
namespace dispersal {

struct Disguised : Forgery {
  using Forgery::Forgery;

  // The claim is to give robot `second` here the answer that it gave robot `first` in the real run.
  std::vector<std::pair<RobotId, RobotId>> robots;
};

struct Disguise {
  enum class Kind : std::uint8_t { history, edges, names };  // The last two: all graphs only.
  std::string_view what;                                     // That a claim reads if it notices.
  Kind kind;
  void (*as_searched)(Disguised&);
  void (*blown_up)(Disguised&, RobotId amount);
};

std::span<const Disguise> disguises();

}  // namespace dispersal
