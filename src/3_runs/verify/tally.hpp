#pragma once

#include "dispersal/verdict.hpp"
#include "src/3_runs/question/question.hpp"

namespace dispersal {

// How one claim has fared so far, in one run or in many.
struct Tally {
  bool applicable = false;
  Count checks = 0;  // Events at which its premise applied.
  std::optional<Violation> violation{};
  std::optional<std::uint64_t> failing_case{};  // In a random search, the first that broke it.
  // What was found out about a user's claim in C++:
  unsigned undeclared = 0;    // The environments that it read after they had dropped out.
  bool of_the_event = false;  // It speaks of the activated robot only, as it declares.
  std::vector<bool> met{};    // For a formula with several premises, which have applied.

  // Adds what later runs have shown, but for their violation.
  void add(const Tally& later);
  [[nodiscard]] bool all_met() const {
    return met.empty() || std::find(met.begin(), met.end(), false) == met.end();
  }
  [[nodiscard]] bool still_asked() const { return applicable && !violation && undeclared == 0; }
};

// One for each claim, before the first event of a run in this setting.
std::vector<Tally> blank_tallies(const Claims& claims, const Setting& setting);

// A claim is not asked once an environment that it speaks of has dropped out (rulings 7 and 9).
inline bool is_coupled(const Claim& claim, const Transition& t) {
  return (claim.about & dropped_out(claim.sees_drop_out ? t.before : t.after)) == 0;
}

// Asks the claim about one robot, and notes a violation or an exception in the tally. True if the
// premise applied.
bool ask(const Claim& claim, const Transition& transition, RobotId i, Tally& tally);

// The same, but true only if the event also concerns that robot, which makes it count as a check.
bool ask_and_count(const ClaimWithTraits& claim, const Transition& transition, RobotId i,
                   Tally& tally);

// The activated robot, then every other that has done anything, and the next in each queue.
std::vector<RobotId> all_robots(const Transition& transition);

// Whether the event concerns robot i: it was activated or turned slow. A crash that undoes slowness
// concerns all robots.
bool concerns(const Transition& transition, RobotId i);

}  // namespace dispersal
