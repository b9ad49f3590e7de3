#pragma once

#include <span>
#include <string_view>

#include "src/3_runs/verify/declarations.hpp"

// The search takes two states for one if they differ only in what its key leaves out. These changes
// make such differences, and a claim that declares finite states must not notice any of them.
namespace dispersal {

struct RenumberedTransition : EditedTransition {
  using EditedTransition::EditedTransition;

  // The claim is to give robot `second` here the answer that it gave robot `first` in the real run.
  std::vector<std::pair<RobotId, RobotId>> robots;
};

struct HiddenChange {
  enum class Kind : std::uint8_t { history, edges, names };  // The last two: all graphs only.
  std::string_view what;                                     // That a claim reads if it notices.
  Kind kind;
  void (*as_searched)(RenumberedTransition&);  // Makes it what the search would show the claim.
  void (*exaggerated)(RenumberedTransition&, RobotId amount);  // Makes the difference large.
};

std::span<const HiddenChange> hidden_changes();

}  // namespace dispersal
