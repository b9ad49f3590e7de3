#pragma once

#include <optional>

#include "src/3_runs/verify/tally.hpp"

// A user's claim in C++ declares what it reads, and may be wrong. The tools find out by asking it
// about states that differ in one thing.
namespace dispersal {

// A copy of a transition, to be changed.
struct EditedTransition {
  explicit EditedTransition(const Transition& real)
      : setting(real.setting), before(real.before), event(real.event), after(real.after) {}

  [[nodiscard]] Transition transition() const { return {setting, before, event, after}; }
  template <class Edit>
  void on_both_sides(const Edit& edit) {
    edit(before);
    edit(after);
  }

  Setting setting;
  Coupling before;
  Event event;
  Coupling after;
};

// Nothing if it throws, as it may on an edited transition.
std::optional<Finding> answer_of(const Claim& claim, const Transition& transition, RobotId i);

// Those among the environments whose contents change its answer for robot i, as bits.
unsigned environments_read(const Claim& claim, const Transition& transition, RobotId i,
                           unsigned among);
// "the field `about` is wrong: it reads P(n) too"
std::string wrong_about(unsigned environments);

// Asks such a claim about one event, and tests its fields `over` and `about` on the way. True if
// its premise applied. `about` is tested only `in_a_run`: other states may lack environments.
bool ask_declared(const Claim& claim, const Transition& transition, Tally& tally,
                  bool in_a_run = true);

}  // namespace dispersal
