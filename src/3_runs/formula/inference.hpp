#pragma once

#include "src/3_runs/formula/changes.hpp"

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
  bool activated = true;   // It can tell who was activated by an event that changes nothing.
  RobotId reach = 2;       // How many places at the head of the queue it can tell apart.
  std::string obstacle{};  // Why its states never end.
  bool sampled = false;    // Of the robots far back in the queue, only some are asked.
  bool timed = true;       // It can tell how long a run has taken.
  // Of a formula only:
  bool sometimes = false;  // It is `not F`, and a violation is what the user wants to see.
  std::optional<std::string> obstacle_without_crashes{};  // Empty if its states then end.
  std::vector<std::string> premises{};
  bool tells_settled = false;  // It can tell a settled robot of G from a slow one that is mobile.
  unsigned notices = change::all;  // No other change can alter its answer.
  bool looks_back = true;          // It uses `before`.
  bool by_tuples = false;          // It is about all pairs, or triples, of robots, each by itself.
  // If it is asked for the changed robots:
  bool local = false;           // It reads only robot i.
  bool needs_change = false;    // Unless i changes, it is true and meets no premise.
  std::string skips_crashed{};  // A variable of which it may matter that it skips crashed robots.
};

// Errs toward the defaults. docs/formulas.md gives the argument for each shortcut.
Traits infer_traits(const Term& formula);

// Whether it reads nothing but n and the robot in slot 0.
bool is_local(const Term& term);
// Those that it reads, as bits.
unsigned environments_of(const Term& term);

// Whether it uses a robot as a number, or a number as a robot: the part that does, or null.
const Term* index_reader(const Term& formula);

}  // namespace dispersal
