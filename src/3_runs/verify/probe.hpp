#pragma once

#include <optional>

#include "properties/claim.hpp"

// Finds out what a claim in C++ reads, by asking it about states that differ in one thing.
namespace dispersal {

// A transition that may be tampered with.
struct Forgery {
  explicit Forgery(const Transition& real)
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

// Nothing if it throws, as it may on a forgery.
std::optional<Finding> answer_of(const Claim& claim, const Transition& transition, RobotId i);

// Those among the environments whose contents change its answer for robot i, as bits.
unsigned environments_read(const Claim& claim, const Transition& transition, RobotId i,
                           unsigned among);
// "the field `about` is wrong: it reads P(n) too"
std::string wrong_about(unsigned environments);

// For a report, if it was caught so during a run.
std::string undeclared_remark(unsigned environments);

// Whether the state after the event breaks it for robot i, whatever the event and the state before.
// Then it is no claim about the activated robot alone.
bool state_breaks(const Claim& claim, const Transition& transition, RobotId i);

}  // namespace dispersal
