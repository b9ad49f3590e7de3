#pragma once

#include "src/3_runs/formula/term.hpp"

namespace dispersal {

enum class Origin : std::uint8_t {
  built_in,
  formula,  // What the tools need to know is inferred.
  declared  // A user's C++, whose declarations may be wrong.
};

// How the tools may ask a claim. The defaults take no shortcut.
struct Traits {
  Origin origin = Origin::formula;
  Over over = Over::all_robots;
  unsigned about = in::all;
  Reads reads = Reads::anything;
  bool edges = true;       // It may read an edge outside the tree.
  bool steady = false;     // Its answer lasts until an environment that it is about changes.
  bool activated = true;   // It can tell who was activated by an event that changes nothing.
  RobotId reach = 2;       // How many places at the head of the queue it can tell apart.
  std::string obstacle{};  // Why its states never end.
  bool sampled = false;    // Of the robots far back in the queue, only some are asked.
  bool timed = true;       // It can tell how long a run has taken.
  // Of a formula only:
  std::optional<std::string> obstacle_without_crashes{};  // Empty if its states then end.
  std::vector<std::string> premises{};
  std::string skips_crashed{};  // A variable of which it may matter that it skips crashed robots.
};

// Errs toward the defaults. docs/formulas.md gives the argument for each shortcut.
Traits infer_traits(const Term& formula);

// Whether it uses a robot as a number, or a number as a robot: the part that does, or null.
const Term* index_reader(const Term& formula);

}  // namespace dispersal
